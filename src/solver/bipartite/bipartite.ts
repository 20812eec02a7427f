import { Assignment } from '../numbers/assignment';
import { incidenceOf } from '../containers/incidence';
import { MapEditor, withoutForbidden } from '../maps/map-editor';
import { settleHeavyBundles } from '../maps/heavy-bundles';
import { runToEnd, stepwise } from '../portfolio/portfolio';
import { SolveRecord } from '../state/record';
import { solveRescaling } from '../state/rescale';
import { programSize, refuseBeyond } from '../state/size';
import { edgesAlign, totalCost, UNMATCHED, type Problem } from '../problem';
import type { Solution, SolveOptions } from '../solver';

const MAX_VARIABLES = 10_000_000;

/** The fast approximation: one assignment of nodes with their edges, then local search. */
export function solveBipartite(problem: Problem, options: SolveOptions = {}): Solution {
  refuseBeyond(MAX_VARIABLES, programSize(problem), 'the method bipartite');
  return solveRescaling(solveOnce, problem, options);
}

function solveOnce(problem: Problem, options: SolveOptions = {}): Solution {
  const record = new SolveRecord(problem, options).memoise();
  approximate(record, options.start);
  return record.solution();
}

/** Gives the record the assignment's bound, and its path after local search. */
export function approximate(record: SolveRecord, start = record.problem.namesake): void {
  const { problem } = record;
  record.offer(withoutForbidden(problem, start));
  record.report();
  record.contributor = 'bipartite';
  // The exact methods, which begin here, need every bundle matched at its best.
  runToEnd(stepwise(settleHeavyBundles(problem, Infinity)), () => record.limits.reached());
  const gain = starGains(record);
  if (!gain) return;
  const { nodeCount } = problem.first;
  const assignment = new Assignment();
  record.raiseBound(totalCost(problem) - assignment.solveDense(gain, nodeCount, problem.second.nodeCount));
  const editor = new MapEditor(problem, assignment.columnOf.slice(0, nodeCount));
  for (let i = 0, calm = 0; calm < nodeCount && !record.limits.reached(); i = (i + 1) % nodeCount) {
    calm = improve(editor, i) ? 0 : calm + 1;
  }
  record.offer(editor.nodeMap);
  record.report();
}

/** What each pair of nodes gains, with half of what the best matching of their edges gains. */
function starGains({ problem, limits }: SolveRecord): Float64Array | undefined {
  const { nodes, edges } = problem;
  const [first, second] = [incidenceOf(problem.first), incidenceOf(problem.second)];
  const columnCount = problem.second.nodeCount;
  const gain = new Float64Array(problem.first.nodeCount * columnCount);
  const assignment = new Assignment();
  for (let i = 0; i < problem.first.nodeCount; i++) {
    if (limits.reached()) return undefined;
    for (let k = 0; k < columnCount; k++) {
      const [rows, columns] = [first.start[i + 1] - first.start[i], second.start[k + 1] - second.start[k]];
      const edgeGain = new Float64Array(rows * columns).map((_, at) => {
        const [a, b] = [first.start[i] + Math.floor(at / columns), second.start[k] + (at % columns)];
        const [e, f] = [first.edge[a], second.edge[b]];
        const isLoop = first.neighbour[a] === i;
        if (isLoop !== (second.neighbour[b] === k) || !edgesAlign(problem, i, e, k, f)) return 0;
        return (edges.deletion[e] + edges.insertion[f] - edges.substitution(e, f)) * (isLoop ? 1 : 0.5);
      });
      const own = nodes.deletion[i] + nodes.insertion[k] - nodes.substitution(i, k);
      gain[i * columnCount + k] = own + assignment.solveDense(edgeGain, rows, columns);
    }
  }
  return gain;
}

function improve(editor: MapEditor, i: number): boolean {
  for (let k = UNMATCHED; k < editor.inverse.length; k++) {
    if (k === editor.nodeMap[i]) continue;
    editor.swap(i, k);
    if (editor.balance() > 0) {
      editor.keep();
      return true;
    }
    editor.undo();
  }
  return false;
}
