import { approximate } from '../bipartite/bipartite';
import { Assignment } from '../numbers/assignment';
import { Heap } from '../containers/heap';
import { MapEditor } from '../maps/map-editor';
import { ROUNDING } from '../numbers/precision';
import { combined } from '../state/combine';
import { Limits } from '../state/limits';
import { SolveRecord } from '../state/record';
import { solveRescaling } from '../state/rescale';
import { programSize, refuseBeyond } from '../state/size';
import { edgeSort, totalCost, UNMATCHED, type Prices, type Problem } from '../problem';
import { isProven, type Solution, type SolveOptions, type Solver } from '../solver';

const MAX_VARIABLES = 1_000_000;
/** Its fields and its place in the queue, with room for their arrays to double. */
const BYTES_PER_STATE = 96;
/** The search among ties takes programs up to this size, and expands this many states over their size. */
const MAX_TIE_VARIABLES = 2000;
const TIE_WORK = 500_000;

/** A* over partial node maps (Riesen, Fankhauser and Bunke 2007). The approximation gives it a path meanwhile. */
export function solveAstar(problem: Problem, options: SolveOptions = {}): Solution {
  refuseBeyond(MAX_VARIABLES, programSize(problem), 'the method astar');
  return solveToLastDigit(search, problem, options);
}

/**
 * Solves with rescaling. If rounding alone then stands between a small pair and its proof, A* prices the maps that
 * are too close to the best to tell apart by their gains, as far as a short search gets.
 */
export function solveToLastDigit(solve: Solver, problem: Problem, options: SolveOptions): Solution {
  return solveRescaling((scaled, rest = {}) => solveWithTies(solve, scaled, rest), problem, options);
}

function solveWithTies(solve: Solver, problem: Problem, options: SolveOptions): Solution {
  const limits = new Limits(options);
  const solution = solve(problem, options);
  const { cost, lowerBound } = solution;
  if (isProven(cost, lowerBound) || solution.ending !== 'finished') return solution;
  const size = programSize(problem);
  if (size > MAX_TIE_VARIABLES || cost - lowerBound > 4 * ROUNDING * totalCost(problem)) return solution;
  const record = new SolveRecord(problem, {
    ...limits.remaining(),
    isCancelled: options.isCancelled,
  }).memoise();
  record.offer(solution.nodeMap);
  const ties = new AstarSearch(record, record.rounding);
  for (let left = TIE_WORK / size; left > 0 && !record.ending(); left--) ties.expandBest();
  return combined(solution, record.solution());
}

function search(problem: Problem, options: SolveOptions = {}): Solution {
  const record = new SolveRecord(problem, options).memoise();
  approximate(record, options.start);
  const maxStates = record.limits.memoryBytes / BYTES_PER_STATE;
  const astar = new AstarSearch(record, 0);
  while (!record.ending() && astar.stateCount() < maxStates) astar.expandBest();
  return record.solution('memory-limit');
}

/** A state decides the first `depth` nodes. It is kept as its last decision and its parent. */
class AstarSearch {
  private readonly parent = [-1];
  private readonly partner = [UNMATCHED];
  private readonly depth = [0];
  private readonly gain = [0];
  private readonly open = new Heap();
  private readonly problem: Problem;
  private readonly editor: MapEditor;
  private readonly assignment = new Assignment();
  private readonly total: number;

  /** Estimates are lowered by `margin`. With the record's rounding there, the bound is exact, but ties are not pruned. */
  constructor(
    private readonly record: SolveRecord,
    private readonly margin: number,
  ) {
    const problem = (this.problem = record.problem);
    this.editor = new MapEditor(problem, new Int32Array(problem.first.nodeCount).fill(UNMATCHED));
    this.total = totalCost(problem);
    this.open.push(0, 0);
    record.contributor = 'astar';
  }

  stateCount(): number {
    return this.parent.length;
  }

  expandBest(): void {
    const { editor, record, open } = this;
    const state = open.pop();
    const i = this.depth[state];
    for (let node = 0; node < editor.nodeMap.length; node++) editor.place(node, UNMATCHED);
    for (let at = state; at > 0; at = this.parent[at]) editor.place(this.depth[at] - 1, this.partner[at]);
    if (i === editor.nodeMap.length) record.offer(editor.nodeMap.slice());

    for (let k = UNMATCHED; i < editor.nodeMap.length && k < editor.inverse.length; k++) {
      // A state that is half expanded must not raise the bound.
      if (record.limits.reached()) return;
      if (k >= 0 && editor.inverse[k] >= 0) continue;
      const gain = this.gain[state] + editor.gain(i, k);
      editor.place(i, k);
      const estimate = this.total - gain - this.restGain(i + 1) - this.margin;
      editor.place(i, UNMATCHED);
      if (estimate >= record.best.cost) continue;
      open.push(estimate, this.parent.push(state) - 1);
      this.partner.push(k);
      this.depth.push(i + 1);
      this.gain.push(gain);
    }
    // States that cannot beat the best path were dropped, so the queue bounds only the others.
    record.raiseBound(Math.min(open.leastKey(), record.best.cost), record.rounding - this.margin);
    record.report();
  }

  /** The heuristic: the best assignment of the remaining nodes, plus the best of the remaining edges. */
  private restGain(depth: number): number {
    const { first, second, nodes, edges } = this.problem;
    const { inverse } = this.editor;
    const where = (count: number, holds: (at: number) => boolean): number[] =>
      [...Array(count).keys()].filter(holds);
    const nodeGain = this.assign(
      nodes,
      where(first.nodeCount, i => i >= depth),
      where(second.nodeCount, k => inverse[k] < 0),
    );
    const edgeGain = this.assign(
      edges,
      where(first.source.length, e => first.source[e] >= depth || first.target[e] >= depth),
      where(second.source.length, f => inverse[second.source[f]] < 0 || inverse[second.target[f]] < 0),
      (e, f) => edgeSort(first, e) === edgeSort(second, f),
    );
    return nodeGain + edgeGain;
  }

  private assign(
    prices: Prices,
    rows: number[],
    columns: number[],
    fits?: (from: number, to: number) => boolean,
  ): number {
    const gain = new Float64Array(rows.length * columns.length);
    rows.forEach((from, row) =>
      columns.forEach((to, column) => {
        if (fits && !fits(from, to)) return;
        gain[row * columns.length + column] =
          prices.deletion[from] + prices.insertion[to] - prices.substitution(from, to);
      }),
    );
    return this.assignment.solveDense(gain, rows.length, columns.length);
  }
}
