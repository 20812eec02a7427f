import { prepareGraph } from '../costs/prepare';
import { distanceOf, type Measure } from './distance';
import { Twins } from './twins';

export interface Duplicates {
  /** Two graphs or more each, in the order of the store. */
  groups: number[][];
  /** How many pairs were alike, but neither shown equal nor told apart within the time limit. */
  undecided: number;
}

/** Any cut-off above 0 finds the distances of 0. */
const CUTOFF = 1e-9;

/** The groups of graphs that are isomorphic, with equal values in all the attributes that the costs read. */
export function findDuplicates(measure: Measure): Duplicates {
  const { graphs, options } = measure;
  const { shapeOf } = graphs;
  const finder = shapeOf ? new Twins(shapeOf, Infinity, options) : new ZeroDistances(measure);
  const groups = new Map<number, number[]>();
  for (let index = 0; index < graphs.reader.size && !options.isCancelled?.(); index++) {
    const first = finder.firstOf(index);
    if (first !== index && !groups.get(first)?.push(index)) groups.set(first, [first, index]);
  }
  return { groups: [...groups.values()].sort((p, q) => p[0] - q[0]), undecided: finder.undecided };
}

/** For costs under which a price depends on the pair: graphs of one size are duplicates if their distance is 0. */
class ZeroDistances {
  undecided = 0;
  private readonly bySize = new Map<string, number[]>();

  constructor(private readonly measure: Measure) {}

  firstOf(index: number): number {
    const { graphs } = this.measure;
    const { nodes, edges } = prepareGraph(graphs.reader.graph(index), graphs.model).graph;
    const size = `${nodes.length} ${edges.length}`;
    const firsts = this.bySize.get(size) ?? this.bySize.set(size, []).get(size)!;
    const first = firsts.find(other => {
      const { distance, lowerBound } = distanceOf(graphs.problem(other, index), this.measure, CUTOFF);
      this.undecided += Number(distance > 0 && lowerBound <= 0);
      return distance === 0;
    });
    if (first === undefined) firsts.push(index);
    return first ?? index;
  }
}
