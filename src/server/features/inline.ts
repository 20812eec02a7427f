import type { CodeLens, InlayHint } from 'vscode-languageserver';
import { isQuiet, statusOf } from '../../diff/describe';
import { formatCost, withoutIcons } from '../../graph/wording';
import type { Span } from '../../graph/graph';
import { SIDES } from '../../graph/side';
import { AT_GRAPH } from '../../language/hints';
import { operationHover } from '../../language/hover';
import { indexOn, spanAt, type Mark } from '../../language/marks';
import { editBetween, shifted } from '../../edit/text-edit';
import {
  SHOW_COMPARISON,
  type DocumentMarks,
  type DocumentPlace,
  type Position,
  type Range,
} from '../../protocol/server';
import type { ComparedFile } from '../sessions';
import { rangeIn, type FeatureContext } from './context';

/** More would slow the editor. The view lists them all. */
const MAX_MARKS = 10_000;
const MAX_HINTS = 1000;

/** Gutter marks, inlay hints and the code lens of the files in open comparisons. */
export function serveInline(context: FeatureContext): void {
  const { connection, sessions, host } = context;
  sessions.onResult = () => {
    const uris = new Set(sessions.comparedFiles().map(({ uri }) => uri));
    void host.editor.marks({ documents: [...uris].flatMap(uri => marksOf(context, uri)) });
    connection.languages.inlayHint.refresh().catch(() => undefined);
    connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
  };
  connection.onCodeLens(({ textDocument: { uri } }) =>
    sessions.comparisonsOf(uri).map(file => lensOf(context, file)),
  );
  connection.languages.inlayHint.on(({ textDocument: { uri }, range }) => {
    const [file] = sessions.comparisonsOf(uri);
    return file ? hintsOf(context, file, range) : [];
  });
}

export function isFresh({ session }: ComparedFile): boolean {
  return !session.changedFiles.size;
}

/** Places spans of the compared text in the document, which may have been edited since. */
function placer({ documents }: FeatureContext, file: ComparedFile): (span: Span) => Range {
  const { result, side, session } = file;
  const document = documents.get(result.uris[side]!);
  if (!document || !session.changedFiles.has(document.uri)) return span => result.rangeOf(side, span);
  const edit = editBetween(result.textOf(side), document.getText());
  return ({ start, end }) => rangeIn(document, { start: shifted(start, edit), end: shifted(end, edit) });
}

function marksOf(context: FeatureContext, uri: string): DocumentMarks {
  const [file] = context.sessions.comparisonsOf(uri);
  if (!file) return { uri, marks: [] };
  const place = placer(context, file);
  // A change of appearance gets a hint, and leaves the element's text unmarked.
  const marks = file.result
    .marksOf(file.side)
    .filter(({ operation }) => !isQuiet(operation))
    .slice(0, MAX_MARKS);
  return {
    uri,
    marks: marks.map(({ operation, span }) => ({ range: place(span), status: statusOf(operation) })),
  };
}

function lensOf(context: FeatureContext, file: ComparedFile): CodeLens {
  const { session, result, side } = file;
  const { distance, optimal } = result.comparison;
  const other = withoutIcons(result.titles[1 - side]);
  const title = `Distance ${optimal ? '' : 'at most '}${formatCost(distance)} ${side ? 'from' : 'to'} ${other}${session.status.state === 'failed' ? ' (stale)' : ''}`;
  return {
    range: placer(context, file)(result.graphs.spans[side].graph),
    command: { title, command: SHOW_COMPARISON, arguments: [session.id] },
  };
}

function hintsOf(context: FeatureContext, file: ComparedFile, wanted: Range): InlayHint[] {
  const place = placer(context, file);
  const text = file.result.textOf(file.side);
  const hints: InlayHint[] = [];
  const { comparison, graphs } = file.result;
  for (const [at, [glyph, subject, cost]] of file.result.hintsOf(file.side)) {
    const operation = comparison.operations[at];
    const spans = graphs.spans[file.side];
    const span =
      at === AT_GRAPH ? spans.graph : spanAt(spans, operation.element, indexOn(operation, file.side))!;
    const { start, end } = span;
    if (start === end) continue;
    const firstLine = text.slice(start, end).search(/[\r\n]/);
    const position = place({ start, end: firstLine < 0 ? end : start + firstLine }).end;
    if (position.line < wanted.start.line || position.line > wanted.end.line) continue;
    const location = (operation && counterpartOf(file, { at, operation, span })) ?? undefined;
    const label = [
      { value: glyph },
      { value: subject, location },
      { value: cost + (file.session.status.state === 'failed' ? ' (stale)' : '') },
    ];
    if (hints.push({ position, label, paddingLeft: true, paddingRight: true }) === MAX_HINTS) break;
  }
  return hints.sort(
    (p, q) => p.position.line - q.position.line || p.position.character - q.position.character,
  );
}

function counterpartOf(
  { result, side }: ComparedFile,
  { operation }: Mark,
): { uri: string; range: Range } | null {
  const uri = result.uris[1 - side];
  const span = spanAt(result.graphs.spans[1 - side], operation.element, indexOn(operation, 1 - side));
  return uri && span ? { uri, range: result.rangeOf(1 - side, span) } : null;
}

export function comparisonHover(
  { sessions }: FeatureContext,
  uri: string,
  position: Position,
): string | undefined {
  const [file] = sessions.comparisonsOf(uri);
  const mark = file && isFresh(file) ? file.result.markAt(file.side, position) : undefined;
  return mark && operationHover(file.result.story, mark.at, file.result.titles);
}

export function counterpartAt(
  { sessions }: FeatureContext,
  { uri, position }: DocumentPlace,
): { uri: string; range: Range } | null {
  const [file] = sessions.comparisonsOf(uri);
  const mark = file?.result.markAt(file.side, position);
  return mark ? counterpartOf(file, mark) : null;
}

/** Selects the element under the cursor in each view of its file. */
export function followCursor({ sessions }: FeatureContext, { uri, position }: DocumentPlace): void {
  for (const file of sessions.comparedFiles()) {
    const operation =
      file.uri === uri && isFresh(file) ? file.result.markAt(file.side, position)?.operation : undefined;
    if (!operation) continue;
    const address = {
      side: SIDES[file.side],
      element: operation.element,
      index: indexOn(operation, file.side)!,
    } as const;
    file.session.send({ type: 'select', address });
  }
}
