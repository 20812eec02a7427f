import { accuracyOf, findingsOf } from '../../dataset/accuracy';
import { DEFAULT_TRIALS, type Values } from '../../dataset/tuning';
import { InputError } from '../../graph/diagnostic';
import { mayBeInDataSet } from '../../formats/file-names';
import type {
  DataSetJob,
  JobStatus,
  MessageFromDataSetView,
  MessageToDataSetView,
} from '../../protocol/dataset-view';
import type { DataSetRequest } from '../../protocol/server';
import type { JobControl } from '../../runtime/dataset/jobs';
import { faultOf } from '../../runtime/faults';
import { Interrupted } from '../../runtime/pool';
import { costFilesOf, isCostFile, saveCosts } from '../costs';
import { forPeople, type Host } from '../host';
import { Latest } from '../latest';
import { CellStream } from './cell-stream';
import { openDataSet, uriOf, type OpenDataSet } from './open';

const RELOAD_AFTER_MS = 700;
const PROGRESS_EVERY_MS = 200;
const SIMILAR_COUNT = 10;
/** The view keeps a pixel and a number for each cell. */
const MOST_GRAPHS_IN_HEAT_MAP = 4000;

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
  private tuned?: Values;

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
    const { data, request } = this;
    const isBeside = uri.startsWith(`${request.location}/`) && mayBeInDataSet(uri);
    const matters =
      isBeside ||
      data?.files.has(uri) ||
      isCostFile(uri) ||
      [request.location, request.test, ...costFilesOf(data?.source)].includes(uri);
    if (matters) this.loads.after(RELOAD_AFTER_MS, () => this.refresh());
  }

  async act(message: MessageFromDataSetView): Promise<void> {
    const { data } = this;
    if (message.type === 'ready') this.refresh();
    else if (message.type === 'setPreset') this.refresh({ costs: message.preset || undefined });
    else if (message.type === 'showTab') this.remember({ tab: message.tab });
    else if (message.type === 'clearTestSet') this.refresh({ test: undefined });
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
      });
    } else if (message.type === 'saveCosts' && data && this.tuned) {
      const costs = await saveCosts(this.host, data.source, this.tuned, data.folder);
      if (costs) this.refresh({ costs });
    }
  }

  refresh(changes: Partial<DataSetRequest> = {}): void {
    this.remember(changes);
    this.dispose();
    void this.loads.run(async (_, isOutdated) => {
      try {
        const data = await openDataSet(this.host, this.request);
        if (isOutdated()) return;
        this.data = data;
        this.send({ type: 'summary', summary: data.summary });
        void this.host.editor.watch({ id: this.id, uris: [`${data.folder}/`, ...costFilesOf(data.source)] });
        for (const job of this.request.jobs) this.start(job, data);
      } catch (error) {
        if (!isOutdated()) this.send({ type: 'failed', fault: forPeople(faultOf(error)) });
      }
    });
  }

  private remember(changes: Partial<DataSetRequest>): void {
    this.send({ type: 'identity', identity: (this.request = { ...this.request, ...changes }) });
  }

  private send(message: MessageToDataSetView): void {
    void this.host.editor.toView({ id: this.id, message });
  }

  private start(job: DataSetJob, data: OpenDataSet, parameters: string[] = []): void {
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
        await this.work(job, data, parameters, { signal, onProgress }, send);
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

  private async work(
    job: DataSetJob,
    data: OpenDataSet,
    parameters: string[],
    control: JobControl,
    send: (message: MessageToDataSetView) => void,
  ): Promise<void> {
    const { jobs, summary, test } = data;
    const own = [...Array(summary.ownCount).keys()];
    if (job === 'matrix') {
      if (own.length > MOST_GRAPHS_IN_HEAT_MAP) {
        throw new InputError({
          cause: `The heat map takes at most ${MOST_GRAPHS_IN_HEAT_MAP} graphs. Use graph-diff matrix on the command line.`,
        });
      }
      const stream = new CellStream(cells => send({ type: 'cells', cells }));
      const options = { ...control, cacheFolder: this.cacheFolder };
      await jobs
        .matrix({ ...options, onStart: known => stream.addKnown(known), onCells: cells => stream.add(cells) })
        .finally(() => stream.flush());
    } else if (job === 'similar') {
      if (summary.query === undefined)
        throw new InputError({ cause: 'The graph itself is among the files that are left out.' });
      send({
        type: 'similar',
        neighbours: (await jobs.neighbours([summary.query], own, SIMILAR_COUNT, control)).get(summary.query)!,
      });
    } else if (job === 'classify') {
      const results = await jobs.neighbours(test ?? own, own, 1, control);
      const labels = summary.members.map(({ label }) => label);
      send({
        type: 'classified',
        accuracy: accuracyOf(results, labels),
        findings: findingsOf(results, labels),
      });
    } else {
      const tuning = await jobs.tune(
        { parameters, trials: DEFAULT_TRIALS, count: 1, training: own, test },
        control,
      );
      this.tuned = tuning.values;
      send({ type: 'tuned', tuning });
    }
  }
}
