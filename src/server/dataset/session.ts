import { tablesOf } from '../../costs/cost-model';
import { mergeTables, onlyTable, tableIn, withEntry } from '../../costs/tables/table';
import type { Trial, Values } from '../../dataset/tuning';
import { mayBeInDataSet } from '../../formats/file-names';
import { InputError, type Fault } from '../../graph/diagnostic';
import type {
  DataSetJob,
  DataSetTab,
  JobStatus,
  MessageFromDataSetView,
  MessageToDataSetView,
} from '../../protocol/dataset-view';
import type { DataSetRequest } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { Interrupted } from '../../runtime/pool';
import { isCostFile, refusalToSave, saveCosts } from '../costs';
import { forPeople, type Host } from '../host';
import { Latest } from '../latest';
import { controlsOf, openDataSet, uriOf, type OpenDataSet } from './open';
import { relabel } from './relabel';
import { WORK } from './work';

const RELOAD_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 200;
/** The jobs whose results a tab shows as the sliders move. */
const SHOWN_IN: Record<DataSetTab, DataSetJob[]> = {
  matrix: ['matrix'],
  map: ['map'],
  similar: ['similar'],
  classify: ['classify'],
  audit: ['audit'],
  tune: ['classify'],
  table: ['table', 'classify'],
};
/** These tabs have nothing to show without their jobs, so they do not wait for a button. */
const EAGER_TABS: DataSetTab[] = ['map', 'audit', 'tune', 'table'];
/** A search is not repeated when a file changes. */
const RUN_ONCE: DataSetJob[] = ['tune', 'learn'];
const NO_TRIAL = { values: undefined, tables: undefined };

/** One open data set: it follows its files, runs the view's jobs, and tells the view. */
export class DataSetSession {
  private readonly loads = new Latest();
  private readonly runs = Object.fromEntries(Object.keys(WORK).map(job => [job, new Latest()])) as Record<
    DataSetJob,
    Latest
  >;
  /** Absent while the data set or its costs cannot be read. */
  private data?: OpenDataSet;
  private folder?: string;
  /** Why the graphs cannot be classified under the costs as they stand in the view. */
  private rejection?: Fault;
  private isClosed = false;
  private inputs = new Set<string>();
  /** Jobs that a slider has outdated. They run again when their tab is shown. */
  private outdated = new Set<DataSetJob>();

  constructor(
    private readonly id: number,
    private request: DataSetRequest,
    private readonly host: Host,
    private readonly cacheFolder?: string,
  ) {}

  dispose(): void {
    this.isClosed = true;
    this.stopWork();
  }

  private stopWork(): void {
    for (const work of [this.loads, ...Object.values(this.runs)]) work.cancel();
    this.data?.pool.close();
  }

  async fileChanged(uri: string): Promise<void> {
    const { location, test } = this.request;
    const isInside = [location, test].some(folder => uri.startsWith(`${folder}/`));
    // A removed class folder is among the inputs. A new one is not, so any new folder inside the data set matters.
    const matters =
      this.inputs.has(uri) ||
      isCostFile(uri) ||
      (isInside && (mayBeInDataSet(uri) || (await this.host.files.list(uri).catch(() => []))));
    if (matters && !this.isClosed) this.loads.after(RELOAD_AFTER_MS, () => this.refresh());
  }

  async act(message: MessageFromDataSetView): Promise<void> {
    const { data, request } = this;
    if (message.type === 'ready') this.refresh();
    else if (message.type === 'setPreset') this.refresh({ costs: message.preset || undefined, ...NO_TRIAL });
    else if (message.type === 'showTab') this.showTab(message.tab);
    else if (message.type === 'resetParameters') this.move(NO_TRIAL);
    else if (message.type === 'setValues') this.move({ values: { ...request.values, ...message.values } });
    else if (message.type === 'setNeighbours') this.move({ neighbours: message.count });
    else if (message.type === 'setWithin' || message.type === 'showTable') {
      const isTable = message.type === 'showTable';
      this.remember(isTable ? { table: message.table } : { within: message.within });
      await this.act({ type: 'run', job: isTable ? 'table' : 'similar' });
    } else if (message.type === 'clearTestSet') this.refresh({ test: undefined });
    else if (message.type === 'run' || message.type === 'cancel') {
      const { job } = message;
      const others = request.jobs.filter(each => each !== job);
      this.remember({ jobs: message.type === 'run' && !RUN_ONCE.includes(job) ? [...others, job] : others });
      if (message.type === 'cancel') this.runs[job].stop();
      else if (data) this.start(job, data, message.parameters);
    } else if (data) await this.actOn(data, message);
  }

  private async actOn(data: OpenDataSet, message: MessageFromDataSetView): Promise<void> {
    const { request, host } = this;
    if (message.type === 'openPair') await this.openPair(data, message.first, message.second);
    else if (message.type === 'openNearest') {
      const { index } = message;
      const found = await data.jobsWith(this.trialOn(data)).neighbours([index], data.own, 1);
      await this.openPair(data, index, found.get(index)!.nearest[0]?.index ?? index);
    } else if (message.type === 'setTableEntry') {
      const { table, entry } = message;
      const current = tableIn(tablesOf({ ...data.source, tables: request.tables }), table) ?? {};
      this.move({ table, tables: mergeTables(request.tables, onlyTable(table, withEntry(current, entry))) });
    } else if (message.type === 'relabel') {
      await relabel(host, data.members[message.index], message.label);
      if (!this.isClosed) this.refresh();
    } else if (message.type === 'sketch') {
      const graphs = await data.sketches(message.indices);
      if (data === this.data)
        this.send({ type: 'sketches', graphs: message.indices.map((index, at) => [index, graphs[at]]) });
    } else if (message.type === 'saveCosts') await this.save(data, message.values);
  }

  /** Unless the user chose the costs, the pair looks for them as the data set does, and so finds a new cost file. */
  private openPair(data: OpenDataSet, first: number, second: number): Promise<void> {
    return this.host.editor.compare({
      first: uriOf(data.members[first]),
      second: uriOf(data.members[second]),
      folder: data.folder,
      costs: this.request.costs,
      ...this.trialOn(data),
      fit: data.source.fit,
    });
  }

  /** `found` are a search's values, in place of the sliders'. */
  private async save(data: OpenDataSet, found?: Values): Promise<void> {
    const { tables } = this.request;
    const values = { ...movedIn(data), ...found };
    if (this.rejection && !found) throw refusalToSave(this.rejection);
    const jobs = data.jobsWith({ values, tables });
    await this.host.solvers
      .run('tryCosts', { pack: jobs.data.pack, costs: jobs.measure.costs })
      .catch(error => {
        throw refusalToSave(faultOf(error));
      });
    const costs = await saveCosts(this.host, { ...data.source, tables }, values, data.folder);
    if (costs && !this.isClosed) this.refresh({ costs, ...NO_TRIAL });
  }

  private trialOn(data: OpenDataSet): Trial | undefined {
    const trial = { values: movedIn(data), tables: this.request.tables };
    return trial.values || trial.tables ? trial : undefined;
  }

  refresh(changes: Partial<DataSetRequest> = {}): void {
    this.remember(changes);
    this.stopWork();
    void this.loads.run(async (_, isOutdated) => {
      const inputs = new Set([this.request.location, ...(this.request.test ? [this.request.test] : [])]);
      try {
        const data = await openDataSet(this.host, this.request, inputs);
        if (isOutdated()) return;
        this.data = data;
        this.folder = data.folder;
        this.rejection = undefined;
        // A slider may have moved during the reading.
        Object.assign(data.summary, controlsOf(data.source, this.request));
        this.send({ type: 'summary', summary: data.summary });
        this.watch(inputs, data.folder);
        this.outdated = new Set(this.request.jobs);
        this.showTab(this.request.tab);
      } catch (error) {
        if (isOutdated()) return;
        const fault = faultOf(error);
        this.data = undefined;
        this.watch(fault.file ? inputs.add(fault.file) : inputs, this.folder ?? this.request.location);
        this.send({ type: 'failed', fault: forPeople(fault) });
      }
    });
  }

  private watch(inputs: Set<string>, folder: string): void {
    this.inputs = inputs;
    const others = [...inputs].filter(
      uri => uri !== folder && !(uri.startsWith(`${folder}/`) && mayBeInDataSet(uri)),
    );
    void this.host.editor.watch({ id: this.id, uris: [`${folder}/`, ...others] });
  }

  private move(changes: Partial<DataSetRequest>): void {
    const { data } = this;
    if (!data) return;
    const controls = controlsOf(data.source, { ...this.request, ...changes });
    Object.assign(data.summary, controls);
    this.remember({ ...changes, values: movedIn(data) });
    for (const run of Object.values(this.runs)) run.cancel();
    this.rejection = undefined;
    this.send({ type: 'controls', controls });
    this.outdated = new Set(this.request.jobs);
    this.showTab(this.request.tab, true);
  }

  /**
   * Starts the jobs that a tab shows. After a slider has moved, the classification runs even if it was never asked
   * for.
   */
  private showTab(tab: DataSetTab, hasMoved = false): void {
    const { jobs } = this.request;
    const isEager = EAGER_TABS.includes(tab) || (hasMoved && tab === 'classify');
    const fresh = SHOWN_IN[tab].filter(job => isEager && !jobs.includes(job));
    this.remember({ tab, jobs: [...jobs, ...fresh] });
    for (const job of SHOWN_IN[tab])
      if (this.data && (fresh.includes(job) || this.outdated.has(job))) this.start(job, this.data);
  }

  private remember(changes: Partial<DataSetRequest>): void {
    this.send({ type: 'identity', identity: (this.request = { ...this.request, ...changes }) });
  }

  private send(message: MessageToDataSetView): void {
    void this.host.editor.toView({ id: this.id, message });
  }

  private start(job: DataSetJob, data: OpenDataSet, parameters: string[] = []): void {
    this.outdated.delete(job);
    void this.runs[job].run(async (signal, isOutdated) => {
      const send = (message: MessageToDataSetView): void => void (isOutdated() || this.send(message));
      const setStatus = (status: JobStatus): void => send({ type: 'status', job, status });
      const startedAt = performance.now();
      let shownAt = startedAt;
      const onProgress = (done: number, total: number): void => {
        if (performance.now() - shownAt < PROGRESS_EVERY_MS) return;
        shownAt = performance.now();
        setStatus({ state: 'running', done, total, msLeft: ((shownAt - startedAt) * (total - done)) / done });
      };
      setStatus({ state: 'running', done: 0, total: 0 });
      try {
        const result = await WORK[job]({
          data,
          trial: this.trialOn(data),
          request: this.request,
          parameters,
          cacheFolder: this.cacheFolder,
          control: { signal, onProgress },
          send,
        });
        setStatus({ state: 'done' });
        if (result && !isOutdated()) this.move({ tables: mergeTables(this.request.tables, result.tables) });
      } catch (error) {
        // Running out of memory says nothing against the costs.
        if (job === 'classify' && error instanceof InputError && !error.fault.kind && !isOutdated())
          this.rejection = error.fault;
        setStatus(
          error instanceof Interrupted
            ? { state: 'cancelled' }
            : { state: 'failed', fault: forPeople(faultOf(error)) },
        );
      }
    });
  }
}

/** The values of the sliders that differ from the saved ones, if any do. */
function movedIn({ summary }: OpenDataSet): Values | undefined {
  const moved = summary.parameters.filter(({ value, saved }) => value !== saved);
  return moved.length ? Object.fromEntries(moved.map(({ name, value }) => [name, value])) : undefined;
}
