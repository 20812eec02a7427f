import { Assignment } from '../numbers/assignment';
import type { Prices } from '../problem';
import type { Limits } from '../state/limits';

/** Costs that are nowhere above the true ones and obey the triangle inequality. */
export interface Metric {
  deletion: number;
  insertion: number;
  /** The least between different labels. */
  change: number;
  labels: [first: Int32Array, second: Int32Array];
  /** By two labels, where some changes cost more than others. */
  table?: Float64Array[];
}

/** Up to this many classes, every change between two of them is priced. */
const MAX_TABLED_CLASSES = 128;
/** Past this many pairs of labels that do not cancel, each change counts at the least. */
const MAX_ASSIGNED_PAIRS = 250_000;

/** One price for all changes, read from the cost expressions. With no time left, it tells no labels apart. */
export function metricOf(prices: Prices, limits: Limits): Metric {
  const [deletion, insertion] = [leastOf(prices.deletion), leastOf(prices.insertion)];
  const separation = limits.reached() ? undefined : prices.separation?.();
  const labels: Metric['labels'] = separation
    ? [separation.firstGroup, separation.secondGroup]
    : [new Int32Array(prices.deletion.length), new Int32Array(prices.insertion.length)];
  return { deletion, insertion, change: Math.min(separation?.least ?? 0, deletion + insertion), labels };
}

/**
 * The true price of each change, or that of a cheaper chain of changes. In a file of molecules under `fitted` costs
 * a new charge costs 0.4 and a new element 1, and one price for both would leave a gap of 60% for the element.
 * Nothing if there are too many classes. Only elements of one sort are priced with each other.
 */
export function tabledMetricOf(
  prices: Prices,
  sortOf: (side: number, element: number) => number = () => 0,
): Metric | undefined {
  const { classCount, firstClass, secondClass } = prices;
  if (classCount > MAX_TABLED_CLASSES) return undefined;
  const [deletion, insertion] = [leastOf(prices.deletion), leastOf(prices.insertion)];
  const [froms, tos] = [firstClass, secondClass].map((classOf, side) => {
    const samples = new Map<number, number>();
    classOf.forEach((own, element) => samples.set(own + classCount * sortOf(side, element), element));
    return [...samples.values()];
  });
  const table = Array.from({ length: classCount }, (_, own) =>
    new Float64Array(classCount).fill(deletion + insertion).fill(0, own, own + 1),
  );
  for (const from of froms) {
    for (const to of tos) {
      const row = table[firstClass[from]];
      if (sortOf(0, from) === sortOf(1, to))
        row[secondClass[to]] = Math.min(row[secondClass[to]], prices.substitution(from, to));
    }
  }
  table.forEach((onward, via) => {
    for (const row of table)
      for (let to = 0; to < classCount; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
  });
  const changes = table.flatMap((row, from) => [...row].filter((_, to) => to !== from));
  const change = changes.reduce((least, cost) => Math.min(least, cost), deletion + insertion);
  const isUniform = changes.every(cost => cost === change);
  return {
    deletion,
    insertion,
    change,
    labels: [firstClass, secondClass],
    table: isUniform ? undefined : table,
  };
}

export function pricesOf(...metrics: Metric[]): number[] {
  return metrics.flatMap(({ deletion, insertion, change, table = [] }) => [
    ...new Set([deletion, insertion, change, ...table.flatMap(row => [...row])]),
  ]);
}

/** The cheapest way to turn one sorted run of labels into another. */
export function runDistance(
  metric: Metric,
  from: Int32Array,
  fromStart: number,
  fromEnd: number,
  to: Int32Array,
  toStart: number,
  toEnd: number,
): number {
  let common = 0;
  for (let p = fromStart, q = toStart; p < fromEnd && q < toEnd;) {
    const order = from[p] - to[q];
    if (order <= 0) p++;
    if (order >= 0) q++;
    if (order === 0) common++;
  }
  const lost = fromEnd - fromStart - common;
  const gained = toEnd - toStart - common;
  const changed = Math.min(lost, gained);
  const changes =
    metric.table && changed && lost * gained <= MAX_ASSIGNED_PAIRS
      ? cheapestChanges(metric, from.subarray(fromStart, fromEnd), to.subarray(toStart, toEnd))
      : changed * metric.change;
  return changes + (lost - changed) * metric.deletion + (gained - changed) * metric.insertion;
}

/** What it costs to change as many as possible of the labels that do not cancel. */
function cheapestChanges({ table, deletion, insertion }: Metric, from: Int32Array, to: Int32Array): number {
  const [lost, gained]: number[][] = [[], []];
  for (let p = 0, q = 0; p < from.length || q < to.length;) {
    if (from[p] === to[q]) [p, q] = [p + 1, q + 1];
    else if (q === to.length || from[p] < to[q]) lost.push(from[p++]);
    else gained.push(to[q++]);
  }
  const apart = deletion + insertion;
  const gains = Float64Array.from(lost.flatMap(p => gained.map(q => apart - table![p][q])));
  const assignment = new Assignment();
  assignment.solveDense(gains, lost.length, gained.length);
  let [cost, left] = [0, Math.min(lost.length, gained.length)];
  lost.forEach((label, row) => {
    const column = assignment.columnOf[row];
    if (column >= 0) [cost, left] = [cost + table![label][gained[column]], left - 1];
  });
  return cost + left * apart;
}

function leastOf(costs: Float64Array): number {
  return costs.length ? costs.reduce((p, q) => Math.min(p, q)) : 0;
}
