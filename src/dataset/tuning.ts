import { byName, type Accuracy, type Labels } from './accuracy';

export type Values = Record<string, number>;

export interface TuningPlan {
  start: Values;
  ranges: Record<string, [min: number, max: number]>;
  /** How many settings to try, the start included. */
  trials: number;
  labels: Labels;
  training: number[];
  /** Graphs that the search must not see. With none, a third of each class is kept back. */
  test?: number[];
  classify(values: Values, queries: number[], references: number[]): Promise<Accuracy>;
  onProgress(done: number, total: number): void;
}

export interface Tuning {
  values: Values;
  trials: number;
  /** Accuracy of the start and of the best values: leave-one-out on the graphs searched on, and on unseen graphs. */
  searched: { before: Accuracy; after: Accuracy };
  unseen: { before: Accuracy; after: Accuracy };
}

/** Each trial classifies at most this many of the training graphs. */
const MOST_QUERIES = 300;
const FINEST_STEP = 1 / 64;

/** Compass search: tries a step up and down in each parameter, and halves the step when none is better. */
export async function tuneParameters(plan: TuningPlan): Promise<Tuning> {
  const { start, ranges, classify } = plan;
  const byClass = plan.training.toSorted(
    (p, q) => byName(plan.labels[p] ?? '', plan.labels[q] ?? '') || p - q,
  );
  const test = plan.test ?? byClass.filter((_, at) => at % 3 === 2);
  const training = plan.test ? byClass : byClass.filter((_, at) => at % 3 !== 2);
  const queries = training.filter((_, at) => at % Math.ceil(training.length / MOST_QUERIES) === 0);

  const tried = new Set([JSON.stringify(start)]);
  const before = await classify(start, queries, training);
  let best = { values: start, accuracy: before };
  for (let step = 1 / 4; step >= FINEST_STEP;) {
    const last = best;
    for (const [name, [min, max]] of Object.entries(ranges)) {
      for (const sign of [-1, 1]) {
        const moved = Number((best.values[name] + sign * step * (max - min)).toPrecision(4));
        const values = { ...best.values, [name]: Math.min(max, Math.max(min, moved)) };
        if (tried.size >= plan.trials || tried.has(JSON.stringify(values))) continue;
        plan.onProgress(tried.size, plan.trials + 2);
        tried.add(JSON.stringify(values));
        const accuracy = await classify(values, queries, training);
        if (accuracy.correct > best.accuracy.correct) best = { values, accuracy };
      }
    }
    if (best === last) step /= 2;
  }
  plan.onProgress(plan.trials, plan.trials + 2);
  const unseenBefore = await classify(start, test, training);
  const unseenAfter = best.values === start ? unseenBefore : await classify(best.values, test, training);
  return {
    values: best.values,
    trials: tried.size,
    searched: { before, after: best.accuracy },
    unseen: { before: unseenBefore, after: unseenAfter },
  };
}

export const DEFAULT_TRIALS = 30;
