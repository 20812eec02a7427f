import type { Comparison } from '../../comparison/comparison';
import type { Sweep } from '../../comparison/sweep';
import { withKnownFit } from '../../costs/fitted/resolve';
import type { Fault } from '../../graph/diagnostic';
import { spanAt } from '../../language/marks';
import type {
  DiffStatus,
  ElementAddress,
  MessageFromDiffView,
  MessageToDiffView,
} from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { Interrupted } from '../../runtime/pool';
import type { CompareInput, CompareProgress, PairGraphs } from '../../runtime/tasks/pair-tasks';
import { costFilesOf, isCostFile, saveCosts } from '../costs';
import { forPeople, type Host } from '../host';
import { Latest, typingPause } from '../latest';
import { afterChoice } from './choices';
import { controlsOf, type Unconstrained } from './controls';
import { HeldBack } from './held-back';
import { gatherInput, sameDistance, sameGraphs, sameSolve, withHeldFit, withValues } from './inputs';
import { Outbox } from './outbox';
import { Result } from './result';

/** The picture is laid out for the first path that it gets, and most solves end before this. */
const FIRST_PATH_AFTER_MS = 1800;
const LATER_PATH_AFTER_MS = 400;
/** With more operations than this, the time goes into the proof and the first path is as good as the last. */
const LONG_PATH = 1500;

/** One open comparison: it follows its files and the user's choices, and tells its view. */
export class ComparisonSession {
  /** The last good result. It stays while the files are broken. */
  result?: Result;
  /** The files that have changed since the result's texts were read. */
  readonly changedFiles = new Set<string>();
  status: DiffStatus = { state: 'solving', elapsedMs: 0 };

  private readonly solves = new Latest();
  private readonly sweeps = new Latest();
  private input?: CompareInput;
  private fault?: Fault;
  private isDisposed = false;
  private unconstrained?: Unconstrained;
  /** What was last read, until anything but a slider changes. */
  private current?: CompareInput;
  private readonly outbox = new Outbox(message => void this.host.editor.toView({ id: this.id, message }));

  constructor(
    readonly id: number,
    public request: ComparisonRequest,
    private readonly host: Host,
    private readonly onResult: () => void,
  ) {}

  dispose(): void {
    this.isDisposed = true;
    this.solves.cancel();
    this.sweeps.cancel();
    this.outbox.clear();
  }

  async fileChanged(uri: string): Promise<void> {
    const isGraph = uri === this.request.first.uri || uri === this.request.second.uri;
    if (!isGraph && !isCostFile(uri) && !this.watched().includes(uri)) return;
    if (this.status.state !== 'done' && ((await this.isUpToDate()) || this.isDisposed)) return;
    if (isGraph) this.changedFiles.add(uri);
    this.current = undefined;
    const length = Math.max(this.input?.first.text?.length ?? 0, this.input?.second.text?.length ?? 0);
    this.solves.after(typingPause(length), () => this.refresh());
  }

  /** A save, or any change in a git repository, is reported even if it leaves the input as it was. */
  private async isUpToDate(): Promise<boolean> {
    const { current } = this;
    const input = current && (await gatherInput(this.host, this.request).catch(() => undefined));
    return !!input && sameSolve(current, input);
  }

  async act(message: MessageFromDiffView): Promise<void> {
    const chosen = afterChoice(this.request, message);
    if (chosen) {
      this.request = chosen;
      this.refresh({ known: message.type === 'setParameter' ? this.current : undefined });
    } else if (message.type === 'ready') this.replay();
    else if (message.type === 'stop') this.solves.stop();
    else if (message.type === 'keepSolving') this.refresh({ unlimited: true });
    else if (message.type === 'retry') this.refresh();
    else if (message.type === 'sweep') this.sweep(message.parameter);
    else if (message.type === 'reveal') await this.reveal(message.address, message.open);
    else if (message.type === 'revealFault') await this.revealFault();
    else if (message.type === 'saveCosts') await this.saveCosts();
  }

  send(message: MessageToDiffView): void {
    this.outbox.post(message);
  }

  /**
   * Reads the files again, unless they are `known`, and solves if anything has changed. `unlimited` solves in
   * any case, with no time limit.
   */
  refresh({ unlimited = false, known }: { unlimited?: boolean; known?: CompareInput } = {}): void {
    this.current = known;
    this.send({ type: 'identity', identity: this.request });
    void this.solves.run(async (signal, isOutdated) => {
      try {
        const { request } = this;
        const read = known ? withValues(known, request) : await gatherInput(this.host, request);
        const input = withHeldFit(read, this.result);
        if (!isOutdated()) this.current = input;
        if (!isOutdated()) await this.solve(request, input, unlimited, signal, isOutdated);
        if (!isOutdated()) this.setStatus({ state: 'done' });
      } catch (error) {
        if (isOutdated()) return;
        this.fault =
          error instanceof Interrupted
            ? { cause: 'Stopped before there was a first edit path.' }
            : faultOf(error);
        this.setStatus({ state: 'failed', fault: forPeople(this.fault) });
      }
      if (!isOutdated()) void this.host.editor.watch({ id: this.id, uris: this.watched() });
    });
  }

  private async solve(
    request: ComparisonRequest,
    input: CompareInput,
    unlimited: boolean,
    signal: AbortSignal,
    isOutdated: () => boolean,
  ): Promise<void> {
    const last = this.result;
    if (this.input && !sameGraphs(this.input, input)) this.sweeps.cancel();
    this.input = input;
    this.sendControls();
    if (last && last.comparison.ending !== 'running' && sameSolve(last.input, input) && !unlimited)
      return this.changedFiles.clear();

    let graphs: PairGraphs | undefined = last && sameGraphs(last.input, input) ? last.graphs : undefined;
    const show = (comparison: Comparison): void => {
      if (isOutdated()) return;
      const isKnown = this.result?.graphs === graphs;
      this.result = new Result(request, input, graphs!, comparison);
      this.changedFiles.clear();
      if (!input.settings.constraints?.length)
        this.unconstrained = { input, distance: comparison.distance, optimal: comparison.optimal };
      this.send(
        isKnown ? { type: 'comparison', comparison } : { type: 'snapshot', snapshot: this.result.snapshot() },
      );
      if (!isKnown) this.sendControls();
      if (comparison.ending === 'running') this.onResult();
    };
    const interim = new HeldBack(show, last ? LATER_PATH_AFTER_MS : FIRST_PATH_AFTER_MS);
    const onProgress = (progress: CompareProgress): void => {
      if (progress.kind === 'graphs') graphs = progress.graphs;
      else if (progress.kind === 'path' && progress.comparison.operations.length > LONG_PATH)
        show(progress.comparison);
      else if (progress.kind === 'path') interim.offer(progress.comparison);
      else if (progress.kind === 'bounds' && !isOutdated())
        this.send({ type: 'status', status: { ...progress, state: 'solving' } });
    };
    this.send({ type: 'status', status: (this.status = { state: 'solving', elapsedMs: 0 }) });
    const settings = {
      ...input.settings,
      start: last?.matchesFor(request),
      ...(unlimited && { timeLimit: undefined }),
    };
    show(
      await this.host.solvers
        .compare(
          { ...input, settings, wantsGraphs: !graphs, wantsProgress: true },
          { signal, onProgress, graceMs: 1500 },
        )
        .finally(() => interim.drop()),
    );

    if (
      !input.settings.constraints?.length ||
      signal.aborted ||
      (this.unconstrained && sameDistance(this.unconstrained.input, input))
    )
      return;
    const { distance, optimal } = await this.host.solvers.compare(
      { ...input, settings: { ...settings, constraints: [] } },
      { signal },
    );
    this.unconstrained = { input, distance, optimal };
    this.sendControls();
  }

  private setStatus(status: DiffStatus): void {
    this.send({ type: 'status', status: (this.status = status) });
    this.outbox.flush();
    this.onResult();
  }

  private replay(): void {
    this.send({ type: 'identity', identity: this.request });
    if (this.result) this.send({ type: 'snapshot', snapshot: this.result.snapshot() });
    this.sendControls();
    this.send({ type: 'status', status: this.status });
    this.outbox.flush();
  }

  private sendControls(): void {
    const controls = controlsOf(this.request, this.input, this.result, this.unconstrained);
    this.send({ type: 'controls', controls });
  }

  private watched(): string[] {
    const { first, second, costs } = this.request;
    const uris = [first.uri, second.uri, costs, this.fault?.file, ...costFilesOf(this.input?.costs.source)];
    return uris.filter((uri): uri is string => !!uri?.includes(':'));
  }

  private sweep(parameter: string): void {
    const { input } = this;
    if (!input) return;
    void this.sweeps.run(async (signal, isOutdated) => {
      const onProgress = (sweep: Sweep): void => void (isOutdated() || this.send({ type: 'sweep', sweep }));
      const none = { parameter, points: [], breakpoints: [], complete: true };
      onProgress(
        await this.host.solvers
          .run('sweep', { ...input, parameter }, { signal, onProgress })
          .catch(() => none),
      );
    });
  }

  private async reveal({ side: name, element, index }: ElementAddress, open: boolean): Promise<void> {
    const side = name === 'first' ? 0 : 1;
    const { result } = this;
    const uri = result?.uris[side];
    if (uri)
      await this.host.editor.reveal({
        uri,
        range: result.rangeOf(side, spanAt(result.graphs.spans[side], element, index)!),
        open,
      });
  }

  private async revealFault(): Promise<void> {
    const { file, line = 1, column = 1 } = this.fault ?? {};
    const uri = [this.request.first, this.request.second].find(({ title }) => title === file)?.uri ?? file;
    const position = { line: line - 1, character: column - 1 };
    if (uri) await this.host.editor.reveal({ uri, range: { start: position, end: position }, open: true });
  }

  private async saveCosts(): Promise<void> {
    if (!this.input) return;
    const { source, values = {}, roles } = this.input.costs;
    const fitted = withKnownFit(source, this.result?.comparison.fit);
    const costs = await saveCosts(this.host, fitted, values, this.request.folder, roles);
    if (!costs) return;
    this.request = { ...this.request, costs, values: {}, roles: undefined, fit: undefined };
    this.refresh();
  }
}
