import { bundleEnd, type Incidence } from '../containers/incidence';
import { BundleMatcher } from '../maps/bundles';
import { MapEditor } from '../maps/map-editor';
import { Assignment } from '../numbers/assignment';
import { TOLERANCE } from '../numbers/precision';
import { stepwise, type Strategy } from '../portfolio/portfolio';
import { UNMATCHED, type Problem, type Topology } from '../problem';
import type { SolveRecord } from '../state/record';

const MAX_PAIRS = 1_000_000;
/** In nanoseconds. */
const WORK_PER_PAIR = 100;
const PAIRS_PER_TURN = 20_000;

/** A partial map, with what each way of dealing with a free node costs, its edges to decided nodes included. */
interface Level {
  /** What the decided nodes, and the edges that they settle, cost. */
  cost: number;
  rows: number[];
  deletion: Float64Array;
  /** 0 for a node that is taken. */
  insertion: Float64Array;
  /** The open pairs of `rows[at]` are `start[at]` to `start[at + 1] - 1`. A pair costs deletion + insertion − gain. */
  start: Int32Array;
  column: Int32Array;
  gain: Float64Array;
}

/**
 * Branch and bound for large dense graphs that differ little, such as two complete graphs with weights. It
 * prices only the edges at decided nodes, the anchors, and takes all others to cost nothing:
 *
 *     cost of any completion ≥ cost so far + the cheapest assignment of the free nodes with their edges to anchors.
 *
 * One wrong anchor is usually enough for that to pass a small distance.
 */
export function searchFromAnchors(record: SolveRecord): Strategy | undefined {
  const { first, second } = record.problem;
  return first.nodeCount * second.nodeCount <= MAX_PAIRS
    ? stepwise(new AnchoredSearch(record).run())
    : undefined;
}

class AnchoredSearch {
  private readonly problem: Problem;
  private readonly matcher: BundleMatcher;
  private readonly assignment = new Assignment();
  private readonly editor: MapEditor;
  private pairsSinceTurn = 0;

  constructor(private readonly record: SolveRecord) {
    this.problem = record.problem;
    this.matcher = new BundleMatcher(this.problem);
    this.editor = new MapEditor(this.problem, new Int32Array(this.problem.first.nodeCount).fill(UNMATCHED));
  }

  *run(): Generator<number, void> {
    const { nodes, edges, first, second } = this.problem;
    const width = second.nodeCount;
    const root: Level = {
      cost: 0,
      rows: [...nodes.deletion.keys()],
      deletion: withLoops(nodes.deletion, first, edges.deletion),
      insertion: withLoops(nodes.insertion, second, edges.insertion),
      start: Int32Array.from({ length: first.nodeCount + 1 }, (_, i) => i * width),
      column: new Int32Array(first.nodeCount * width).map((_, at) => at % width),
      gain: new Float64Array(first.nodeCount * width),
    };
    for (const i of root.rows) {
      for (let k = 0; k < width; k++) root.gain[i * width + k] = this.editor.gain(i, k);
      yield WORK_PER_PAIR * width;
    }
    yield* this.search(root);
    this.record.closeSearch(Infinity);
  }

  /** Only a map that costs less is of interest. */
  private ceiling(): number {
    return Math.min(this.record.best.cost - TOLERANCE * this.record.total, this.record.cutoff);
  }

  private *search(level: Level): Generator<number, void> {
    const { editor, record } = this;
    if (!level.rows.length) return record.offer(editor.nodeMap.slice());
    if (!this.eliminate(level)) return;
    const { rows, start, column, gain, insertion } = level;
    const choices = (at: number): number => start[at + 1] - start[at];
    const at = rows.reduce((best, _, other) => (choices(other) < choices(best) ? other : best), 0);
    const pairs = Array.from({ length: choices(at) }, (_, offset) => start[at] + offset);
    pairs.sort((p, q) => insertion[column[p]] - gain[p] - (insertion[column[q]] - gain[q]));
    const floors = cheapestWays(level);
    for (const pair of [...pairs, -1]) {
      editor.place(rows[at], pair < 0 ? UNMATCHED : column[pair]);
      const child = this.extended(level, at, pair, floors);
      if (this.pairsSinceTurn >= PAIRS_PER_TURN) {
        yield WORK_PER_PAIR * this.pairsSinceTurn;
        this.pairsSinceTurn = 0;
      }
      if (child) yield* this.search(child);
    }
  }

  /** Drops the pairs whose slack is more than the bound can spare. False if it can spare nothing. */
  private eliminate({ cost, rows, deletion, insertion, start, column, gain }: Level): boolean {
    const { assignment } = this;
    const total =
      rows.reduce((sum, i) => sum + deletion[i], 0) + insertion.reduce((sum, each) => sum + each, 0);
    const spare =
      this.ceiling() - (cost + total - assignment.solve(rows.length, insertion.length, start, column, gain));
    if (spare <= 0) return false;
    for (let at = 0, pair = 0, kept = 0; at < rows.length; at++) {
      for (; pair < start[at + 1]; pair++) {
        if (assignment.rowDual[at] + assignment.columnDual[column[pair]] - gain[pair] >= spare) continue;
        column[kept] = column[pair];
        gain[kept++] = gain[pair];
      }
      start[at + 1] = kept;
    }
    return true;
  }

  /** The level with `rows[at]` given this pair, or with -1 deleted. Nothing if the rows' cheapest ways cost too much. */
  private extended(level: Level, at: number, pair: number, floors: number[]): Level | undefined {
    const { matcher, problem } = this;
    const i = level.rows[at];
    const k = pair < 0 ? UNMATCHED : level.column[pair];
    const rows = level.rows.filter(row => row !== i);
    const [deletion, insertion] = [level.deletion.slice(), level.insertion.slice()];
    let cost = level.cost + deletion[i] + (k < 0 ? 0 : insertion[k] - level.gain[pair]);
    const ownEntries = anchor(matcher.first, i, problem.edges.deletion, deletion);
    const otherEntries =
      k < 0 ? new Int32Array(0) : anchor(matcher.second, k, problem.edges.insertion, insertion);
    this.editor.inverse.forEach((holder, l) => holder >= 0 && (insertion[l] = 0));
    if (k < 0) {
      // Its edges go with it, wherever their other ends go.
      for (const j of rows) cost += deletion[j] - level.deletion[j];
      deletion.set(level.deletion);
    }
    this.pairsSinceTurn += deletion.length;

    // A row's cheapest way can only get dearer, so the rows still to come count at their old ones.
    let spare = this.ceiling() - cost - floors.reduce((sum, floor) => sum + floor, -floors[at]);
    if (spare <= 0) return undefined;
    const start = new Int32Array(rows.length + 1);
    const [column, gain]: number[][] = [[], []];
    for (let row = 0; row < rows.length; row++) {
      const [j, old] = [rows[row], row < at ? row : row + 1];
      spare += floors[old];
      let least = deletion[j];
      for (let open = level.start[old]; open < level.start[old + 1]; open++) {
        const l = level.column[open];
        if (l === k) continue;
        const areJoined = k >= 0 && ownEntries[j] >= 0 && otherEntries[l] >= 0;
        const pairGain =
          level.gain[open] + (areJoined ? matcher.match(i, ownEntries[j], k, otherEntries[l]) : 0);
        const pairCost = deletion[j] + insertion[l] - pairGain;
        if (pairCost >= spare) continue;
        least = Math.min(least, pairCost);
        column.push(l);
        gain.push(pairGain);
      }
      this.pairsSinceTurn += level.start[old + 1] - level.start[old];
      start[row + 1] = column.length;
      if ((spare -= least) <= 0) return undefined;
    }
    return {
      cost,
      rows,
      deletion,
      insertion,
      start,
      column: Int32Array.from(column),
      gain: Float64Array.from(gain),
    };
  }
}

/** For each of a level's rows, the least that deleting it or any of its pairs costs. */
function cheapestWays({ rows, deletion, insertion, start, column, gain }: Level): number[] {
  return rows.map((i, at) => {
    let saved = 0;
    for (let pair = start[at]; pair < start[at + 1]; pair++)
      saved = Math.max(saved, gain[pair] - insertion[column[pair]]);
    return deletion[i] - saved;
  });
}

function withLoops(
  nodeCost: Float64Array,
  { source, target }: Topology,
  edgeCost: Float64Array,
): Float64Array {
  const costs = nodeCost.slice();
  source.forEach((node, e) => node === target[e] && (costs[node] += edgeCost[e]));
  return costs;
}

/** Charges a node's edges to their other ends. Returns, by neighbour, the entry that leads there, or -1. */
function anchor(
  incidence: Incidence,
  node: number,
  edgeCost: Float64Array,
  charged: Float64Array,
): Int32Array {
  const { start, neighbour, edge } = incidence;
  const entries = new Int32Array(charged.length).fill(-1);
  for (let at = start[node]; at < start[node + 1]; at++) charged[neighbour[at]] += edgeCost[edge[at]];
  for (let at = start[node]; at < start[node + 1]; at = bundleEnd(incidence, node, at))
    entries[neighbour[at]] = at;
  return entries;
}
