import { CodeActionKind, LSPErrorCodes, ResponseError, type CodeAction } from 'vscode-languageserver';
import { takeOverTitle, type Mark } from '../../language/marks';
import type { Range } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import type { ComparedFile } from '../sessions';
import type { FeatureContext } from './context';
import { isFresh } from './inline';
import { canTakeOver, takeOverEdit } from './take-over';

const MAX_ACTIONS = 12;

interface ActionData {
  uri: string;
  /** The operation's position in the edit path. */
  at: number | 'all';
}

/** Actions that take one operation, or all, over from the other file. Their edits are worked out when one is chosen. */
export function serveCodeActions(context: FeatureContext): void {
  const { connection, sessions } = context;
  const editable = (uri: string): ComparedFile | undefined => {
    const [file] = sessions.comparisonsOf(uri);
    return file && isFresh(file) && canTakeOver(file) ? file : undefined;
  };
  const titleOf = ({ result, side }: ComparedFile, at: ActionData['at']): string | undefined => {
    const donor = result.titles[1 - side];
    if (at === 'all') return result.comparison.identical ? undefined : `Take all changes from ${donor}`;
    return result.comparison.operations[at] && takeOverTitle(result.story.index, at, side, donor);
  };

  connection.onCodeAction(({ textDocument: { uri }, range }) => {
    const file = editable(uri);
    if (!file) return [];
    const actionsFor = (at: ActionData['at']): CodeAction[] => {
      const title = titleOf(file, at);
      return title ? [{ title, kind: CodeActionKind.QuickFix, data: { uri, at } satisfies ActionData }] : [];
    };
    const actions = marksNear(file, range)
      .flatMap(({ at }) => actionsFor(at))
      .slice(0, MAX_ACTIONS);
    return isOnGraph(file, range) ? [...actions, ...actionsFor('all')] : actions;
  });

  connection.onCodeActionResolve(async action => {
    const { uri, at } = action.data as ActionData;
    const file = editable(uri);
    const refuse = (cause: string): never => {
      throw new ResponseError(LSPErrorCodes.RequestFailed, cause);
    };
    if (!file || titleOf(file, at) !== action.title)
      return refuse('The comparison has changed: choose the action again.');
    const edit = await takeOverEdit(context, file, at === 'all' ? at : [at]).catch(error =>
      refuse(faultOf(error).cause),
    );
    return { ...action, edit };
  });
}

function overlaps({ result, side }: ComparedFile, range: Range, span: Mark['span']): boolean {
  const [start, end] = [range.start, range.end].map(position => result.linesOf(side).offsetAt(position));
  return span.start <= end && start <= span.end;
}

function isOnGraph(file: ComparedFile, range: Range): boolean {
  return overlaps(file, range, file.result.graphs.spans[file.side].graph);
}

/**
 * The changed elements in a range. What only the other file has is offered on the graph's start tag, and an
 * edge also on the nodes that it would join.
 */
function marksNear(file: ComparedFile, range: Range): Mark[] {
  const { result, side } = file;
  const here = result.markAt(side, range.start)?.operation;
  const partner = here?.element === 'node' ? (side ? here.from : here.to) : null;
  const offersAll = isOnGraph(file, range);
  const missing = result.marksOf(1 - side).filter(({ operation }) => {
    if (operation.kind === 'substitute') return false;
    const ends = operation.from ?? operation.to!;
    return offersAll || (typeof ends !== 'string' && (ends.source === partner || ends.target === partner));
  });
  return [...result.marksOf(side).filter(({ span }) => overlaps(file, range, span)), ...missing];
}
