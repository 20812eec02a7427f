import type { Comparison } from '../../comparison/comparison';
import type { DiffStatus } from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';
import type { SolverPool } from '../../runtime/solver-pool';
import type { CompareInput, CompareProgress } from '../../runtime/tasks/pair-tasks';
import { Change, changeBetween } from './change';
import { Result } from './result';

/** The picture is laid out for the first path that it gets, and most solves end before this. */
const FIRST_PATH_AFTER_MS = 1800;
const LATER_PATH_AFTER_MS = 400;
/** With more operations than this, the time goes into the proof and the first path is as good as the last. */
const LONG_PATH = 1500;
/** How long a stopped solve may hold up the next one. */
const GRACE_MS = 1500;
/** A fit to graphs with fewer nodes than this, as in a file that was just begun, is not kept while the user types. */
const MIN_FITTED_NODES = 3;

export interface SolveJob {
  request: ComparisonRequest;
  input: CompareInput;
  /** The result before, from which as much is kept as still holds. */
  last?: Result;
  isUnlimited: boolean;
  signal: AbortSignal;
  /** Called for paths on the way, for the final one, and again once the price of its constraints is known. */
  onResult(result: Result): void;
  onStatus(status: DiffStatus): void;
}

/** The input with the last result's fit, so that the roles hold still while the user types. */
export function withHeldFit(input: CompareInput, last: Result | undefined): CompareInput {
  if (!last?.comparison.fit || changeBetween(last.input, input) === Change.Everything) return input;
  const nodeCount = (last.graphs.spans[0].node.length + last.graphs.spans[1].node.length) / 2;
  return nodeCount < MIN_FITTED_NODES
    ? input
    : { ...input, costs: { ...input.costs, held: last.comparison.fit } };
}

/** Solves one input, and if it has constraints solves it without them too. */
export async function solve(solvers: Pick<SolverPool, 'compare'>, order: SolveJob): Promise<void> {
  const { request, input, last, signal, onResult, onStatus } = order;
  const change = changeBetween(last?.input, input);
  const isConstrained = !!input.settings.constraints?.length;
  const known = change <= Change.Search ? last?.unconstrained : undefined;
  let graphs = change <= Change.Costs ? last?.graphs : undefined;
  const resultOf = (comparison: Comparison, free = isConstrained ? known : comparison): Result =>
    new Result(
      request,
      input,
      graphs!,
      comparison,
      free && { distance: free.distance, optimal: free.optimal },
    );

  // Paths on the way are held back at first, so that a quick solve shows only its last.
  let waiting: Comparison | undefined;
  let isHolding = true;
  const timer = setTimeout(
    () => {
      isHolding = false;
      if (waiting) onResult(resultOf(waiting));
    },
    last ? LATER_PATH_AFTER_MS : FIRST_PATH_AFTER_MS,
  );
  const onProgress = (progress: CompareProgress): void => {
    if (progress.kind === 'graphs') graphs = progress.graphs;
    else if (progress.kind === 'bounds') onStatus({ ...progress, state: 'solving' });
    else if (progress.kind !== 'path') return;
    else if (isHolding && progress.comparison.operations.length <= LONG_PATH) waiting = progress.comparison;
    else onResult(resultOf(progress.comparison));
  };
  const settings = {
    ...input.settings,
    start: last?.matchesFor(request),
    ...(order.isUnlimited && { timeLimit: undefined }),
  };
  const comparison = await solvers
    .compare(
      { ...input, settings, wantsGraphs: !graphs, wantsProgress: true },
      { signal, onProgress, graceMs: GRACE_MS },
    )
    .finally(() => clearTimeout(timer));
  onResult(resultOf(comparison));

  if (!isConstrained || known || signal.aborted) return;
  onResult(
    resultOf(
      comparison,
      await solvers.compare(
        { ...input, settings: { ...settings, constraints: [] } },
        { signal, graceMs: GRACE_MS },
      ),
    ),
  );
}
