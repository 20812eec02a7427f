import type { Limits } from '../../state/limits';
import type { StarSpace } from '../stars';
import type { Gains } from './gains';
import { MAX_PAIR_LINKS, type RestrictedProgram } from './restricted-program';

/**
 * The pricing step of column generation: finds node duals y ≥ 0 such that every pair that is not kept has
 *
 *     y(i) + y(k) ≥ starGain(i, k),
 *
 * and the pairs for which the relaxation's own duals fall short. Since starGain(i, k) is the cost of deleting
 * one star and inserting the other less their distance, that is the same as
 *
 *     claim(i) + claim(k) ≤ starDistance(i, k),   where claim = the cost of the node's star − y.
 *
 * The slack of a pair is the right side less the left. The metric of ../metric.ts is never above the distance,
 * so it rules out most pairs unpriced. A node that is not free claims 0, so two such always pass. For the free nodes,
 * the claims are then moved by their `room`, so that every slack is at least 0.
 *
 * Two free nodes with claims 0.5 and 1 at a distance of 1 have a slack of −0.5, so each gives up 0.25.
 */
export class Pricing {
  private readonly firstCount: number;
  /** By node: the cost of its star less its dual. */
  private readonly claim: Float64Array;
  private readonly isFree: Uint8Array;
  /** By node: its least share of any of its pairs' slacks, and at most the margin. */
  private readonly room: Float64Array;
  /** By node: the other node of its pair with the least slack, where that is negative. */
  private readonly worst: Int32Array;
  private readonly worstSlack: Float64Array;

  constructor(
    private readonly nodeDual: Float64Array,
    margin: number,
    private readonly kept: RestrictedProgram,
    private readonly gains: Gains,
    private readonly stars: StarSpace,
  ) {
    this.firstCount = stars.first.nodeLabel.length;
    this.claim = gains.starCost.map((cost, node) => cost - nodeDual[node]);
    this.isFree = kept.isFree;
    this.room = Float64Array.from(this.isFree, flag => flag * margin);
    this.worst = new Int32Array(nodeDual.length).fill(-1);
    this.worstSlack = new Float64Array(nodeDual.length);
  }

  /** False if time ran out, and nothing is known. */
  scan(limits: Limits): boolean {
    const { firstCount, stars } = this;
    // No pair matters whose distance is at least the sum of its nodes' largest possible claims.
    const largestClaim = this.claim.map((claim, node) => claim + this.room[node]);
    const secondLargest = largestClaim.subarray(firstCount);
    const columns = Int32Array.from(secondLargest.keys()).sort((p, q) => secondLargest[q] - secondLargest[p]);
    const byLabel = new Map<number, number[]>();
    for (const k of columns) {
      if (!byLabel.get(stars.second.nodeLabel[k])?.push(k)) byLabel.set(stars.second.nodeLabel[k], [k]);
    }
    for (let i = 0; i < firstCount; i++) {
      if (i % 16 === 0 && limits.reached()) return false;
      const label = stars.first.nodeLabel[i];
      // Both lists are in falling order of that claim, and nodes with other labels are at least a change apart.
      for (let at = 0; at < columns.length; at++) {
        const enough = largestClaim[i] + secondLargest[columns[at]];
        if (enough <= stars.nodes.change) break;
        if (stars.second.nodeLabel[columns[at]] !== label) this.price(i, columns[at], enough);
      }
      for (const k of byLabel.get(label) ?? []) {
        if (largestClaim[i] + secondLargest[k] <= 0) break;
        this.price(i, k, largestClaim[i] + secondLargest[k]);
      }
    }
    return true;
  }

  /** Node duals, none negative, that cover every pair that is not kept. */
  cover(): Float64Array {
    return this.nodeDual.map((dual, node) => Math.max(0, dual - this.room[node]));
  }

  /**
   * Each node's worst pair, where the duals fall short of it by more than `least`. One claim that is too high fails
   * against thousands of nodes, and a few pairs often bring it down. So a free node gets only its quota of the pairs
   * that are others' worst, the worst first, and its quota doubles each time that it is used up.
   */
  violated(least: number, quotas: Float64Array): [i: number, k: number][] {
    const { worst, worstSlack } = this;
    const nodes = [...worst.keys()].filter(node => -worstSlack[node] > least);
    const taken = new Int32Array(worst.length);
    const chosen = nodes
      .sort((p, q) => worstSlack[p] - worstSlack[q])
      .filter(node => taken[worst[node]]++ < quotas[worst[node]]);
    taken.forEach((count, node) => count > quotas[node] && (quotas[node] *= 2));
    return chosen.map(node => [Math.min(node, worst[node]), Math.max(node, worst[node]) - this.firstCount]);
  }

  /** The metric rules out most pairs, and only the rest are priced. */
  private price(i: number, k: number, enough: number): void {
    const least = this.stars.distance(i, k, enough);
    if (least >= enough) return;
    const { gains, claim, nodeDual } = this;
    const node = this.firstCount + k;
    let slack = least - claim[i] - claim[node];
    if (!(this.wouldTighten(i, node, slack) || this.wouldTighten(node, i, slack)) || this.kept.has(i, k))
      return;
    if (gains.sizeOf(i, k) <= MAX_PAIR_LINKS) slack = nodeDual[i] + nodeDual[node] - gains.ofStars(i, k);
    this.note(i, node, slack);
    this.note(node, i, slack);
  }

  /** Whether a slack this low would change the node's room or its worst pair. */
  private wouldTighten(node: number, other: number, slack: number): boolean {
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
