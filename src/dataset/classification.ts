import {
  accuracyOf,
  findingsOf,
  vote,
  votedPairsOf,
  type Accuracy,
  type Findings,
  type ClassLabels,
  type NearPair,
} from './accuracy';
import type { Neighbours } from './nearest';

export type Results = Map<number, Neighbours>;

/** How some costs classify a data set's graphs, or so far a sample of them. */
export interface Classification {
  accuracy: Accuracy;
  /** Each graph classified, with the nearest of the neighbours that won its vote. */
  pairs: NearPair[];
  /** Present for an estimate: how many graphs with a class the sample stands for. */
  sampleOf?: number;
  /** Absent for an estimate. */
  findings?: Findings;
  /** What differs from the saved costs, among the graphs classified. */
  change?: { before: Accuracy; madeRight: NearPair[]; madeWrong: NearPair[] };
}

const FIRST_SAMPLE = 15;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The graphs in an order whose every beginning is spread evenly over the list, and so over its classes. */
export function spreadOut(graphs: number[]): number[] {
  const turn = (at: number): number => (at * GOLDEN_RATIO) % 1;
  return [...graphs.keys()].sort((p, q) => turn(p) - turn(q)).map(at => graphs[at]);
}

/** The queries, spread out, in batches that double. */
export function growingSamples(queries: number[]): number[][] {
  const order = spreadOut(queries);
  const batches: number[][] = [];
  for (let size = FIRST_SAMPLE; order.length; size *= 2) batches.push(order.splice(0, size));
  return batches;
}

export function classificationOf(
  results: Results,
  queries: number[],
  labels: ClassLabels,
  saved?: Results,
): Classification {
  const pairs = votedPairsOf(results, labels);
  const isRight = (each: Results, query: number): boolean => vote(each.get(query)!, labels) === labels[query];
  const turned = pairs.filter(
    ({ query }) => saved && labels[query] !== undefined && isRight(saved, query) !== isRight(results, query),
  );
  return {
    accuracy: accuracyOf(results, labels),
    pairs,
    ...(results.size < queries.length
      ? { sampleOf: queries.filter(query => labels[query] !== undefined).length }
      : { findings: findingsOf(results, labels) }),
    change: saved && {
      before: accuracyOf(saved, labels),
      madeRight: turned.filter(({ query }) => isRight(results, query)),
      madeWrong: turned.filter(({ query }) => !isRight(results, query)),
    },
  };
}
