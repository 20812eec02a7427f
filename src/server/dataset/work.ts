import type { TableName } from '../../costs/tables/table';
import { AUDIT_TIME_LIMIT, CHECKS } from '../../dataset/audit';
import { classificationOf, growingSamples, type Results } from '../../dataset/classification';
import { alignedWith, embed, landmarksOf, type MapPoint } from '../../dataset/embedding';
import { DEFAULT_TRIALS, evenSample, type Trial } from '../../dataset/tuning';
import { InputError } from '../../graph/diagnostic';
import type { DataSetJob, MessageToDataSetView } from '../../protocol/dataset-view';
import type { DataSetRequest } from '../../protocol/server';
import { auditDataSet } from '../../runtime/dataset/auditing';
import type { JobControl } from '../../runtime/dataset/jobs';
import { rectangleOf } from '../../runtime/dataset/rectangle';
import { tuneDataSet } from '../../runtime/dataset/tune';
import { CellStream } from './cell-stream';
import type { OpenDataSet } from './open';

const SIMILAR_COUNT = 10;
/** The view keeps a pixel and a number for each cell of the heat map, and an element for each point of the map. */
const MAX_GRAPHS_DRAWN = 4000;
/** Seconds a pair. A map is rough anyway, and a good path is found long before its proof. */
const MAP_TIME_LIMIT = 0.02;
const MAX_GRAPHS_FOR_LABELS = 5000;

interface Order {
  data: OpenDataSet;
  request: DataSetRequest;
  /** The sliders that were moved and the tables that were changed, if any. */
  trial?: Trial;
  /** The parameters to search, the attribute to learn, or the audit's checks. */
  parameters: string[];
  cacheFolder?: string;
  control: JobControl;
  send(message: MessageToDataSetView): void;
}

/** What each job of the view does. One may end with changes to the costs, for the view to try out. */
export const WORK: Record<DataSetJob, (order: Order) => Promise<Trial | void>> = {
  matrix,
  similar,
  classify,
  tune,
  table,
  learn,
  audit,
  map,
};

/** The neighbours under the saved costs, which a move is compared with. */
const savedResults = new WeakMap<OpenDataSet, { count: number; results: Results }>();
const lastMaps = new WeakMap<OpenDataSet, MapPoint[]>();

function requireDrawable({ own }: OpenDataSet, what: string): void {
  if (own.length > MAX_GRAPHS_DRAWN)
    throw new InputError({
      cause: `The ${what} takes at most ${MAX_GRAPHS_DRAWN} graphs. Use graph-diff matrix on the command line.`,
    });
}

async function matrix({ data, trial, cacheFolder, control, send }: Order): Promise<void> {
  requireDrawable(data, 'heat map');
  const stream = new CellStream(cells => send({ type: 'cells', cells }));
  await data
    .jobsWith(trial)
    .matrix({
      ...control,
      count: data.own.length,
      // Every stop of a slider would leave a file there.
      cacheFolder: trial ? undefined : cacheFolder,
      onStart: known => stream.addKnown(known),
      onCells: cells => stream.add(cells),
    })
    .finally(() => stream.flush());
}

async function similar({ data, trial, request: { within }, control, send }: Order): Promise<void> {
  const { query } = data.summary;
  if (query === undefined)
    throw new InputError({ cause: 'The graph itself is among the files that are left out.' });
  const wanted = { count: within === undefined ? SIMILAR_COUNT : Infinity, within: within ?? Infinity };
  const results = await data.jobsWith(trial).search([query], data.own, wanted, control);
  send({ type: 'similar', neighbours: results.get(query)!, within });
}

/** Reports after each of ever larger samples. The last report is of all graphs. */
async function classify({ data, trial, request, control, send }: Order): Promise<void> {
  const { neighbours: count = 1 } = request;
  const queries = data.test ?? data.own;
  const labels = data.summary.members.map(({ label }) => label);
  let saved = savedResults.get(data)?.count === count ? savedResults.get(data)!.results : undefined;
  const needsSaved = trial && !saved;
  const results: Results = new Map();
  const find = (some: number[], under?: Trial): Promise<Results> =>
    data.jobsWith(under).neighbours(some, data.own, count, {
      signal: control.signal,
      onProgress: done => control.onProgress?.(results.size + done, queries.length * (needsSaved ? 2 : 1)),
    });
  const report = (all = results): void =>
    send({ type: 'classified', classification: classificationOf(all, queries, labels, trial && saved) });

  if (!trial && saved) return report(saved);
  for (const batch of growingSamples(queries)) {
    for (const [query, neighbours] of await find(batch, trial)) results.set(query, neighbours);
    report();
  }
  saved ??= trial ? await find(queries) : results;
  savedResults.set(data, { count, results: saved });
  if (needsSaved) report();
}

async function tune({ data, trial, request, parameters, control, send }: Order): Promise<void> {
  const order = {
    parameters,
    trials: DEFAULT_TRIALS,
    counts: [request.neighbours ?? 1],
    training: data.own,
    test: data.test,
  };
  const tuning = await tuneDataSet(data.jobsWith(trial), order, control);
  // The figures hold for the other sliders as they stood.
  send({ type: 'tuned', tuning: { ...tuning, values: { ...trial?.values, ...tuning.values } } });
}

async function table({ data, trial, request, control: { signal }, send }: Order): Promise<void> {
  const {
    pool,
    data: { pack },
    measure: { costs },
  } = data.jobsWith(trial);
  const indices = evenSample(data.own, MAX_GRAPHS_FOR_LABELS);
  const tabled = [...data.savedTables, ...(request.table ? [request.table] : [])];
  const isAmong = (names: TableName[], { element, attribute }: TableName): boolean =>
    names.some(each => each.element === element && each.attribute === attribute);
  const attributes = (await pool.run('listLabelled', { pack, indices }, { signal })).filter(
    each => each.isCategorical || isAmong(tabled, each),
  );
  // The user's choice, else one that has a table, else the first that tells elements apart.
  const name =
    attributes.find(each => request.table && isAmong([request.table], each)) ??
    attributes.find(each => isAmong(tabled, each)) ??
    attributes.find(({ labelCount }) => labelCount > 1) ??
    attributes[0];
  const prices = name && (await pool.run('priceLabels', { pack, costs, indices, name }, { signal }));
  send({ type: 'table', attributes, prices });
}

async function learn({
  data,
  trial,
  request,
  parameters: [attribute],
  control,
  send,
}: Order): Promise<Trial | void> {
  const order = {
    parameters: [],
    trials: 1,
    counts: [request.neighbours ?? 1],
    learn: attribute,
    training: data.own,
    test: data.test,
  };
  const tuning = await tuneDataSet(data.jobsWith(trial), order, control);
  send({ type: 'learnt', tuning });
  return tuning.tables && { tables: tuning.tables };
}

async function audit({ data, trial, parameters, control, send }: Order): Promise<void> {
  const checks = parameters.length ? CHECKS : undefined;
  const jobs = data.jobsWith(trial).limitedTo(AUDIT_TIME_LIMIT);
  await auditDataSet(
    jobs,
    { own: data.own, other: data.test, checks, onPart: part => send({ type: 'audited', audit: part }) },
    control,
  );
}

async function map({ data, trial, control, send }: Order): Promise<void> {
  requireDrawable(data, 'map');
  const landmarks = landmarksOf(data.own);
  const { matrix } = await rectangleOf(
    data.jobsWith(trial).limitedTo(MAP_TIME_LIMIT),
    data.own,
    landmarks,
    control,
  );
  const fresh = embed(matrix.distance, landmarks);
  const points = alignedWith(fresh, lastMaps.get(data) ?? fresh);
  lastMaps.set(data, points);
  send({ type: 'map', points });
}
