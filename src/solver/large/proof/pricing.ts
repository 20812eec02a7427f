import type { Limits } from '../../state/limits';
import type { StarSpace } from '../stars';
import type { Gains } from './gains';
import { LARGEST_PAIR, type KeptPairs } from './kept-pairs';

/**
 * Holds the pairs that are not kept against node duals. Two nodes whose duals are the costs of their stars
 * cover their pair, so only the pairs of the others, the free nodes, are looked at.
 */
export class Pricing {
  private readonly firstCount: number;
  /** How much of the distance a node's dual claims. */
  private readonly claim: Float64Array;
  private readonly isFree: Uint8Array;
  /** How much more it could claim, up to the margin. Negative if it claims too much. */
  private readonly room: Float64Array;
  /** By node: the other node of its pair with the least slack, where that is negative. */
  private readonly worst: Int32Array;
  private readonly worstSlack: Float64Array;

  constructor(
    private readonly nodeDual: Float64Array,
    margin: number,
    private readonly kept: KeptPairs,
    private readonly gains: Gains,
    private readonly stars: StarSpace,
  ) {
    this.firstCount = stars.first.nodeLabel.length;
    this.claim = gains.starCost.map((cost, node) => cost - nodeDual[node]);
    this.isFree = kept.hasPair.map((flag, node) => Number(flag || this.claim[node] !== 0));
    this.room = Float64Array.from(this.isFree, flag => flag * margin);
    this.worst = new Int32Array(nodeDual.length).fill(-1);
    this.worstSlack = new Float64Array(nodeDual.length);
  }

  /** False if time ran out, and nothing is known. */
  scan(limits: Limits): boolean {
    const { firstCount, stars } = this;
    const reach = this.claim.map((claim, node) => claim + this.room[node]);
    const secondReach = reach.subarray(firstCount);
    const columns = Int32Array.from(secondReach.keys()).sort((p, q) => secondReach[q] - secondReach[p]);
    const byLabel = new Map<number, number[]>();
    for (const k of columns) {
      if (!byLabel.get(stars.second.nodeLabel[k])?.push(k)) byLabel.set(stars.second.nodeLabel[k], [k]);
    }
    for (let i = 0; i < firstCount; i++) {
      if (i % 16 === 0 && limits.reached()) return false;
      const label = stars.first.nodeLabel[i];
      // Both lists are in falling order of reach, and other labels are at least a change away.
      for (let at = 0; at < columns.length; at++) {
        const enough = reach[i] + secondReach[columns[at]];
        if (enough <= stars.nodes.change) break;
        if (stars.second.nodeLabel[columns[at]] !== label) this.price(i, columns[at], enough);
      }
      for (const k of byLabel.get(label) ?? []) {
        if (reach[i] + secondReach[k] <= 0) break;
        this.price(i, k, reach[i] + secondReach[k]);
      }
    }
    return true;
  }

  /** Node duals, none negative, that cover every pair that is not kept. */
  cover(): Float64Array {
    return this.nodeDual.map((dual, node) => Math.max(0, dual - this.room[node]));
  }

  /** Each node's worst pair, where the duals fall short of it by more than `least`. */
  violated(least: number): [i: number, k: number][] {
    const pairs: [number, number][] = [];
    this.worst.forEach((other, node) => {
      if (-this.worstSlack[node] > least)
        pairs.push([Math.min(node, other), Math.max(node, other) - this.firstCount]);
    });
    return pairs;
  }

  /** The metric rules out most pairs, and only the rest are priced. */
  private price(i: number, k: number, enough: number): void {
    const least = this.stars.distance(i, k, enough);
    if (least >= enough) return;
    const { gains, claim, nodeDual } = this;
    const node = this.firstCount + k;
    let slack = least - claim[i] - claim[node];
    if (!(this.isNews(i, node, slack) || this.isNews(node, i, slack)) || this.kept.has(i, k)) return;
    if (gains.sizeOf(i, k) <= LARGEST_PAIR) slack = nodeDual[i] + nodeDual[node] - gains.ofStars(i, k);
    this.note(i, node, slack);
    this.note(node, i, slack);
  }

  private isNews(node: number, other: number, slack: number): boolean {
    return (
      slack < this.worstSlack[node] ||
      (this.isFree[node] === 1 && this.shareOf(slack, other) < this.room[node])
    );
  }

  private note(node: number, other: number, slack: number): void {
    if (this.isFree[node]) this.room[node] = Math.min(this.room[node], this.shareOf(slack, other));
    if (slack >= this.worstSlack[node]) return;
    this.worstSlack[node] = slack;
    this.worst[node] = other;
  }

  /** Two free nodes share their pair's slack. */
  private shareOf(slack: number, other: number): number {
    return this.isFree[other] ? slack / 2 : slack;
  }
}
