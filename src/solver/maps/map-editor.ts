import { inverseOf, UNMATCHED, type NodeMap, type Problem } from '../problem';
import { BundleMatcher } from './bundles';
import { bundleEnd, findEntry } from '../containers/incidence';

/** A node map with a running account of what its changes gain, and a way back. */
export class MapEditor {
  readonly nodeMap: NodeMap;
  readonly inverse: Int32Array;
  private readonly matcher: BundleMatcher;
  private history: [node: number, was: number][] = [];
  private gained = 0;
  private turnover = 0;

  /** Forbidden pairs in `nodeMap` are left out. */
  constructor(
    private readonly problem: Problem,
    nodeMap: NodeMap,
  ) {
    this.nodeMap = withoutForbidden(problem, nodeMap);
    this.inverse = inverseOf(this.nodeMap, problem.second.nodeCount);
    this.matcher = new BundleMatcher(problem);
  }

  /** Gives `k` to `i`. Returns the node that had `k`, which takes the partner that `i` left if that pays. */
  swap(i: number, k: number): number {
    if (k >= 0 && this.problem.nodes.substitution(i, k) === Infinity) return UNMATCHED;
    const left = this.nodeMap[i];
    const displaced = k < 0 ? UNMATCHED : this.inverse[k];
    if (displaced >= 0) this.move(displaced, UNMATCHED);
    this.move(i, k);
    if (displaced >= 0 && left >= 0 && this.gain(displaced, left) >= 0) this.move(displaced, left);
    return displaced;
  }

  /** What the changes since the last `keep` or `undo` gain; 0 if that is within rounding. */
  balance(): number {
    return Math.abs(this.gained) <= 1e-14 * this.turnover ? 0 : this.gained;
  }

  keep(): void {
    this.history = [];
    this.gained = this.turnover = 0;
  }

  undo(): void {
    for (const [i, was] of this.history.reverse()) this.place(i, was);
    this.keep();
  }

  /** What matching `i` with `k` saves, its edges included, with the other nodes where they are. */
  gain(i: number, k: number): number {
    if (k < 0) return 0;
    const { nodes } = this.problem;
    const { first, second } = this.matcher;
    let gain = nodes.deletion[i] + nodes.insertion[k] - nodes.substitution(i, k);
    for (let entry = first.start[i]; entry < first.start[i + 1]; entry = bundleEnd(first, i, entry)) {
      const isLoop = first.neighbour[entry] === i;
      const l = isLoop ? k : this.nodeMap[first.neighbour[entry]];
      const counterpart = l < 0 || (l === k && !isLoop) ? -1 : findEntry(second, k, l);
      if (counterpart >= 0) gain += this.matcher.match(i, entry, k, counterpart);
    }
    return gain;
  }

  /** Matches `i` with the free node `k`, or with none. */
  move(i: number, k: number): void {
    const lost = this.gain(i, this.nodeMap[i]);
    const won = this.gain(i, k);
    this.gained += won - lost;
    this.turnover += Math.abs(won) + Math.abs(lost);
    this.history.push([i, this.nodeMap[i]]);
    this.place(i, k);
  }

  /** The same, outside the account. */
  place(i: number, k: number): void {
    if (this.nodeMap[i] >= 0) this.inverse[this.nodeMap[i]] = UNMATCHED;
    this.nodeMap[i] = k;
    if (k >= 0) this.inverse[k] = i;
  }
}

export function withoutForbidden({ nodes }: Problem, nodeMap: NodeMap): NodeMap {
  return nodeMap.map((k, i) => (k >= 0 && nodes.substitution(i, k) < Infinity ? k : UNMATCHED));
}
