import { UNMATCHED, type NodeMap } from '../problem';
import type { Model } from './model';
import { endsByPair, findPair } from './program';

/** A node map on the whole program, with what each pair would gain beside the pairs that are taken. */
export class LocalSearch {
  private readonly field: Float64Array;
  /** The pair taken at each node of the first graph, and of the second, or -1. */
  private readonly pairAt: Int32Array;
  private readonly pairAtSecond: Int32Array;
  /** The links at each pair, as the far pair and the gain. */
  private readonly linkStart: Int32Array;
  private readonly farPair: Int32Array;
  private readonly farGain: Float64Array;
  private readonly neighbourOf: Int32Array;
  private readonly tolerance: number;

  constructor(private readonly model: Model) {
    const { program } = model;
    const { start, end } = endsByPair(program);
    this.linkStart = start;
    this.farPair = new Int32Array(end.length);
    this.farGain = new Float64Array(end.length);
    for (let at = 0; at < end.length; at++) {
      this.farPair[at] = program.endPair[end[at] ^ 1];
      this.farGain[at] = program.linkGain[end[at] >> 1];
    }
    this.field = new Float64Array(program.pairCount);
    this.pairAt = new Int32Array(program.firstCount);
    this.pairAtSecond = new Int32Array(program.secondCount);
    this.neighbourOf = new Int32Array(program.firstCount).fill(-1);
    this.tolerance = 1e-12 * model.total;
  }

  /** Starts from a node map, less the pairs that the program lacks. */
  load(nodeMap: ArrayLike<number>): void {
    const { program } = this.model;
    this.field.set(program.gain.subarray(0, program.pairCount));
    this.pairAt.fill(-1);
    this.pairAtSecond.fill(-1);
    for (let i = 0; i < program.firstCount; i++)
      if (nodeMap[i] >= 0) this.take(findPair(program, i, nodeMap[i]));
  }

  /** Moves and swaps nodes until no single one gains. */
  descend(): void {
    const { firstCount } = this.model.program;
    for (let i = 0, calm = 0; calm < firstCount; i = (i + 1) % firstCount)
      calm = this.improve(i) ? 0 : calm + 1;
  }

  /** Summed afresh, so that no rounding from the moves remains. */
  gain(): number {
    const { pairAt, linkStart, farPair, farGain } = this;
    const { gain, first } = this.model.program;
    let sum = 0;
    for (const p of pairAt) {
      if (p < 0) continue;
      sum += gain[p];
      for (let at = linkStart[p]; at < linkStart[p + 1]; at++) {
        if (farPair[at] > p && pairAt[first[farPair[at]]] === farPair[at]) sum += farGain[at];
      }
    }
    return sum;
  }

  nodeMap(): NodeMap {
    const { second } = this.model.program;
    return this.pairAt.map(p => (p < 0 ? UNMATCHED : second[p]));
  }

  /** Gives node `i` its best partner. The node that had the partner takes `i`'s old one, if that pays. */
  private improve(i: number): boolean {
    const { field, pairAt, pairAtSecond, neighbourOf } = this;
    const { program, first: shape } = this.model;
    const { start, first, second } = program;
    for (let arc = shape.start[i]; arc < shape.start[i + 1]; arc++) neighbourOf[shape.neighbour[arc]] = i;
    const own = pairAt[i];
    const held = own < 0 ? 0 : field[own];
    let best = Math.max(-held, this.tolerance);
    let bestPair = -1;
    let bestReturn = -1;
    for (let p = start[i]; p < start[i + 1]; p++) {
      if (p === own) continue;
      const rival = pairAtSecond[second[p]];
      let delta = field[p] - held;
      let back = -1;
      if (rival >= 0) {
        delta -= field[rival];
        if (own >= 0) {
          const adjacent = neighbourOf[first[rival]] === i;
          if (adjacent) delta += this.linkGain(own, rival);
          back = findPair(program, first[rival], second[own]);
          const returned = back < 0 ? 0 : field[back] + (adjacent ? this.linkGain(p, back) : 0);
          if (returned > 0) delta += returned;
          else back = -1;
        }
      }
      if (delta <= best) continue;
      best = delta;
      bestPair = p;
      bestReturn = back;
    }
    if (bestPair < 0 && -held <= this.tolerance) return false;
    this.release(own);
    if (bestPair >= 0) this.release(pairAtSecond[second[bestPair]]);
    this.take(bestPair);
    this.take(bestReturn);
    return true;
  }

  private linkGain(p: number, q: number): number {
    for (let at = this.linkStart[p]; at < this.linkStart[p + 1]; at++)
      if (this.farPair[at] === q) return this.farGain[at];
    return 0;
  }

  private take(p: number): void {
    if (p >= 0) this.mark(p, p, 1);
  }

  private release(p: number): void {
    if (p >= 0) this.mark(p, -1, -1);
  }

  private mark(p: number, holder: number, sign: number): void {
    const { field, linkStart, farPair, farGain } = this;
    this.pairAt[this.model.program.first[p]] = this.pairAtSecond[this.model.program.second[p]] = holder;
    for (let at = linkStart[p]; at < linkStart[p + 1]; at++) field[farPair[at]] += sign * farGain[at];
  }
}
