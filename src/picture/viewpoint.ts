// What a pane shows of each element, whatever the style.
import {
  describeChange,
  describeCost,
  describeStatus,
  isQuiet,
  titleOf,
  type Status,
} from '../diff/describe';
import type { Side } from '../protocol/diff-view';
import type { Union } from './union';

/** One of the graphs, both at once, or the graph after so many steps of the path. */
export type Viewpoint = Side | 'overlay' | number;

export interface Look {
  /** The graph that the element is drawn from. */
  side: Side;
  status: Status;
  /** Its old and its new text show together. */
  showsBoth: boolean;
}

/** How an element is marked. A change in appearance alone is not. */
export function markOf({ operations, status }: Union, at: number): Status {
  return isQuiet(operations[at]) ? 'unchanged' : status[at];
}

/** Each element's look from a viewpoint; nothing for one that is not there. */
export function looksFrom(union: Union, viewpoint: Viewpoint): (at: number) => Look | undefined {
  const stepOf = new Map(typeof viewpoint === 'number' ? union.steps.map((at, step) => [at, step + 1]) : []);
  function lookOf(at: number): Look {
    const status = markOf(union, at);
    const latest = status === 'deleted' ? 'first' : 'second';
    if (viewpoint === 'overlay') return { side: latest, status, showsBoth: true };
    if (typeof viewpoint !== 'number') return { side: viewpoint, status, showsBoth: false };
    const step = stepOf.get(at) ?? Infinity;
    if (step === viewpoint) return { side: latest, status: union.status[at], showsBoth: true };
    return step > viewpoint
      ? { side: 'first', status: 'unchanged', showsBoth: false }
      : { side: 'second', status, showsBoth: false };
  }
  return at => {
    const look = lookOf(at);
    return union.addressOf(at, look.side) && look;
  };
}

export function tooltipOf(union: Union, at: number): string {
  const [operation, status] = [union.operations[at], union.status[at]];
  const verdict = status === 'changed' ? describeStatus(operation) : status;
  return [
    `${operation.element} ${titleOf(operation)}${status === 'unchanged' ? '' : `: ${verdict}, ${describeCost(operation)}`}`,
    ...operation.changes.slice(0, 8).map(change => describeChange(change, operation.kind, 60)),
  ].join('\n');
}
