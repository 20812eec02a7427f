// The core's whole interface. Only numbers and typed arrays cross it, so that WebAssembly can offer the same.
import { Graph } from './graph';
import { pack, packedLength, unpack } from './packing';
import { Iterate, Program } from './program';
import { Relaxation } from './relaxation';
import { seedRandom } from './scratch';
import { Search } from './search';
import { Steps } from './steps';
import { allOpen } from './subproblem';
import { GainTable, wholeProgram } from './whole-program';

let steps: Steps | null = null;
let search: Search | null = null;
const givenIntegers: Int32Array[] = [];
const givenReals: Float64Array[] = [];
let packed: Float64Array | null = null;

export function useSteps(chosen: Steps): void {
  steps = chosen;
}

/** An array for the caller to fill, which the next call that takes input consumes. */
export function giveIntegers(length: i32): Int32Array {
  givenIntegers.push(new Int32Array(length));
  return givenIntegers[givenIntegers.length - 1];
}

export function giveReals(length: i32): Float64Array {
  givenReals.push(new Float64Array(length));
  return givenReals[givenReals.length - 1];
}

function takeGraph(): Graph {
  const given = givenIntegers.splice(0, 5);
  return new Graph(given[0], given[1], given[2], given[3], given[4], givenReals.shift()!);
}

/** Takes two graphs, as the arguments of `Graph`, and the tables of node gains and arc gains. */
export function begin(nodeColours: i32, arcColours: i32, total: f64, floor: f64, maxBytes: f64): void {
  const graphs = [takeGraph(), takeGraph()];
  const nodeGains = new GainTable(givenReals.shift()!, nodeColours);
  const arcGains = new GainTable(givenReals.shift()!, arcColours);
  seedRandom();
  search = new Search(
    graphs,
    wholeProgram(graphs[0], graphs[1], nodeGains, arcGains),
    steps!,
    total,
    floor,
    maxBytes,
  );
}

/**
 * Takes a program and its iterate, as `relaxOn` gives them, and advances its relaxation with no search.
 * Leaves the iterate to `takeReals`.
 */
export function relax(firstCount: i32, secondCount: i32, stepCount: i32): void {
  const program = new Program(firstCount, secondCount, 0);
  const integers = givenIntegers.splice(0, 5);
  program.first = integers[0];
  program.second = integers[1];
  program.endRows = integers[2];
  program.rowSize = integers[3];
  program.groupStart = integers[4];
  program.gain = givenReals.shift()!;
  program.linkGain = givenReals.shift()!;
  program.pairCount = program.gain.length;
  program.linkCount = program.linkGain.length;
  program.rowCount = program.rowSize.length;
  const iterate = new Iterate(0, 0, 0, 0);
  iterate.x = givenReals[0];
  iterate.z = givenReals[1];
  iterate.rowDual = givenReals[2];
  iterate.nodeDual = givenReals[3];
  new Relaxation(steps!, allOpen(program, iterate, new Uint8Array(program.nodeCount))).advance(stepCount);
}

export function takeReals(): Float64Array {
  return givenReals.shift()!;
}

export function end(): void {
  search = null;
  packed = null;
  givenIntegers.length = 0;
  givenReals.length = 0;
}

/** Takes a node map. */
export function offer(): void {
  search!.offer(givenIntegers.shift()!);
}

/** Returns a bound on the gain of every node map. */
export function start(): f64 {
  return search!.start();
}

export function splitCount(): i32 {
  return search!.splitCount;
}

export function linksInHand(): i32 {
  return search!.linksInHand;
}

export function round(): boolean {
  return search!.round();
}

export function bestGain(): f64 {
  return search!.bestGain;
}

export function bestMap(): Int32Array {
  return search!.bestMap;
}

/** Gains that differ from the best by less are as good. */
export function tolerance(): f64 {
  return search!.pruning.tolerance;
}

export function bound(): f64 {
  return search!.bound();
}

/** Where `packOldest` puts a branch, and `unpackBranch` finds one. Its first number is the branch's bound. */
export function branchBuffer(): Float64Array {
  if (!packed) packed = new Float64Array(packedLength(search!.root.program));
  return packed!;
}

/** False if no branch is pending. */
export function packOldest(): boolean {
  if (search!.pending.length === 0) return false;
  pack(search!.pending.shift()!, search!.root.program, branchBuffer());
  return true;
}

export function unpackBranch(): void {
  search!.pending.push(unpack(branchBuffer(), search!.root, search!.graphs));
}
