import type { Neighbours } from './nearest';

export interface Accuracy {
  correct: number;
  total: number;
  /** How many of the queries had their neighbours proven. */
  exact: number;
  classes: string[];
  /** `confusion[actual][predicted]`, by position in `classes`. */
  confusion: number[][];
}

/** A graph and its nearest neighbour, by index. */
export interface NearPair {
  query: number;
  neighbour: number;
  distance: number;
}

/** What is worth a look in a data set. */
export interface Findings {
  nearDuplicates: NearPair[];
  /** Graphs whose neighbours vote for another class. */
  suspects: NearPair[];
}

export type Labels = (string | undefined)[];

/** A neighbour nearer than this share of the median nearest distance is a near duplicate. */
const DUPLICATE_SHARE = 0.1;

export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The commonest class among the neighbours; in a tie, the class of the nearer one. */
export function vote({ nearest }: Neighbours, labels: Labels): string | undefined {
  const votes = new Map<string | undefined, number>();
  for (const { index } of nearest) votes.set(labels[index], (votes.get(labels[index]) ?? 0) + 1);
  return [...votes].sort((p, q) => q[1] - p[1])[0]?.[0];
}

export function accuracyOf(results: Map<number, Neighbours>, labels: Labels): Accuracy {
  const classes = [...new Set(labels)].filter(label => label !== undefined).sort(byName);
  const confusion = classes.map(() => classes.map(() => 0));
  const accuracy = { correct: 0, total: 0, exact: 0, classes, confusion };
  for (const [query, neighbours] of results) {
    const [actual, predicted] = [labels[query], vote(neighbours, labels)];
    if (actual === undefined) continue;
    accuracy.total++;
    accuracy.exact += Number(neighbours.exact);
    accuracy.correct += Number(actual === predicted);
    if (predicted !== undefined) confusion[classes.indexOf(actual)][classes.indexOf(predicted)]++;
  }
  return accuracy;
}

/** Each graph with its nearest neighbour, the nearest pairs first. */
export function nearPairsOf(results: Map<number, Neighbours>): NearPair[] {
  return [...results]
    .flatMap(([query, { nearest }]) =>
      nearest.slice(0, 1).map(({ index, distance }) => ({ query, neighbour: index, distance })),
    )
    .sort((p, q) => p.distance - q.distance || p.query - q.query);
}

/** Two graphs that are each other's nearest become one entry. */
export function eachPairOnce(pairs: NearPair[]): (NearPair & { isMutual: boolean })[] {
  const once = new Map<string, NearPair & { isMutual: boolean }>();
  for (const pair of pairs) {
    const mirror = once.get(`${pair.neighbour} ${pair.query}`);
    if (mirror) mirror.isMutual = true;
    else once.set(`${pair.query} ${pair.neighbour}`, { ...pair, isMutual: false });
  }
  return [...once.values()];
}

export function findingsOf(results: Map<number, Neighbours>, labels: Labels): Findings {
  const pairs = nearPairsOf(results);
  const threshold = DUPLICATE_SHARE * (pairs[pairs.length >> 1]?.distance ?? 0);
  const isRepeat = ({ query, neighbour }: NearPair): boolean =>
    neighbour < query && results.get(neighbour)?.nearest[0]?.index === query;
  return {
    nearDuplicates: pairs.filter(pair => pair.distance <= threshold && !isRepeat(pair)),
    suspects: pairs.filter(
      ({ query }) => labels[query] !== undefined && vote(results.get(query)!, labels) !== labels[query],
    ),
  };
}
