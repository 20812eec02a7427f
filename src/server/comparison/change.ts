import type { CompareInput } from '../../runtime/tasks/pair-tasks';

/** How far two inputs differ. Each step outdates all that the steps before it do. */
export enum Change {
  None,
  /** The method or the constraints: the distance without constraints still holds. */
  Search,
  /** A parameter's value: the view still has the right graphs. */
  Costs,
  /** A text, a role, or what is ignored: an earlier fit can still be held. */
  Graphs,
  /** Other cost files or other graphs of the files, or the user has asked for a fresh fit. */
  Everything,
}

export function changeBetween(p: CompareInput | undefined, q: CompareInput): Change {
  if (!p) return Change.Everything;
  const differ = (part: (input: CompareInput) => unknown): boolean =>
    JSON.stringify(part(p)) !== JSON.stringify(part(q));
  if (
    differ(({ costs, first, second }) => [costs.source, costs.refits, [first.graphId, second.graphId].sort()])
  )
    return Change.Everything;
  if (
    p.first.text !== q.first.text ||
    p.second.text !== q.second.text ||
    differ(({ first, second }) => [first.name, first.graphId, second.name]) ||
    differ(({ costs, settings }) => [costs.roles, settings.ignoreDirection])
  )
    return Change.Graphs;
  if (differ(({ costs }) => costs.values)) return Change.Costs;
  return differ(({ settings }) => [settings.method, settings.constraints]) ? Change.Search : Change.None;
}
