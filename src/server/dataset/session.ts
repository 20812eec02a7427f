import type { Values } from '../../dataset/tuning';
import { mayBeInDataSet } from '../../formats/file-names';
import type {
  DataSetJob,
  JobStatus,
  MessageFromDataSetView,
  MessageToDataSetView,
} from '../../protocol/dataset-view';
import type { DataSetRequest } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { Interrupted } from '../../runtime/pool';
import { costFilesOf, isCostFile, parametersOf, saveCosts } from '../costs';
import { forPeople, type Host } from '../host';
import { Latest } from '../latest';
import { openDataSet, uriOf, type OpenDataSet } from './open';
import { WORK } from './work';

const RELOAD_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 200;
/** The job whose results a tab shows as the sliders move. */
const SHOWN_IN = { matrix: 'matrix', similar: 'similar', classify: 'classify', tune: 'classify' } as const;

/** One open data set: it follows its files, runs the view's jobs, and tells the view. */
export class DataSetSession {
  private readonly loads = new Latest();
  private readonly runs = {
    matrix: new Latest(),
    similar: new Latest(),
    classify: new Latest(),
    tune: new Latest(),
  };
  private data?: OpenDataSet;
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
    for (const work of [this.loads, ...Object.values(this.runs)]) work.cancel();
    this.data?.pool.close();
  }

  fileChanged(uri: string): void {
    const { location, test } = this.request;
    const isInside = [location, test].some(folder => uri.startsWith(`${folder}/`)) && mayBeInDataSet(uri);
    const matters = isInside || this.inputs.has(uri) || isCostFile(uri);
    if (matters) this.loads.after(RELOAD_AFTER_MS, () => this.refresh());
  }

  async act(message: MessageFromDataSetView): Promise<void> {
    const { data } = this;
    if (message.type === 'ready') this.refresh();
    else if (message.type === 'setPreset')
      this.refresh({ costs: message.preset || undefined, values: undefined });
    else if (message.type === 'showTab') this.showTab(message.tab);
    else if (message.type === 'resetParameters') this.move({});
    else if (message.type === 'setValues') this.move({ ...this.request.values, ...message.values });
    else if (message.type === 'setWithin') {
      this.remember({ within: message.within });
      await this.act({ type: 'run', job: 'similar' });
    } else if (message.type === 'clearTestSet') this.refresh({ test: undefined });
    else if (message.type === 'run' || message.type === 'cancel') {
      const { job } = message;
      const others = this.request.jobs.filter(each => each !== job);
      this.remember({ jobs: message.type === 'run' && job !== 'tune' ? [...others, job] : others });
      if (message.type === 'cancel') this.runs[job].stop();
      else if (data) this.start(job, data, message.parameters);
    } else if (message.type === 'openPair' && data) {
      const costs = costFilesOf(data.source)[0] ?? data.source.name;
      await this.host.editor.compare({
        first: uriOf(data.members[message.first]),
        second: uriOf(data.members[message.second]),
        costs,
        values: movedIn(data),
        fit: data.source.fit,
      });
    } else if (message.type === 'sketch' && data) {
      const graphs = await data.sketches(message.indices);
      if (data === this.data)
        this.send({ type: 'sketches', graphs: message.indices.map((index, at) => [index, graphs[at]]) });
    } else if (message.type === 'saveCosts' && data) {
      const values = { ...movedIn(data), ...message.values };
      const costs = await saveCosts(this.host, data.source, values, data.folder);
      if (costs) this.refresh({ costs, values: undefined });
    }
  }

  refresh(changes: Partial<DataSetRequest> = {}): void {
    this.remember(changes);
    this.dispose();
    void this.loads.run(async (_, isOutdated) => {
      const inputs = new Set([this.request.location, ...(this.request.test ? [this.request.test] : [])]);
      try {
        const data = await openDataSet(this.host, this.request, inputs);
        if (isOutdated()) return;
        this.data = data;
        this.outdated.clear();
        // A slider may have moved during the reading.
        data.summary.parameters = parametersOf(data.source, this.request.values);
        this.send({ type: 'summary', summary: data.summary });
        this.watch(inputs, data.folder);
        for (const job of this.request.jobs) this.start(job, data);
      } catch (error) {
        if (isOutdated()) return;
        const fault = faultOf(error);
        this.watch(fault.file ? inputs.add(fault.file) : inputs, this.data?.folder ?? this.request.location);
        this.send({ type: 'failed', fault: forPeople(fault) });
      }
    });
  }

  private watch(inputs: Set<string>, folder: string): void {
    this.inputs = inputs;
    const others = [...inputs].filter(uri => !(uri.startsWith(`${folder}/`) && mayBeInDataSet(uri)));
    void this.host.editor.watch({ id: this.id, uris: [`${folder}/`, ...others] });
  }

  private move(values: Values): void {
    const { data } = this;
    if (!data) return;
    data.summary.parameters = parametersOf(data.source, values);
    this.remember({ values: movedIn(data) });
    for (const run of Object.values(this.runs)) run.cancel();
    this.send({ type: 'parameters', parameters: data.summary.parameters });
    this.outdated = new Set(this.request.jobs);
    this.showTab(this.request.tab, true);
  }

  /** Tuning always shows the accuracy, and the neighbours follow a move even if they were never asked for. */
  private showTab(tab: DataSetJob, hasMoved = false): void {
    const job = SHOWN_IN[tab];
    const { jobs } = this.request;
    const isNew = !jobs.includes(job) && (tab === 'tune' || (hasMoved && tab === 'classify'));
    this.remember({ tab, jobs: isNew ? [...jobs, job] : jobs });
    if (this.data && (isNew || this.outdated.has(job))) this.start(job, this.data);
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
        await WORK[job]({
          data,
          values: movedIn(data),
          within: this.request.within,
          parameters,
          cacheFolder: this.cacheFolder,
          control: { signal, onProgress },
          send,
        });
        setStatus({ state: 'done' });
      } catch (error) {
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
