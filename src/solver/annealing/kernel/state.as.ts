// AssemblyScript: two graphs, their gains, and the node map that annealing changes. An instance holds one problem.
import { Floats, Ints, newFloats, newInts } from '../../engine/kernel/memory.as';

/** One graph, as ../../engine/simple-graph.ts describes it, with its side of the map. */
@unmanaged
export class Walked {
  count: i32;
  start!: Ints;
  neighbour!: Ints;
  nodeColour!: Ints;
  arcColour!: Ints;
  /** The colour of the same edges seen from the neighbour. */
  backColour!: Ints;
  /** The node of the other graph, or -1. */
  partner!: Ints;
  /** While a node is marked: for each neighbour, 1 + the colour of the arc back to the node. Index -1 holds 0. */
  marks!: Ints;

  take(count: i32, arrays: usize[]): void {
    this.count = count;
    this.start = changetype<Ints>(arrays.shift());
    this.neighbour = changetype<Ints>(arrays.shift());
    this.nodeColour = changetype<Ints>(arrays.shift());
    this.arcColour = changetype<Ints>(arrays.shift());
    this.backColour = changetype<Ints>(arrays.shift());
    this.partner = newInts(count);
    this.marks = newInts(count + 1).from(1);
  }

  @inline degree(node: i32): i32 {
    return this.start[node + 1] - this.start[node];
  }

  mark(node: i32): void {
    for (let arc = this.start[node], end = this.start[node + 1]; arc < end; arc++)
      this.marks[this.neighbour[arc]] = 1 + this.backColour[arc];
  }

  unmark(node: i32): void {
    for (let arc = this.start[node], end = this.start[node + 1]; arc < end; arc++)
      this.marks[this.neighbour[arc]] = 0;
  }

  /** 1 + the colour of the arc from one node to the other, or 0. */
  colourBetween(from: i32, to: i32): i32 {
    let low = this.start[from];
    const end = this.start[from + 1];
    for (let count = end - low; count > 1;) {
      const half = count >> 1;
      low = select(low + half, low, this.neighbour[low + half] <= to);
      count -= half;
    }
    return low < end && this.neighbour[low] === to ? 1 + this.arcColour[low] : 0;
  }
}

@unmanaged
export class Table {
  values!: Floats;
  width: i32;

  @inline at(row: i32, column: i32): f32 {
    return this.values[row * this.width + column];
  }
}

/** Of a linear congruential generator. */
const MULTIPLIER = ((0x5851f42d as u64) << 32) | 0x4c957f2d;

/** The rows are the smaller graph's nodes. */
export const rows = new Walked();
export const columns = new Walked();
export const nodeGains = new Table();
/** By 1 + a colour of each graph. Row 0 and column 0, for no arc, hold zeros. */
export const arcGains = new Table();

@unmanaged
export class Account {
  /** By row: what its pair gains, with all the edges that the map keeps at it. Index -1 holds 0. */
  held!: Floats;
  /** What the whole map gains. */
  gain: f64;
  /** About how many nanoseconds the moves have taken, by a count of their steps. */
  work: f64;
  private seed: u64;

  begin(seed: i32): void {
    this.held = newFloats(rows.count + 1).from(1);
    this.seed = seed as u64;
    this.work = 0;
  }

  @inline private random(): u64 {
    this.seed = this.seed * MULTIPLIER + 1;
    return this.seed >> 32;
  }

  @inline below(limit: i32): i32 {
    return ((this.random() * (limit as u64)) >> 32) as i32;
  }

  /** The Metropolis rule: the most that a move may lose. The logarithm is read off a float's bits. */
  @inline tolerance(temperature: f32): f32 {
    const bits = reinterpret<i32>((this.random() + 1) as f32);
    return temperature * (((159 << 23) - bits) as f32) * ((Math.LN2 / 0x800000) as f32);
  }
}

export const account = new Account();

export function nodeGain(i: i32, k: i32): f32 {
  return nodeGains.at(rows.nodeColour[i], columns.nodeColour[k]);
}
