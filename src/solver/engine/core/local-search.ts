import { roundingLoss } from '../../numbers/sum';
import { Graph } from './graph';
import { Program } from './program';

/** A node map on the whole program, with what each pair would gain beside the pairs that are taken. */
export class LocalSearch {
  private readonly field: Float64Array;
  /** The pair taken at each node of the first graph, and of the second, or -1. */
  private readonly pairAt: Int32Array;
  private readonly pairAtSecond: Int32Array;
  private readonly neighbourOf: Int32Array;

  constructor(
    private readonly program: Program,
    private readonly graph: Graph,
    private readonly tolerance: f64,
  ) {
    program.listEnds();
    this.field = new Float64Array(program.pairCount);
    this.pairAt = new Int32Array(program.firstCount);
    this.pairAtSecond = new Int32Array(program.secondCount);
    this.neighbourOf = new Int32Array(program.firstCount).fill(-1);
  }

  /** Starts from a node map, less the pairs that the program lacks, and moves and swaps nodes until no single one gains. */
  descendFrom(nodeMap: Int32Array): void {
    const program = this.program;
    this.field.set(program.gain.subarray(0, program.pairCount));
    this.pairAt.fill(-1);
    this.pairAtSecond.fill(-1);
    for (let i = 0; i < program.firstCount; i++)
      if (nodeMap[i] >= 0) this.mark(program.findPair(i, nodeMap[i]), true);
    for (let i = 0, calm = 0; calm < program.firstCount; i = (i + 1) % program.firstCount)
      calm = this.improve(i) ? 0 : calm + 1;
  }

  /** Summed afresh, so that no rounding from the moves remains. */
  gain(): f64 {
    const program = this.program;
    let sum: f64 = 0;
    let loss: f64 = 0;
    for (let i = 0; i < program.firstCount; i++) {
      const p = this.pairAt[i];
      if (p < 0) continue;
      let own = program.gain[p];
      for (let at = program.endStart[p]; at < program.endStart[p + 1]; at++) {
        const q = program.endPair[program.ends[at] ^ 1];
        if (q > p && this.pairAt[program.first[q]] === q) own += program.linkGain[program.ends[at] >> 1];
      }
      loss += roundingLoss(sum, own);
      sum += own;
    }
    return sum + loss;
  }

  copyTo(nodeMap: Int32Array): void {
    for (let i = 0; i < nodeMap.length; i++)
      nodeMap[i] = this.pairAt[i] < 0 ? -1 : this.program.second[this.pairAt[i]];
  }

  /** Gives node `i` its best partner. The node that had the partner takes `i`'s old one, if that pays. */
  private improve(i: i32): boolean {
    const program = this.program;
    const field = this.field;
    for (let arc = this.graph.start[i]; arc < this.graph.start[i + 1]; arc++)
      this.neighbourOf[this.graph.neighbour[arc]] = i;
    const own = this.pairAt[i];
    const held = own < 0 ? 0 : field[own];
    let best = Math.max(-held, this.tolerance);
    let bestPair = -1;
    let bestReturn = -1;
    for (let p = program.start[i], end = program.start[i + 1]; p < end; p++) {
      if (p === own) continue;
      const rival = this.pairAtSecond[program.second[p]];
      let delta = field[p] - held - (rival < 0 ? 0 : field[rival]);
      let back = -1;
      if (rival >= 0 && own >= 0) {
        const isAdjacent = this.neighbourOf[program.first[rival]] === i;
        if (isAdjacent) delta += this.linkGain(own, rival);
        back = program.findPair(program.first[rival], program.second[own]);
        const returned = back < 0 ? 0 : field[back] + (isAdjacent ? this.linkGain(p, back) : 0);
        if (returned > 0) delta += returned;
        else back = -1;
      }
      if (delta <= best) continue;
      best = delta;
      bestPair = p;
      bestReturn = back;
    }
    if (bestPair < 0 && -held <= this.tolerance) return false;
    this.mark(own, false);
    if (bestPair >= 0) this.mark(this.pairAtSecond[program.second[bestPair]], false);
    this.mark(bestPair, true);
    this.mark(bestReturn, true);
    return true;
  }

  private linkGain(p: i32, q: i32): f64 {
    const program = this.program;
    for (let at = program.endStart[p]; at < program.endStart[p + 1]; at++) {
      if (program.endPair[program.ends[at] ^ 1] === q) return program.linkGain[program.ends[at] >> 1];
    }
    return 0;
  }

  /** Takes a pair, or lets it go. */
  private mark(p: i32, isTaken: boolean): void {
    if (p < 0) return;
    const program = this.program;
    this.pairAt[program.first[p]] = isTaken ? p : -1;
    this.pairAtSecond[program.second[p]] = isTaken ? p : -1;
    for (let at = program.endStart[p]; at < program.endStart[p + 1]; at++) {
      const gain = program.linkGain[program.ends[at] >> 1];
      this.field[program.endPair[program.ends[at] ^ 1]] += isTaken ? gain : -gain;
    }
  }
}
