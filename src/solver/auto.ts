import { solveToLastDigit } from './astar/astar';
import { sketch } from './large/initial-path';
import { MapSearch } from './map-search/map-search';
import { MAX_ROWS } from './map-search/sizes';
import { withoutForbidden } from './maps/map-editor';
import { solveInParts } from './parts/solve-in-parts';
import { Scheduler } from './portfolio/scheduler';
import { ENGINE_ALONE } from './portfolio/policy';
import type { Problem, Topology } from './problem';
import type { Solution, SolveOptions } from './solver';
import { SolveRecord } from './state/record';
import { programSize } from './state/size';
import { solveTiny } from './tiny';

/**
 * In nodes of the smaller graph. The map search goes first up to the first count, and up to the second unless
 * most nodes have labels of their own, which make the relaxation tight. So do sparse graphs, past that.
 */
const VERY_FEW_NODES = 10;
const FEW_NODES = 16;
const MIN_EDGES_PER_NODE = 2.2;
/** Past so many, with twins counted once, it gets no more than one descent. */
const FEW_DISTINCT_NODES = 20;
/** In nanoseconds: it has about as long as the engine would need for its first bound. */
const HEAD_START_PER_VARIABLE = 400;
const LONGEST_HEAD_START = 2e8;
const WORK_PER_TURN = 1e6;

/** Picks the fastest way to a proof for the problem's size. */
export function solveAuto(problem: Problem, options: SolveOptions = {}): Solution {
  const { candidates } = problem;
  if (candidates) return solveInParts({ ...problem, candidates: undefined }, candidates, options, solveAuto);
  return solveToLastDigit(solveWhole, problem, options);
}

function solveWhole(problem: Problem, options: SolveOptions = {}): Solution {
  const record = new SolveRecord(problem, options);
  if (solveTiny(record)) return record.solution();
  const mapSearch = tryMapSearch(record);
  if (mapSearch && record.ending()) return record.solution();

  if (programSize(problem) > ENGINE_ALONE) sketch(record.memoise(), options.start);
  if (!record.ending()) new Scheduler(record, mapSearch).run();
  return record.solution();
}

/** Gives the map search a head start where it is likely to need no more. */
function tryMapSearch(record: SolveRecord): MapSearch | undefined {
  const { problem, options } = record;
  const rowCount = Math.min(problem.first.nodeCount, problem.second.nodeCount);
  const isSuited = suitsMapSearch(problem, rowCount);
  // Its first bound, and a few steps, are often enough to pass a cut-off.
  const search =
    isSuited || (record.cutoff < Infinity && hasFewLabels(problem)) ? MapSearch.begin(record) : undefined;
  if (!search) return undefined;
  if (options.start) record.offer(withoutForbidden(problem, options.start));
  // Enough for one descent, which settles most pairs of small graphs and of nearly equal ones.
  search.advance(4 * rowCount * search.tree.stepWork);
  if (record.ending() || !isSuited || search.tree.distinctRows > FEW_DISTINCT_NODES) return search;
  let left = Math.min(LONGEST_HEAD_START, HEAD_START_PER_VARIABLE * programSize(problem));
  for (; left > 0 && !record.ending(); left -= WORK_PER_TURN) {
    record.report();
    search.advance(Math.min(left, WORK_PER_TURN));
  }
  return search;
}

function suitsMapSearch(problem: Problem, rowCount: number): boolean {
  if (rowCount <= VERY_FEW_NODES) return true;
  if (rowCount > MAX_ROWS || !hasFewLabels(problem)) return false;
  const isDense = ({ nodeCount, source }: Topology): boolean =>
    source.length >= MIN_EDGES_PER_NODE * nodeCount;
  return rowCount <= FEW_NODES || isDense(problem.first) || isDense(problem.second);
}

function hasFewLabels({ first, second, nodes }: Problem): boolean {
  return 2 * nodes.classCount <= first.nodeCount + second.nodeCount;
}
