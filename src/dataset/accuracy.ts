import { naturalOrder } from '../graph/text';
import { formatPercent, formatShare, plural } from '../graph/wording';
import type { Neighbours } from './nearest';

export interface Accuracy {
  correct: number;
  total: number;
  /** How many of the queries had their neighbours proven. */
  exact: number;
  classes: string[];
  /** `confusion[actual][predicted]`, by position in `classes`. */
  confusion: number[][];
  /** By class, the queries whose neighbours have no class. They count as wrong. Absent if there are none. */
  unclassified?: number[];
  /** How many queries with a class have no neighbour at all. They are not in `total`. Absent if there are none. */
  unmatched?: number;
}

export interface TestAccuracy extends Accuracy {
  interval: [low: number, high: number];
  /** The score of the test graphs that equal no training or validation graph. Absent if that is all of them. */
  withoutCopies?: Pick<Accuracy, 'correct' | 'total'>;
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

export type ClassLabels = (string | undefined)[];

/** A neighbour nearer than this share of the median nearest distance is a near duplicate. */
const DUPLICATE_SHARE = 0.1;

/** The commonest class among the neighbours that have one; in a tie, the class of the nearer one. */
export function vote({ nearest }: Pick<Neighbours, 'nearest'>, labels: ClassLabels): string | undefined {
  const votes = new Map<string, number>();
  for (const { index } of nearest) {
    const label = labels[index];
    if (label !== undefined) votes.set(label, (votes.get(label) ?? 0) + 1);
  }
  return [...votes].sort((p, q) => q[1] - p[1])[0]?.[0];
}

export function accuracyOf(results: Map<number, Neighbours>, labels: ClassLabels): Accuracy {
  const classes = [...new Set(labels)].filter(label => label !== undefined).sort(naturalOrder);
  const confusion = classes.map(() => classes.map(() => 0));
  const accuracy: Accuracy = { correct: 0, total: 0, exact: 0, classes, confusion };
  for (const [query, neighbours] of results) {
    const [actual, predicted] = [labels[query], vote(neighbours, labels)];
    if (actual === undefined) continue;
    if (!neighbours.nearest.length) {
      accuracy.unmatched = (accuracy.unmatched ?? 0) + 1;
      continue;
    }
    accuracy.total++;
    accuracy.exact += Number(neighbours.exact);
    accuracy.correct += Number(actual === predicted);
    if (predicted === undefined) (accuracy.unclassified ??= classes.map(() => 0))[classes.indexOf(actual)]++;
    else confusion[classes.indexOf(actual)][classes.indexOf(predicted)]++;
  }
  return accuracy;
}

/** Wilson's 95% interval for the share that would be right among more graphs of the same source. */
export function intervalOf({
  correct,
  total,
}: Pick<Accuracy, 'correct' | 'total'>): [low: number, high: number] {
  if (!total) return [0, 1];
  const z = 1.959964;
  const middle = (correct + z ** 2 / 2) / (total + z ** 2);
  const reach = (z * Math.sqrt((correct * (total - correct)) / total + z ** 2 / 4)) / (total + z ** 2);
  return [correct ? middle - reach : 0, correct < total ? middle + reach : 1];
}

export function formatInterval(accuracy: Pick<Accuracy, 'correct' | 'total'>): string {
  return intervalOf(accuracy).map(formatPercent).join(' to ');
}

/** The row that goes under the test figures, if some test graphs are copies of others that were seen. */
export function withoutCopiesRow({
  before,
  after,
}: Record<'before' | 'after', TestAccuracy>): string[] | undefined {
  if (!after.withoutCopies) return undefined;
  const shares = [before, after].map(({ withoutCopies: rest }) =>
    rest?.total ? formatShare(rest.correct, rest.total) : 'none left',
  );
  return [
    `Without ${plural(after.total - after.withoutCopies.total, 'duplicate')} of seen graphs`,
    ...shares,
  ];
}

/** Each graph with the nearest of the neighbours that won its vote, the nearest pairs first. */
export function votedPairsOf(results: Map<number, Neighbours>, labels: ClassLabels): NearPair[] {
  const winners = [...results].map(([query, found]): [number, Neighbours] => {
    const predicted = vote(found, labels);
    return [query, { ...found, nearest: found.nearest.filter(({ index }) => labels[index] === predicted) }];
  });
  return nearPairsOf(new Map(winners));
}

/** Each graph with its nearest neighbour, the nearest pairs first. */
function nearPairsOf(results: Map<number, Neighbours>): NearPair[] {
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

export function findingsOf(results: Map<number, Neighbours>, labels: ClassLabels): Findings {
  const pairs = nearPairsOf(results);
  const threshold = DUPLICATE_SHARE * (pairs[pairs.length >> 1]?.distance ?? 0);
  const isRepeat = ({ query, neighbour }: NearPair): boolean =>
    neighbour < query && results.get(neighbour)?.nearest[0]?.index === query;
  return {
    nearDuplicates: pairs.filter(pair => pair.distance <= threshold && !isRepeat(pair)),
    suspects: votedPairsOf(results, labels).filter(
      ({ query, neighbour }) =>
        labels[query] !== undefined && labels[neighbour] !== undefined && labels[neighbour] !== labels[query],
    ),
  };
}
