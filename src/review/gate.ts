// How deep a change goes, for `--fail-on` and for blame.
import type { EditPath, Operation } from '../diff/edit-path';
import { movedNodes } from '../story/moves';
import { PathIndex } from '../story/path-index';

export const GATES = ['structure', 'content'] as const;

export type Gate = (typeof GATES)[number];

/** For each operation, the strictest gate that it fails. Nothing for no change, or for one of appearance. */
export function depthsOf(operations: Operation[]): (Gate | undefined)[] {
  const depths = operations.map(depthOf);
  for (const node of movedNodes(new PathIndex(operations))) depths[node] = 'structure';
  return depths;
}

function depthOf(operation: Operation): Gate | undefined {
  const { kind, appearance, structure, isLabel, reversed, renamed, changes } = operation;
  // Membership is judged at the member: DOT's `rank=same` changes these edges, and moves no node to another cluster.
  if (appearance || structure === 'contains') return undefined;
  if (kind !== 'substitute') return isLabel ? 'content' : 'structure';
  if (reversed) return 'structure';
  return renamed || changes.some(change => !change.appearance) ? 'content' : undefined;
}

export function failsGate({ operations, graphChanges }: EditPath, gate: Gate): boolean {
  const depths = [
    ...depthsOf(operations),
    ...graphChanges.map(({ isMove, appearance }) => !appearance && (isMove ? 'structure' : 'content')),
  ];
  return depths.includes('structure') || depths.includes(gate);
}
