import { classificationOf, growingSamples, type Results } from '../../dataset/classification';
import { DEFAULT_TRIALS, type Values } from '../../dataset/tuning';
import { InputError } from '../../graph/diagnostic';
import type { DataSetJob, MessageToDataSetView } from '../../protocol/dataset-view';
import type { JobControl } from '../../runtime/dataset/jobs';
import { CellStream } from './cell-stream';
import type { OpenDataSet } from './open';

const SIMILAR_COUNT = 10;
/** The view keeps a pixel and a number for each cell. */
const MOST_GRAPHS_IN_HEAT_MAP = 4000;

interface Order {
  data: OpenDataSet;
  /** The sliders that were moved, if any. */
  values?: Values;
  within?: number;
  /** Those to search. */
  parameters: string[];
  cacheFolder?: string;
  control: JobControl;
  send(message: MessageToDataSetView): void;
}

/** What each job of the view does. */
export const WORK: Record<DataSetJob, (order: Order) => Promise<void>> = { matrix, similar, classify, tune };

/** The neighbours under the saved costs, which a move is compared with. */
const savedResults = new WeakMap<OpenDataSet, Results>();

function ownGraphs({ summary }: OpenDataSet): number[] {
  return [...Array(summary.ownCount).keys()];
}

async function matrix({ data, values, cacheFolder, control, send }: Order): Promise<void> {
  if (data.summary.ownCount > MOST_GRAPHS_IN_HEAT_MAP) {
    throw new InputError({
      cause: `The heat map takes at most ${MOST_GRAPHS_IN_HEAT_MAP} graphs. Use graph-diff matrix on the command line.`,
    });
  }
  const stream = new CellStream(cells => send({ type: 'cells', cells }));
  await data
    .jobsWith(values)
    .matrix({
      ...control,
      // Every stop of a slider would leave a file there.
      cacheFolder: values ? undefined : cacheFolder,
      onStart: known => stream.addKnown(known),
      onCells: cells => stream.add(cells),
    })
    .finally(() => stream.flush());
}

async function similar({ data, values, within, control, send }: Order): Promise<void> {
  const { query } = data.summary;
  if (query === undefined)
    throw new InputError({ cause: 'The graph itself is among the files that are left out.' });
  const wanted = { count: within === undefined ? SIMILAR_COUNT : Infinity, within: within ?? Infinity };
  const results = await data.jobsWith(values).search([query], ownGraphs(data), wanted, control);
  send({ type: 'similar', neighbours: results.get(query)!, within });
}

/** Reports after each of ever larger samples. The last report is of all graphs. */
async function classify({ data, values, control, send }: Order): Promise<void> {
  const own = ownGraphs(data);
  const queries = data.test ?? own;
  const labels = data.summary.members.map(({ label }) => label);
  const needsSaved = values && !savedResults.has(data);
  const results: Results = new Map();
  const find = (some: number[], at?: Values): Promise<Results> =>
    data.jobsWith(at).neighbours(some, own, 1, {
      signal: control.signal,
      onProgress: done => control.onProgress?.(results.size + done, queries.length * (needsSaved ? 2 : 1)),
    });
  const report = (all = results): void =>
    send({
      type: 'classified',
      classification: classificationOf(all, queries, labels, values && savedResults.get(data)),
    });

  if (!values && savedResults.has(data)) return report(savedResults.get(data));
  for (const batch of growingSamples(queries)) {
    for (const [query, neighbours] of await find(batch, values)) results.set(query, neighbours);
    report();
  }
  if (!values) savedResults.set(data, results);
  else if (needsSaved) {
    savedResults.set(data, await find(queries));
    report();
  }
}

async function tune({ data, values, parameters, control, send }: Order): Promise<void> {
  const plan = { parameters, trials: DEFAULT_TRIALS, count: 1, training: ownGraphs(data), test: data.test };
  const tuning = await data.jobsWith(values).tune(plan, control);
  // The figures hold for the other sliders as they stood.
  send({ type: 'tuned', tuning: { ...tuning, values: { ...values, ...tuning.values } } });
}
