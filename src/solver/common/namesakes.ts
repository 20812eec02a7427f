import { UNMATCHED, type NodeMap, type Problem } from '../problem';
import { BundleMatcher } from './bundles';
import { bundleEnd, findEntry } from './incidence';

/** Bounds the work on large graphs, where ids that mean nothing would each start a long chain. */
const LONGEST_CHAIN = 24;

/**
 * A node map that costs no more and keeps more nodes with equal ids together. Each node is moved to its
 * namesake, alone or with the nodes that the move disturbs, and the move stays if it is free.
 */
export function preferNamesakes(problem: Problem, nodeMap: NodeMap): NodeMap {
  const { namesake } = problem;
  if (namesake.every((k, i) => k < 0 || nodeMap[i] === k)) return nodeMap;
  const editor = new MapEditor(problem, nodeMap);

  const moveAll = (): void => {
    for (let i = 0; i < namesake.length; i++) editor.moveToNamesake(i);
    editor.keepIfFree();
    editor.undo();
  };
  const moveChain = (root: number): void => {
    const chain = [root];
    for (let at = 0; at < chain.length && at < LONGEST_CHAIN; at++) {
      const i = chain[at];
      const displaced = editor.moveToNamesake(i);
      if (editor.keepIfFree()) return;
      for (const j of [displaced, ...editor.neighbours(i, LONGEST_CHAIN)]) {
        if (j >= 0 && editor.isApart(j) && !chain.includes(j)) chain.push(j);
      }
    }
    editor.undo();
  };

  moveAll();
  for (let i = 0; i < namesake.length; i++) if (editor.isApart(i) && editor.looksAlike(i)) moveChain(i);
  return editor.nodeMap;
}

/** A node map with a running account of what its changes gain, and a way back. */
class MapEditor {
  readonly nodeMap: NodeMap;
  private readonly inverse: Int32Array;
  private readonly matcher: BundleMatcher;
  private history: [node: number, was: number][] = [];
  private balance = 0;
  private turnover = 0;

  constructor(
    private readonly problem: Problem,
    nodeMap: NodeMap,
  ) {
    this.nodeMap = nodeMap.slice();
    this.inverse = new Int32Array(problem.second.nodeCount).fill(UNMATCHED);
    nodeMap.forEach((k, i) => k >= 0 && (this.inverse[k] = i));
    this.matcher = new BundleMatcher(problem);
  }

  isApart(i: number): boolean {
    return this.problem.namesake[i] >= 0 && this.nodeMap[i] !== this.problem.namesake[i];
  }

  /** Rules out, cheaply, nodes that match their partner perfectly and their namesake less well. */
  looksAlike(i: number): boolean {
    const { nodes, namesake } = this.problem;
    const k = this.nodeMap[i];
    const degree = (node: number): number =>
      this.matcher.second.start[node + 1] - this.matcher.second.start[node];
    if (k < 0 || this.inverse[namesake[i]] < 0 || namesake.length <= 1000) return true;
    return nodes.secondClass[k] === nodes.secondClass[namesake[i]] && degree(k) === degree(namesake[i]);
  }

  neighbours(i: number, most: number): Int32Array {
    const { start, neighbour } = this.matcher.first;
    return neighbour.subarray(start[i], Math.min(start[i + 1], start[i] + most));
  }

  /** Returns the node that held the namesake; it takes the place that `i` left. */
  moveToNamesake(i: number): number {
    const { nodes, namesake } = this.problem;
    const k = namesake[i];
    if (!this.isApart(i) || nodes.substitution(i, k) === Infinity) return UNMATCHED;
    const left = this.nodeMap[i];
    const displaced = this.inverse[k];
    if (displaced >= 0) this.move(displaced, UNMATCHED);
    this.move(i, k);
    if (displaced >= 0 && left >= 0 && this.gain(displaced, left) >= 0) this.move(displaced, left);
    return displaced;
  }

  keepIfFree(): boolean {
    if (this.balance < -1e-14 * this.turnover) return false;
    this.forget();
    return true;
  }

  undo(): void {
    for (const [i, was] of this.history.reverse()) this.place(i, was);
    this.forget();
  }

  private forget(): void {
    this.history = [];
    this.balance = this.turnover = 0;
  }

  private move(i: number, k: number): void {
    const lost = this.gain(i, this.nodeMap[i]);
    const won = this.gain(i, k);
    this.balance += won - lost;
    this.turnover += Math.abs(won) + Math.abs(lost);
    this.history.push([i, this.nodeMap[i]]);
    this.place(i, k);
  }

  private place(i: number, k: number): void {
    if (this.nodeMap[i] >= 0) this.inverse[this.nodeMap[i]] = UNMATCHED;
    this.nodeMap[i] = k;
    if (k >= 0) this.inverse[k] = i;
  }

  /** What matching `i` with `k` saves, its edges included, with the other nodes where they are. */
  private gain(i: number, k: number): number {
    if (k < 0) return 0;
    const { nodes } = this.problem;
    const { first, second } = this.matcher;
    let gain = nodes.deletion[i] + nodes.insertion[k] - nodes.substitution(i, k);
    for (let entry = first.start[i]; entry < first.start[i + 1]; entry = bundleEnd(first, i, entry)) {
      const l = first.neighbour[entry] === i ? k : this.nodeMap[first.neighbour[entry]];
      const counterpart = l < 0 ? -1 : findEntry(second, k, l);
      if (counterpart >= 0) gain += this.matcher.match(i, entry, k, counterpart);
    }
    return gain;
  }
}
