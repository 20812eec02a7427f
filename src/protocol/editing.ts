// What the diff view says to edit a file: taking changes over, and resolving a merge.
import type { Operation } from '../diff/edit-path';
import type { Fault } from '../graph/diagnostic';
import type { Choices, Conflict } from '../merge/result';
import type { Side } from './diff-view';

/** An operation by what it is about, since its position may have changed when the message arrives. */
export type OperationKey = Pick<Operation, 'element' | 'fromIndex' | 'toIndex'>;

export interface Resolution {
  /** The conflicts, with those that the choices settle. */
  conflicts: Conflict[];
  notes: string[];
  /** Whether the file, as the editor has it, holds the result. */
  isInFile: boolean;
}

/**
 * What git says of the file: still in this conflict, staged as it is on disk, staged and changed since, staged with
 * markers in it, or out of the conflict because the merge was called off.
 */
export type MergeState = 'conflicted' | 'resolved' | 'changedSinceStaged' | 'stagedWithMarkers' | 'abandoned';

export type EditingRequest =
  | { type: 'askEditable' }
  /** With `only`, an element that stays takes just those attributes. */
  | {
      type: 'takeOver';
      into: Side;
      operations: OperationKey[] | 'all';
      graphNames: string[];
      only?: string[];
    }
  | { type: 'undo'; uri: string }
  /** With `write`, the result under these choices goes into the conflicted file. */
  | { type: 'resolve'; choices: Choices; write: boolean };

export type EditingAnswer =
  /** `merging` names the conflicted file, if the two graphs are the sides of a merge. */
  | { type: 'editable'; sides: Side[]; merging?: string }
  | { type: 'resolution'; resolution: Resolution }
  | { type: 'mergeState'; state: MergeState; isSaved: boolean }
  /** How the last request to edit ended. `uri` is the file that was changed. */
  | { type: 'edited'; fault?: Fault; uri?: string };
