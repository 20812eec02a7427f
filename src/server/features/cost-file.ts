import type { CompletionList } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { parseCostFile } from '../../costs/cost-file';
import { checkCosts } from '../../costs/cost-model';
import type { CostSource } from '../../costs/cost-source';
import { completeCosts } from '../../language/completion';
import type { Position } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { costFileSource } from '../../runtime/find-costs';
import { sampleFolder } from '../costs';
import { completionList, rangeIn, type FeatureContext, type Finding } from './context';

function sourceOf({ host }: FeatureContext, document: TextDocument): Promise<CostSource> {
  return costFileSource(host.files, { file: document.uri, text: document.getText() });
}

/** Faults in expressions and in `extends`. The editor's JSON support reports the rest, from the schema. */
export async function costFileFaults(context: FeatureContext, document: TextDocument): Promise<Finding[]> {
  const own = parseCostFile(document.getText());
  const isKnown = (message: string): boolean => own.faults.some(fault => fault.message === message);
  try {
    const { faults } = checkCosts(await sourceOf(context, document));
    return faults
      .filter(({ layer, message }) => layer.file === document.uri && !isKnown(message))
      .map(fault => ({ ...fault, severity: 'error' }));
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
