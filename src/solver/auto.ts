import { sketch } from './large/sketch';
import { MapSearch } from './map-search/map-search';
import { withoutForbidden } from './maps/map-editor';
import { solveInParts } from './parts/solve-in-parts';
import { Plan } from './portfolio/plan';
import { ENGINE_ALONE } from './portfolio/shares';
import type { Problem, Topology } from './problem';
import type { Solution, SolveOptions } from './solver';
import { SolveRecord } from './state/record';
import { programSize } from './state/size';
import { solveTiny } from './tiny';

/** The map search goes first up to so many nodes in the smaller graph, or so many that are not twins. */
const FEW_NODES = 16;
const FEW_DISTINCT_NODES = 20;
/** Sparser graphs seldom have twins, and their relaxation is tight. */
const LEAST_EDGES_A_NODE = 2.2;
/** In nanoseconds: it has about as long as the engine would need for its first bound. */
const HEAD_START_A_VARIABLE = 400;
const LONGEST_HEAD_START = 2e8;
const WORK_A_TURN = 1e6;

/** Picks the fastest way to a proof for the problem's size. */
export function solveAuto(problem: Problem, options: SolveOptions = {}): Solution {
  const { candidates } = problem;
  if (candidates) return solveInParts({ ...problem, candidates: undefined }, candidates, options, solveAuto);
  const tiny = solveTiny(problem, options.cutoff);
  if (tiny) return tiny;
  const record = new SolveRecord(problem, options);
  const mapSearch = tryMapSearch(record);
  if (mapSearch && record.ending()) return record.solution();

  if (programSize(problem) > ENGINE_ALONE) sketch(record.memoise(), options.start);
  if (!record.ending()) new Plan(record, mapSearch).run();
  return record.solution();
}

/** Gives the map search a head start where it is likely to need no more. */
function tryMapSearch(record: SolveRecord): MapSearch | undefined {
  const { problem, options } = record;
  const { first, second } = problem;
  const isDense = ({ nodeCount, source }: Topology): boolean =>
    source.length >= LEAST_EDGES_A_NODE * nodeCount;
  const rowCount = Math.min(first.nodeCount, second.nodeCount);
  const search =
    rowCount <= FEW_NODES || isDense(first) || isDense(second) ? MapSearch.begin(record) : undefined;
  if (!search) return undefined;
  if (options.start) record.offer(withoutForbidden(problem, options.start));
  // Enough for one descent, which settles most pairs of small graphs and of nearly equal ones.
  search.advance(4 * rowCount * search.tree.stepWork);
  if (record.ending() || search.tree.distinctRows > FEW_DISTINCT_NODES) return search;
  let left = Math.min(LONGEST_HEAD_START, HEAD_START_A_VARIABLE * programSize(problem));
  for (; left > 0 && !record.ending(); left -= WORK_A_TURN) {
    record.report();
    search.advance(Math.min(left, WORK_A_TURN));
  }
  return search;
}
