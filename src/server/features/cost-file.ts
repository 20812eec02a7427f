import type { CompletionList } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { parseCostFile } from '../../costs/cost-file';
import { checkCosts } from '../../costs/cost-model';
import type { CostSource } from '../../costs/cost-source';
import { lintCosts, type CostFinding } from '../../costs/lint';
import { completeCosts } from '../../language/completion';
import type { Position } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { costFileSource } from '../../runtime/find-costs';
import { sampleFolder } from '../costs';
import { completionList, rangeIn, type FeatureContext, type Finding } from './context';

function sourceOf({ host }: FeatureContext, document: TextDocument): Promise<CostSource> {
  return costFileSource(host.files, { file: document.uri, text: document.getText() });
}

/** The editor's JSON support reports these, from the schema. */
const IN_SCHEMA = /^(Broken JSON|Unknown field|The file is empty)|must be|has no "value"|given twice/;

/** A sample of the folder's graphs is enough, unless it lacks an attribute. */
async function lint(
  { host }: FeatureContext,
  document: TextDocument,
  source: CostSource,
): Promise<CostFinding[]> {
  const folder = host.files.resolve(document.uri, '..');
  const on = async (max?: number): Promise<CostFinding[]> => {
    const pack = await sampleFolder(host, folder, max).catch(() => undefined);
    return pack ? host.solvers.run('lint', { source, pack }) : lintCosts(source);
  };
  const findings = await on();
  return findings.some(({ isAboutGraphs }) => isAboutGraphs) ? on(Infinity) : findings;
}

export async function costFileFaults(context: FeatureContext, document: TextDocument): Promise<Finding[]> {
  const own = parseCostFile(document.getText());
  const isKnown = (message: string): boolean =>
    IN_SCHEMA.test(message) && own.faults.some(fault => fault.message === message);
  try {
    const source = await sourceOf(context, document);
    const { faults } = checkCosts(source);
    const errors = faults
      .filter(({ layer, message }) => layer.file === document.uri && !isKnown(message))
      .map((fault): Finding => ({ ...fault, severity: 'error' }));
    return [...errors, ...(await lint(context, document, source))];
  } catch (error) {
    return [
      { severity: 'error', message: faultOf(error).cause, span: own.extends?.span ?? { start: 0, end: 1 } },
    ];
  }
}

export async function completeCostFile(
  context: FeatureContext,
  document: TextDocument,
  position: Position,
): Promise<CompletionList | null> {
  const { host } = context;
  const [text, offset] = [document.getText(), document.offsetAt(position)];
  const [surveys, parameters] = await Promise.all([
    sampleFolder(host, host.files.resolve(document.uri, '..'))
      .then(pack => host.solvers.run('survey', pack))
      .catch(() => ({ node: [], edge: [] })),
    sourceOf(context, document).then(
      source => [...checkCosts(source).model.values.keys()],
      () => [],
    ),
  ]);
  const completions = completeCosts(text, offset, surveys, parameters);
  return completions ? completionList(rangeIn(document, completions.span), completions) : null;
}
