import { solveAuto } from '../solver/auto';
import type { Prices, Topology } from '../solver/problem';
import type { SolveOptions } from '../solver/solver';

/** A graph with the store's classes. */
export interface ClassifiedGraph extends Topology {
  nodeClass: Int32Array;
  edgeClass: Int32Array;
}

const ROUNDS = 3;
/** A search's limits. Graphs that are not shown equal within them are solved apart, which is only slower. */
const MAX_TRIES = 4;
const MAX_TRY_MS = 200;

/** Finds the graphs that are isomorphic, class for class. They have the same distance from any other. */
export class Twins {
  /** How many pairs the time limit left open. */
  undecided = 0;
  private readonly firsts = new Map<number, number>();
  private readonly byHash = new Map<number, number[]>();

  constructor(
    private readonly shapeOf: (index: number) => ClassifiedGraph,
    private readonly maxTries = MAX_TRIES,
    private readonly limits: SolveOptions = { timeLimitMs: MAX_TRY_MS },
  ) {}

  /** Of the graphs asked about so far, the first that equals this one. */
  firstOf(index: number): number {
    let first = this.firsts.get(index);
    if (first !== undefined) return first;
    const shape = this.shapeOf(index);
    const hash = hashOf(shape);
    const alike = this.byHash.get(hash) ?? [];
    first = alike.find(other => this.areEqual(this.shapeOf(other), shape)) ?? index;
    if (first === index && alike.length < this.maxTries) this.byHash.set(hash, [...alike, index]);
    this.firsts.set(index, first);
    return first;
  }

  private areEqual(first: ClassifiedGraph, second: ClassifiedGraph): boolean {
    if (first.nodeCount !== second.nodeCount || first.source.length !== second.source.length) return false;
    const problem = {
      first,
      second,
      nodes: differences(first.nodeClass, second.nodeClass),
      edges: differences(first.edgeClass, second.edgeClass),
      namesake: first.nodeClass.map((_, i) => i),
    };
    const { cost, lowerBound } = solveAuto(problem, { ...this.limits, cutoff: 0.5 });
    this.undecided += Number(cost > 0 && lowerBound <= 0);
    return cost === 0;
  }
}

function mix(p: number, q: number): number {
  const mixed = Math.imul(p ^ Math.imul(q + 1, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) ^ (mixed >>> 13);
}

/** Colour refinement: the same for isomorphic graphs, and seldom for others. */
function hashOf({ nodeClass, edgeClass, source, target, directed }: ClassifiedGraph): number {
  const colours = Array.from(nodeClass);
  const around = colours.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    for (let e = 0; e < source.length; e++) {
      const kind = 3 * edgeClass[e] + directed[e];
      around[source[e]] = (around[source[e]] + mix(colours[target[e]], kind)) | 0;
      around[target[e]] = (around[target[e]] + mix(colours[source[e]], kind + directed[e])) | 0;
    }
    for (let i = 0; i < colours.length; i++) colours[i] = mix(around[i], colours[i]);
  }
  return colours.reduce((sum, colour) => (sum + colour) | 0, 0);
}

/** Every change of class costs 1. */
function differences(first: Int32Array, second: Int32Array): Prices {
  const numbers = new Map<number, number>();
  const [firstClass, secondClass] = [first, second].map(classes =>
    classes.map(each => numbers.get(each) ?? numbers.set(each, numbers.size).size - 1),
  );
  const ones = new Float64Array(first.length).fill(1);
  const substitution = (from: number, to: number): number => Number(first[from] !== second[to]);
  return { deletion: ones, insertion: ones, substitution, firstClass, secondClass, classCount: numbers.size };
}
