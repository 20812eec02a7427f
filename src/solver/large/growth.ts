import { combine } from '../numbers/hash';
import { Heap } from '../containers/heap';
import type { Limits } from '../state/limits';
import { MapEditor } from '../maps/map-editor';
import { UNMATCHED, type NodeMap, type Problem } from '../problem';
import { degreeOf, DEPTH, groupBoth, uniqueMatches, type BothNeighbourhoods } from './neighbourhoods';

/** Two sets of nodes are paired in every way up to this many pairs, and through their signatures beyond. */
const MAX_PAIRS = 100;

const ANCHOR_DEPTH = 2;

/** How many edges the scores may look at, and more for each edge. Only dense graphs that are not alike need more. */
const MIN_EFFORT = 3e7;
const EFFORT_PER_EDGE = 200;

/** A pair's score: what each kind of evidence for or against it counts. */
const KEPT_EDGE = 3;
const SAME_ARC = 1;
const BROKEN_EDGE = -2.5;
const SAME_LABEL = 2;
const SAME_SIGNATURE = 1;
const SAME_ID = 0.25;
const UNIQUE = 4;
/** A pair that has an equal rival waits: a neighbour may yet decide between them. */
const AMBIGUOUS = -6;

/** Builds a node map from nodes with unique signatures outwards, always taking the best supported pair next. */
export function growMap(problem: Problem, sides: BothNeighbourhoods, limits: Limits): NodeMap {
  return new Growth(problem, sides, limits).run();
}

class Growth {
  private readonly editor: MapEditor;
  private readonly heap = new Heap();
  private readonly proposals: number[] = [];
  private polls = 0;
  private isStopped = false;
  private effortLeft: number;
  /** While a pair is scored: for each neighbour of its second node, 1 + the entry that leads there. */
  private readonly entryTo: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly sides: BothNeighbourhoods,
    private readonly limits: Limits,
  ) {
    this.editor = new MapEditor(problem, new Int32Array(problem.first.nodeCount).fill(UNMATCHED));
    this.effortLeft = MIN_EFFORT + EFFORT_PER_EDGE * problem.first.source.length;
    this.entryTo = new Int32Array(problem.second.nodeCount);
  }

  run(): NodeMap {
    this.placeAnchors();
    for (let depth = 0; depth <= DEPTH && !this.limits.reached(); depth++) {
      for (const [left, right] of this.freeGroups(depth)) {
        if (left.length === 1 && right.length === 1) this.propose(left[0], right[0], UNIQUE);
      }
      if (this.heap.size > this.problem.first.nodeCount / 2) break;
    }
    this.drain();
    // What growth did not reach starts from a guess, among the rarest and most alike nodes first.
    for (let depth = DEPTH; depth >= -1 && !this.limits.reached(); depth--) {
      const groups = [...this.freeGroups(depth)].sort((p, q) => p[0].length - q[0].length);
      for (const [left, right] of groups) this.guess(left, right);
    }
    if (this.effortLeft < 0) this.pairByDegree();
    return this.editor.nodeMap;
  }

  private pairByDegree(): void {
    for (const groups of this.freeGroups(-1)) {
      const [left, right] = groups.map((nodes, side) =>
        nodes.sort((p, q) => degreeOf(this.sides[side], q) - degreeOf(this.sides[side], p)),
      );
      for (let at = 0; at < left.length && at < right.length; at++)
        if (this.problem.nodes.substitution(left[at], right[at]) < Infinity)
          this.editor.place(left[at], right[at]);
    }
  }

  /** Nodes whose whole surroundings are the same and unique need no weighing. In a revision that is nearly all. */
  private placeAnchors(): void {
    const { editor, problem } = this;
    const [first, second] = this.sides;
    const anchors = uniqueMatches(first.signatures[ANCHOR_DEPTH], second.signatures[ANCHOR_DEPTH]);
    anchors.forEach((k, i) => {
      // The shallower signature guards against two deep ones that hash alike.
      const isAlike = k >= 0 && first.signatures[1][i] === second.signatures[1][k];
      if (isAlike && !this.isOutOfTime() && problem.nodes.substitution(i, k) < Infinity) editor.place(i, k);
    });
    if (this.isStopped) return;
    const bordersOnFree = new Set<number>();
    editor.nodeMap.forEach((k, i) => {
      for (let at = first.start[i]; k < 0 && at < first.start[i + 1]; at++)
        bordersOnFree.add(first.neighbour[at]);
    });
    for (const i of bordersOnFree) {
      if (editor.nodeMap[i] >= 0 && !this.isOutOfTime())
        this.proposeAmong(this.freeNeighbours(0, i), this.freeNeighbours(1, editor.nodeMap[i]));
    }
  }

  /** The free nodes by signature; below depth 0, all together. */
  private freeGroups(depth: number): Iterable<[number[], number[]]> {
    const [left, right] = [this.editor.nodeMap, this.editor.inverse].map(map => {
      const free: number[] = [];
      map.forEach((partner, node) => partner < 0 && free.push(node));
      return free;
    });
    return groupBoth([left, right], (side, node) =>
      depth < 0 ? 0 : this.sides[side].signatures[depth][node],
    );
  }

  private guess(left: number[], right: number[]): void {
    const { nodeMap, inverse } = this.editor;
    const [first, second] = this.sides;
    left.sort((p, q) => degreeOf(first, q) - degreeOf(first, p));
    right.sort((p, q) => degreeOf(second, p) - degreeOf(second, q));
    for (const i of left) {
      while (right.length && inverse[right[right.length - 1]] >= 0) right.pop();
      if (!right.length || this.isOutOfTime()) return;
      if (nodeMap[i] >= 0) continue;
      this.propose(i, right[right.length - 1], 0);
      this.drain();
    }
  }

  private drain(): void {
    const { heap, proposals, editor } = this;
    while (heap.size && !this.isOutOfTime()) {
      const promised = -heap.leastKey();
      const at = heap.pop();
      const [i, k, extra] = [proposals[at], proposals[at + 1], proposals[at + 2]];
      if (editor.nodeMap[i] >= 0 || editor.inverse[k] >= 0) continue;
      const score = this.score(i, k) + extra;
      if (score < promised - 1e-9) {
        heap.push(-score, at);
      } else if (this.problem.nodes.substitution(i, k) < Infinity) {
        editor.place(i, k);
        this.proposeAmong(this.freeNeighbours(0, i), this.freeNeighbours(1, k));
      }
    }
    if (!heap.size) proposals.length = 0;
  }

  private isOutOfTime(): boolean {
    if (++this.polls % 256 === 0) this.isStopped ||= !!this.limits.reached();
    return this.isStopped || this.effortLeft < 0;
  }

  private propose(i: number, k: number, extra: number, score = this.score(i, k)): void {
    this.heap.push(-score - extra, this.proposals.push(i, k, extra) - 3);
  }

  /** Each free neighbour, with the keys of the arcs that lead to it. */
  private freeNeighbours(side: number, node: number): Map<number, number> {
    const { start, neighbour, arcKey } = this.sides[side];
    const partner = side ? this.editor.inverse : this.editor.nodeMap;
    const free = new Map<number, number>();
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (partner[neighbour[at]] < 0)
        free.set(neighbour[at], ((free.get(neighbour[at]) ?? 0) + arcKey[at]) | 0);
    }
    return free;
  }

  private proposeAmong(...around: [Map<number, number>, Map<number, number>]): void {
    for (let depth = DEPTH; depth >= 0 && around[0].size * around[1].size > MAX_PAIRS; depth--) {
      const keyOf = (side: number, node: number): number =>
        combine(this.sides[side].signatures[depth][node], around[side].get(node)!);
      for (const [left, right] of groupBoth([around[0].keys(), around[1].keys()], keyOf)) {
        if (!right.length) continue;
        this.proposePairs(left, right);
        if (left.length !== right.length && depth && left.length * right.length <= MAX_PAIRS) continue;
        const paired = Math.min(left.length, right.length);
        [left, right].forEach((nodes, side) =>
          nodes.slice(0, paired).forEach(node => around[side].delete(node)),
        );
      }
    }
    this.proposePairs([...around[0].keys()], [...around[1].keys()]);
  }

  private proposePairs(left: number[], right: number[]): void {
    if (left.length * right.length > MAX_PAIRS) {
      for (let at = 0; at < left.length && at < right.length; at++)
        this.propose(left[at], right[at], AMBIGUOUS);
      return;
    }
    const scores = left.map(i => right.map(k => this.score(i, k)));
    left.forEach((i, row) =>
      right.forEach((k, column) => {
        const score = scores[row][column];
        const hasRival =
          scores[row].some((other, at) => at !== column && other > score - 1) ||
          scores.some((others, at) => at !== row && others[column] > score - 1);
        this.propose(i, k, hasRival ? AMBIGUOUS : 0, score);
      }),
    );
  }

  private score(i: number, k: number): number {
    const [first, second] = this.sides;
    const { nodeMap, inverse } = this.editor;
    let score = this.problem.namesake[i] === k ? SAME_ID : 0;
    for (
      let depth = 0;
      depth <= DEPTH && first.signatures[depth][i] === second.signatures[depth][k];
      depth++
    ) {
      score += depth ? SAME_SIGNATURE : SAME_LABEL;
    }
    const [own, other] = [degreeOf(first, i), degreeOf(second, k)];
    score -= (4 * Math.abs(own - other)) / (own + other + 1);
    if (own > 8 * (other + 1) || other > 8 * (own + 1)) return score + 4 * BROKEN_EDGE;

    const { entryTo } = this;
    this.effortLeft -= own + other;
    for (let at = second.start[k]; at < second.start[k + 1]; at++) {
      const l = second.neighbour[at];
      if (entryTo[l]) continue;
      entryTo[l] = 1 + at;
      if (inverse[l] >= 0) score += BROKEN_EDGE;
    }
    for (let at = first.start[i]; at < first.start[i + 1]; at++) {
      const l = nodeMap[first.neighbour[at]];
      if (l < 0 || (at > first.start[i] && first.neighbour[at - 1] === first.neighbour[at])) continue;
      if (!entryTo[l]) score += BROKEN_EDGE;
      else
        score +=
          KEPT_EDGE - BROKEN_EDGE + (first.arcKey[at] === second.arcKey[entryTo[l] - 1] ? SAME_ARC : 0);
    }
    for (let at = second.start[k]; at < second.start[k + 1]; at++) entryTo[second.neighbour[at]] = 0;
    return score;
  }
}
