import { CodeActionKind, LSPErrorCodes, ResponseError, type CodeAction } from 'vscode-languageserver';
import { isEditable } from '../../edit/syntaxes';
import { takeOverTitle, type Mark } from '../../language/marks';
import { takingOf } from '../../language/take-over';
import type { Range } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import type { ComparedFile } from '../sessions';
import type { FeatureContext } from './context';
import { isFresh } from './inline';

const MOST_ACTIONS = 12;

interface ActionData {
  uri: string;
  /** The operation's position in the edit path. */
  at: number;
}

/** Actions that take one operation over from the other file. Their edits are worked out when one is chosen. */
export function serveCodeActions({ connection, sessions, reader }: FeatureContext): void {
  const editable = (uri: string): ComparedFile | undefined => {
    const [file] = sessions.comparisonsOf(uri);
    return file &&
      isFresh(file) &&
      isEditable(file.result.graphs.formats[file.side]) &&
      !uri.startsWith('git:')
      ? file
      : undefined;
  };
  const titleOf = ({ result, side }: ComparedFile, at: number): string | undefined =>
    result.comparison.operations[at] &&
    takeOverTitle(result.comparison.operations[at], side, result.titles[1 - side]);

  connection.onCodeAction(({ textDocument: { uri }, range }) => {
    const file = editable(uri);
    if (!file) return [];
    const actions = marksNear(file, range).flatMap(({ at }): CodeAction[] => {
      const title = titleOf(file, at);
      return title ? [{ title, kind: CodeActionKind.QuickFix, data: { uri, at } satisfies ActionData }] : [];
    });
    return actions.slice(0, MOST_ACTIONS);
  });

  connection.onCodeActionResolve(async action => {
    const { uri, at } = action.data as ActionData;
    const file = editable(uri);
    const refuse = (cause: string): never => {
      throw new ResponseError(LSPErrorCodes.RequestFailed, cause);
    };
    if (!file || titleOf(file, at) !== action.title)
      return refuse('The comparison has changed: choose the action again.');
    const { result, side } = file;
    const [own, donor] = side
      ? [result.input.second, result.input.first]
      : [result.input.first, result.input.second];
    const edits = await reader
      .run('takeOver', { own, donor, taking: takingOf(result.comparison, [at], !side) })
      .catch(error => refuse(faultOf(error).cause));
    if (!isFresh(file)) return refuse('The file has changed: choose the action again.');
    return {
      ...action,
      edit: {
        changes: { [uri]: edits.map(edit => ({ range: result.rangeOf(side, edit), newText: edit.text })) },
      },
    };
  });
}

/**
 * The changed elements in a range. What only the other file has is offered on the graph's start tag, and an
 * edge also on the nodes that it would join.
 */
function marksNear({ result, side }: ComparedFile, range: Range): Mark[] {
  const [start, end] = [range.start, range.end].map(position => result.linesOf(side).offsetAt(position));
  const overlaps = (span: Mark['span']): boolean => span.start <= end && start <= span.end;
  const here = result.markAt(side, range.start)?.operation;
  const partner = here?.element === 'node' ? (side ? here.from : here.to) : null;
  const isOnGraph = overlaps(result.graphs.spans[side].graph);
  const missing = result.marksOf(1 - side).filter(({ operation }) => {
    if (operation.kind === 'substitute') return false;
    const ends = operation.from ?? operation.to!;
    return isOnGraph || (typeof ends !== 'string' && (ends.source === partner || ends.target === partner));
  });
  return [...result.marksOf(side).filter(({ span }) => overlaps(span)), ...missing];
}
