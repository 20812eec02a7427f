// Learns a table of costs from the classes. A path's cost is linear in the table, so with the paths held still any
// table can be judged without a solver: fit it to the paths, solve again under it, and repeat.
//
// A table is good if each graph is much nearer to its own class, at d⁺, than to any other, at d⁻. The loss goes by
// (d⁺ − d⁻) / (d⁺ + d⁻), as in generalised learning vector quantisation, so shrinking all costs gains nothing.
import { withEntry, type CostTable } from '../costs/tables/table';
import { seededRandom } from '../solver/numbers/hash';
import type { ClassLabels } from './accuracy';
import { NO_LABEL, type LabelEdits } from './label-edits';
import type { LabelPrices } from './labels';

/** A graph, and the candidates for its nearest of its own class and of the others. */
export interface TrainingQuery {
  query: number;
  own: number[];
  others: number[];
}

/** The paths from a training query to its nearest graphs of its own class, and of the others. */
export type NearestPaths = [own: LabelEdits[], others: LabelEdits[]];

export const ROUNDS = 4;
/** How many neighbours of the own class, and of the others, a round solves for. */
export const NEIGHBOUR_COUNT = 3;

/** Seconds a pair, at most. A path need not be proven optimal to be learnt from. */
export const LEARNING_TIME_LIMIT = 0.1;

/** The paths are optimal only near the table that they were found under. A round scales a cost by e to this at most. */
const MAX_STEP = 1.2;
/** The weight of the regulariser, which keeps a cost near its start unless several graphs pull it away. */
const REGULARISATION = 0.25;
/** The higher, the less a graph counts once it is on the right side. */
const STEEPNESS = 2;
/** The higher, the more the nearest neighbour outweighs the next. */
const NEARNESS = 2;
/** A substitution that costs a deletion and an insertion is in few paths, and nothing could be learnt about it. */
const MAX_START_SHARE = 0.75;
const DESCENT = { steps: 150, rate: 0.04 };

/** Its cost is `rest`, plus each weight times the scale of its entry. */
interface Path {
  rest: number;
  weights: [entry: number, weight: number][];
}

/** For each training query, of its own class and of the others: all the paths found so far to each neighbour. */
type KnownPaths = Map<number, Path[]>[][];

/**
 * Two for each query: among all the graphs, and among a few picked at random. A graph's nearest tend to have its very
 * labels, so they alone seldom show that two labels are interchangeable.
 */
export function trainingQueriesOf(queries: number[], graphs: number[], labels: ClassLabels): TrainingQuery[] {
  const random = seededRandom(1);
  const few = (all: number[]): number[] => {
    const left = [...all];
    return all.slice(0, NEIGHBOUR_COUNT).map(() => left.splice(Math.floor(random() * left.length), 1)[0]);
  };
  return queries.flatMap(query => {
    const own = graphs.filter(index => index !== query && labels[index] === labels[query]);
    const others = graphs.filter(index => labels[index] !== labels[query]);
    return [
      { query, own, others },
      { query, own: few(own), others: few(others) },
    ];
  });
}

/**
 * The table after each round. `solve` gives the nearest paths of the same queries each time, under the table that it
 * is given.
 */
export async function learnTable(
  prices: LabelPrices,
  existing: CostTable,
  rounds: number,
  solve: (table: CostTable) => Promise<NearestPaths[]>,
): Promise<CostTable[]> {
  const start = new StartCosts(prices);
  const known: KnownPaths = [];
  const tables: CostTable[] = [];
  let logScales: Float64Array = new Float64Array(start.entryCount);
  while (tables.length < rounds) {
    (await solve(tables.at(-1) ?? start.scaled(logScales, existing))).forEach((rivals, query) => {
      rivals.forEach((found, side) => {
        const byNeighbour = (known[query] ??= [new Map(), new Map()])[side];
        for (const each of found)
          byNeighbour.set(each.neighbour, [
            ...(byNeighbour.get(each.neighbour) ?? []),
            start.pathOf(each, logScales),
          ]);
      });
    });
    logScales = descend(known, logScales);
    tables.push(start.scaled(logScales, existing));
  }
  return tables;
}

/** What is learnt is a scale for each pair of labels, both ways, and one for each label's deletion and insertion. */
class StartCosts {
  readonly entryCount: number;

  constructor(private readonly prices: LabelPrices) {
    this.entryCount = prices.labels.length ** 2;
  }

  scaled(logScales: Float64Array, existing: CostTable): CostTable {
    const { labels } = this.prices;
    let table = existing;
    labels.forEach((label, from) => {
      for (let to = from + 1; to < labels.length; to++) {
        const cost = this.costOf(from, to, logScales);
        if (cost < Infinity) table = withEntry(table, { kind: 'substitute', label, other: labels[to], cost });
      }
      table = withEntry(table, { kind: 'delete', label, cost: this.costOf(from, NO_LABEL, logScales) });
      table = withEntry(table, { kind: 'insert', label, cost: this.costOf(NO_LABEL, from, logScales) });
    });
    return table;
  }

  pathOf({ cost, edits }: LabelEdits, logScales: Float64Array): Path {
    const weights = new Map<number, number>();
    let rest = cost;
    for (const [from, to] of edits.filter(edit => this.startOf(...edit) < Infinity)) {
      const entry = this.entryOf(from, to);
      weights.set(entry, (weights.get(entry) ?? 0) + this.startOf(from, to));
      rest -= this.costOf(from, to, logScales);
    }
    return { rest: Math.max(0, rest), weights: [...weights] };
  }

  private entryOf(from: number, to: number): number {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    return (low === NO_LABEL ? high : low) * this.prices.labels.length + high;
  }

  private costOf(from: number, to: number, logScales: Float64Array): number {
    return Number((this.startOf(from, to) * Math.exp(logScales[this.entryOf(from, to)])).toPrecision(3));
  }

  /** Infinite for a forbidden pair, which stays so. No scale would move a substitution from 0, so it starts higher. */
  private startOf(from: number, to: number): number {
    const { substitute, delete: deletion, insert: insertion } = this.prices;
    if (from === NO_LABEL || to === NO_LABEL) return from === NO_LABEL ? insertion[to] : deletion[from];
    const given = ((substitute[from][to] ?? Infinity) + (substitute[to][from] ?? Infinity)) / 2;
    const detour = (deletion[from] + insertion[to] + deletion[to] + insertion[from]) / 2;
    return given === Infinity ? given : Math.min(given || detour / 4, MAX_START_SHARE * detour);
  }
}

/** Gradient descent with Adam's step sizes, since one label may be a thousand times as common as another. */
function descend(known: KnownPaths, from: Float64Array): Float64Array {
  const logScales = from.slice();
  const [mean, square] = [new Float64Array(from.length), new Float64Array(from.length)];
  for (let step = 1; step <= DESCENT.steps; step++) {
    const rate = DESCENT.rate * (1 - step / DESCENT.steps);
    gradientOf(known, logScales).forEach((slope, entry) => {
      mean[entry] += 0.1 * (slope - mean[entry]);
      square[entry] += 0.01 * (slope ** 2 - square[entry]);
      const move = mean[entry] / (1 - 0.9 ** step) / (Math.sqrt(square[entry] / (1 - 0.99 ** step)) + 1e-8);
      const moved = logScales[entry] - rate * move;
      logScales[entry] = Math.min(from[entry] + MAX_STEP, Math.max(from[entry] - MAX_STEP, moved));
    });
  }
  return logScales;
}

/** Of Σ log(1 + exp(STEEPNESS · margin)) over the graphs, plus REGULARISATION · Σ logScale². */
function gradientOf(known: KnownPaths, logScales: Float64Array): Float64Array {
  const scales = logScales.map(Math.exp);
  const gradient = logScales.map(logScale => 2 * REGULARISATION * logScale);
  for (const sides of known) {
    if (sides.some(side => !side.size)) continue;
    const [own, others] = sides.map(side => softNearest(side, scales));
    const sum = own.distance + others.distance;
    const slope = STEEPNESS / (1 + Math.exp((STEEPNESS * (others.distance - own.distance)) / sum));
    for (const [side, pull] of [
      [own, others.distance],
      [others, -own.distance],
    ] as const) {
      for (const { path, cost } of side.cheapest) {
        const share = (side.distance / cost) ** (NEARNESS + 1) / side.cheapest.length;
        const factor = (2 * slope * pull * share) / sum ** 2;
        for (const [entry, weight] of path.weights) gradient[entry] += factor * weight * scales[entry];
      }
    }
  }
  return gradient;
}

/** A power mean of the distances to the nearest few neighbours, each by its cheapest known path. */
function softNearest(
  byNeighbour: Map<number, Path[]>,
  scales: Float64Array,
): { distance: number; cheapest: { path: Path; cost: number }[] } {
  const priced = (path: Path): { path: Path; cost: number } => ({
    path,
    cost: path.weights.reduce((sum, [entry, weight]) => sum + weight * scales[entry], path.rest + 1e-9),
  });
  const cheapest = [...byNeighbour.values()]
    .map(paths => paths.map(priced).reduce((p, q) => (q.cost < p.cost ? q : p)))
    .sort((p, q) => p.cost - q.cost)
    .slice(0, NEIGHBOUR_COUNT);
  const mean = cheapest.reduce((sum, { cost }) => sum + cost ** -NEARNESS, 0) / cheapest.length;
  return { distance: mean ** (-1 / NEARNESS), cheapest };
}
