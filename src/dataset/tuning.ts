// Chooses parameter values, a table and k, and then reports on graphs that had no part in any choice.
import type { CostTables } from '../costs/tables/table';
import { naturalOrder } from '../graph/text';
import { accuracyOf, intervalOf, type Accuracy, type ClassLabels, type TestAccuracy } from './accuracy';
import { ROUNDS } from './learning';
import type { Neighbours } from './nearest';

export type Values = Record<string, number>;

/** Changes to the costs that are not saved. */
export interface Trial {
  values?: Values;
  tables?: CostTables;
}

export interface TuningPlan {
  start: Values;
  /** Of the parameters to search. */
  ranges: Record<string, [min: number, max: number]>;
  /** How many settings to try, the start included. */
  trials: number;
  /** The values of k to choose from. */
  counts: number[];
  labels: ClassLabels;
  training: number[];
  /** Graphs to make the choices on. With none, the training graphs are cross-validated. */
  validation?: number[];
  /** Graphs that no choice may see. With none, a third of each class is kept back. */
  test?: number[];
  search(
    trial: Trial,
    queries: number[],
    references: number[],
    count: number,
  ): Promise<Map<number, Neighbours>>;
  /** The groups of graphs that are equal under the costs at the start. */
  duplicates(): Promise<number[][]>;
  /** Given if a table is to be learnt: the tables after each round on these graphs. */
  learn?(values: Values, graphs: number[], rounds: number): Promise<CostTables[]>;
  onProgress(done: number, total: number): void;
}

export interface Score extends Accuracy {
  /** How many neighbours voted. */
  neighbours: number;
}

export interface Tuning {
  values: Values;
  /** Absent unless a table was learnt that did at least as well as the costs without it. */
  tables?: CostTables;
  /** How many rounds of learning were best; 0 if none helped. */
  rounds?: number;
  trials: number;
  /** The k that was chosen. */
  neighbours: number;
  chosenBy: 'validation' | 'leave-one-out' | 'cross-validation';
  /** The start and the result, each with its own best k: where they were chosen, and on the test graphs. */
  searched: { before: Score; after: Score };
  unseen: Record<'before' | 'after', Score & TestAccuracy>;
}

interface Fold {
  queries: number[];
  references: number[];
}

export const DEFAULT_TRIALS = 30;
/** Without a validation set, a trial classifies at most this many of the training graphs. */
const MAX_QUERIES = 300;
const FINEST_STEP = 1 / 64;
const FOLDS = 3;

export function evenSample<Item>(items: Item[], max: number): Item[] {
  return items.filter((_, at) => at % (Math.ceil(items.length / max) || 1) === 0);
}

export async function tune(plan: TuningPlan): Promise<Tuning> {
  const { start, labels, validation, counts } = plan;
  const byClass = plan.training.toSorted((p, q) => naturalOrder(labels[p] ?? '', labels[q] ?? '') || p - q);
  const test = plan.test ?? byClass.filter((_, at) => at % 3 === 2);
  const training = plan.test ? byClass : byClass.filter((_, at) => at % 3 !== 2);
  const whole = { queries: validation ?? evenSample(training, MAX_QUERIES), references: training };
  // Leave-one-out would overrate a learnt table, which has been fitted to the very graph that is left out.
  const folds = validation || !plan.learn ? [whole] : foldsOf(training);

  const isSearching = Object.keys(plan.ranges).length > 0;
  const learning = plan.learn ? ROUNDS * (folds.length + 1) + Number(!validation) : 0;
  const total = (isSearching ? plan.trials : 1) + learning + 3;
  let done = 0;
  /** `trialOf` gives the costs for each fold. Of equally good values of k, the least wins. */
  const score = async (trialOf: (fold: number) => Trial): Promise<Score> => {
    const results: [number, Neighbours][] = [];
    for (const [at, { queries, references }] of folds.entries())
      for (const result of await plan.search(trialOf(at), queries, references, Math.max(...counts)))
        results.push(result);
    plan.onProgress(Math.min(total, ++done), total);
    const scores = counts.map(count => ({
      ...accuracyOf(
        new Map(
          results.map(([query, found]) => [query, { ...found, nearest: found.nearest.slice(0, count) }]),
        ),
        labels,
      ),
      neighbours: count,
    }));
    return scores.sort((p, q) => q.correct - p.correct || p.neighbours - q.neighbours)[0];
  };

  const before = await score(() => ({ values: start }));
  const found = await searchParameters(plan, before, values => score(() => ({ values })));
  const { values, trials } = found;
  let after = found.best;
  let [tables, rounds]: [CostTables?, number?] = [];
  if (plan.learn) {
    const learnt: CostTables[][] = [];
    for (const { references } of folds) {
      learnt.push(await plan.learn(values, references, ROUNDS));
      plan.onProgress(Math.min(total, (done += ROUNDS)), total);
    }
    const scores = [after];
    for (let round = 0; round < ROUNDS; round++)
      scores.push(await score(fold => ({ values, tables: learnt[fold][round] })));
    rounds = bestRound(scores);
    after = scores[rounds];
    if (rounds) tables = (validation ? learnt[0] : await plan.learn(values, training, rounds))[rounds - 1];
  }

  const copies = copiesOf(new Set([...training, ...(validation ?? [])]), await plan.duplicates());
  const tested = async (trial: Trial, { neighbours }: Score): Promise<Score & TestAccuracy> => {
    const results = await plan.search(trial, test, training, neighbours);
    plan.onProgress(Math.min(total, ++done), total);
    const all = accuracyOf(results, labels);
    const rest = accuracyOf(new Map([...results].filter(([query]) => !copies.has(query))), labels);
    return {
      ...all,
      neighbours,
      interval: intervalOf(all),
      ...(rest.total < all.total && { withoutCopies: { correct: rest.correct, total: rest.total } }),
    };
  };
  const unseenBefore = await tested({ values: start }, before);
  return {
    values,
    tables,
    rounds,
    trials,
    neighbours: after.neighbours,
    chosenBy: validation ? 'validation' : plan.learn ? 'cross-validation' : 'leave-one-out',
    searched: { before, after },
    unseen: {
      before: unseenBefore,
      after: after === before ? unseenBefore : await tested({ values, tables }, after),
    },
  };
}

/** A test graph with a copy among the graphs that were seen has its answer at distance 0, whatever the costs. */
function copiesOf(seen: Set<number>, duplicates: number[][]): Set<number> {
  return new Set(duplicates.filter(group => group.some(index => seen.has(index))).flat());
}

/**
 * The last round within a standard error of the best, since a later table is more settled. It must not be worse than
 * round 0, which has no table.
 */
function bestRound(scores: Score[]): number {
  const best = Math.max(...scores.map(({ correct }) => correct));
  const error = Math.sqrt(best * (1 - best / scores[0].total)) || 0;
  return scores.findLastIndex(({ correct }) => correct >= Math.max(scores[0].correct, best - error));
}

/** The graphs come sorted by class, so each fold has its share of every class. */
function foldsOf(training: number[]): Fold[] {
  return Array.from({ length: FOLDS }, (_, fold) => ({
    queries: evenSample(
      training.filter((_, at) => at % FOLDS === fold),
      MAX_QUERIES / FOLDS,
    ),
    references: training.filter((_, at) => at % FOLDS !== fold),
  }));
}

/** Compass search: tries a step up and down in each parameter, and halves the step when none is better. */
async function searchParameters(
  { start, ranges, trials }: TuningPlan,
  before: Score,
  score: (values: Values) => Promise<Score>,
): Promise<{ values: Values; best: Score; trials: number }> {
  const tried = new Set([JSON.stringify(start)]);
  let found = { values: start, best: before };
  for (let step = 1 / 4; step >= FINEST_STEP;) {
    const last = found;
    for (const [name, [min, max]] of Object.entries(ranges)) {
      for (const sign of [-1, 1]) {
        const moved = Number((found.values[name] + sign * step * (max - min)).toPrecision(4));
        const values = { ...found.values, [name]: Math.min(max, Math.max(min, moved)) };
        if (tried.size >= trials || tried.has(JSON.stringify(values))) continue;
        tried.add(JSON.stringify(values));
        const scored = await score(values);
        if (scored.correct > found.best.correct) found = { values, best: scored };
      }
    }
    if (found === last) step /= 2;
  }
  return { ...found, trials: tried.size };
}
