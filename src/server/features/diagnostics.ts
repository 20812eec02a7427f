import { DiagnosticSeverity } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { faultOf } from '../../runtime/faults';
import { isCostFile } from '../costs';
import { Latest, typingPause } from '../latest';
import { isGxl, rangeIn, type FeatureContext, type Finding } from './context';
import { costFileFaults } from './cost-file';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function serveDiagnostics(context: FeatureContext): void {
  const { connection, documents, reader } = context;
  const checks = new Map<string, Latest>();

  async function check(document: TextDocument, isOutdated: () => boolean): Promise<void> {
    const { uri } = document;
    // GNAT's project files end in `.gpr` too.
    const isOtherKind = /\.g(pr|st|ty)$/i.test(uri) && !/^\s*</.test(document.getText());
    const work = isOtherKind
      ? Promise.resolve([])
      : isGxl(document)
        ? reader.run('diagnostics', { name: uri, text: document.getText() })
        : costFileFaults(context, document);
    const findings = await work.catch((error: unknown): Finding[] => [
      { severity: 'error', message: faultOf(error).cause, span: { start: 0, end: 1 } },
    ]);
    if (isOutdated()) return;
    const diagnostics = findings.map(({ severity, message, span }) => ({
      severity: SEVERITIES[severity],
      message,
      range: rangeIn(document, span),
      source: 'Graph Diff',
    }));
    await connection.sendDiagnostics({ uri, diagnostics });
  }

  documents.onDidChangeContent(({ document }) => {
    if (!isGxl(document) && !isCostFile(document.uri)) return;
    const latest = checks.get(document.uri) ?? new Latest();
    checks.set(document.uri, latest);
    latest.after(
      typingPause(document.getText().length),
      () => void latest.run((_, isOutdated) => check(document, isOutdated)),
    );
  });
  documents.onDidClose(({ document: { uri } }) => {
    checks.get(uri)?.cancel();
    if (checks.delete(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}
