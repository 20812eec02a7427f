import type { Sweep } from '../../comparison/sweep';
import { withKnownFit } from '../../costs/fitted/resolve';
import { describeFault, type Fault } from '../../graph/diagnostic';
import type { DiffStatus, MessageFromDiffView, MessageToDiffView } from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { Interrupted } from '../../runtime/pool';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { costFilesOf, isCostFile, refusalToSave, saveCosts } from '../costs';
import { forPeople, type Host } from '../host';
import { Latest, typingPause } from '../latest';
import { Change, changeBetween } from './change';
import { afterChoice } from './choices';
import { digestsOf, followConstraints } from './constraints';
import { withMergeConstraints } from './merge-sides';
import { controlsOf } from './controls';
import { costFolderOf, gatherInput, withValues } from './inputs';
import { Outbox } from './outbox';
import type { Result } from './result';
import { revealElement, revealFault } from './reveal';
import { solve, withHeldFit } from './solve';

/**
 * waiting → reading → solving → done or failed. An edit leads from any phase to `waiting`, and a choice in the
 * view to `reading`. A phase has an `input` only while that is what the files and the choices say.
 */
type Phase =
  | { name: 'waiting' | 'reading' | 'closed'; input?: undefined }
  | { name: 'solving' | 'done'; input: CompareInput }
  | { name: 'failed'; input?: CompareInput; fault: Fault };

/** One open comparison: it follows its files and the user's choices, and tells its view. */
export class ComparisonSession {
  /** The last good result. It stays while the files are broken. */
  result?: Result;
  /** The files that have changed since the result's texts were read. */
  readonly changedFiles = new Set<string>();
  /** What the view was last told. It stays as it is through `waiting` and `reading`, so that typing does not flicker. */
  status: DiffStatus = { state: 'solving', elapsedMs: 0 };

  private phase: Phase = { name: 'reading' };
  /** The files beside the two graphs whose changes matter. */
  private costFiles: string[] = [];
  /** The notice on constraints that an edit has cost the user. It stays until they next set some. */
  private dropped?: string;
  private readonly solves = new Latest();
  private readonly sweeps = new Latest();
  private readonly outbox = new Outbox(message => void this.host.editor.toView({ id: this.id, message }));

  constructor(
    readonly id: number,
    public request: ComparisonRequest,
    private readonly host: Host,
    private readonly onResult: () => void,
  ) {}

  dispose(): void {
    this.phase = { name: 'closed' };
    this.solves.cancel();
    this.sweeps.cancel();
    this.outbox.clear();
  }

  async fileChanged(uri: string): Promise<void> {
    const isGraph = uri === this.request.first.uri || uri === this.request.second.uri;
    if (!isGraph && !isCostFile(uri) && !this.costFiles.includes(uri)) return;
    if ((await this.isSolvingTheSame()) || this.phase.name === 'closed') return;
    if (isGraph) this.changedFiles.add(uri);
    const { first, second } = this.lastInput() ?? {};
    this.phase = { name: 'waiting' };
    const length = Math.max(first?.text?.length ?? 0, second?.text?.length ?? 0);
    this.solves.after(typingPause(length), () => this.refresh());
  }

  async act(message: MessageFromDiffView): Promise<void> {
    const { phase, host } = this;
    const chosen = afterChoice(this.request, message);
    if (chosen) {
      this.request = chosen;
      if (message.type === 'setConstraints') this.dropped = undefined;
      this.refresh({ known: message.type === 'setParameter' ? phase.input : undefined });
    } else if (message.type === 'ready') this.replay();
    else if (message.type === 'stop') this.solves.stop();
    else if (message.type === 'keepSolving') this.refresh({ isUnlimited: true });
    else if (message.type === 'retry') this.refresh();
    else if (message.type === 'sweep') this.sweep(message.parameter);
    else if (message.type === 'reveal') await revealElement(host, this.result, message.address, message.open);
    else if (message.type === 'revealFault' && phase.name === 'failed')
      await revealFault(host, this.request, phase.fault);
    else if (message.type === 'saveCosts') await this.saveCosts();
  }

  /** Why the result is not that of the files and the choices as they are now. Nothing if it is. */
  staleness(): string | undefined {
    const { phase, result } = this;
    if (phase.name === 'failed') return describeFault(forPeople(phase.fault));
    const isCurrent =
      !this.changedFiles.size && (!phase.input || changeBetween(result?.input, phase.input) === Change.None);
    return isCurrent ? undefined : 'A file or a choice had changed since.';
  }

  send(message: MessageToDiffView): void {
    this.outbox.post(message);
  }

  /**
   * Reads the files again, unless they are `known`, and solves if anything has changed. `isUnlimited` solves in
   * any case, with no time limit.
   */
  refresh({ isUnlimited = false, known }: { isUnlimited?: boolean; known?: CompareInput } = {}): void {
    if (this.phase.name === 'closed') return;
    const { request } = this;
    // A slider's next move must find the input too, however soon it comes.
    this.phase = known ? { name: 'solving', input: known } : { name: 'reading' };
    this.send({ type: 'identity', identity: request });
    void this.solves.run(async (signal, isOutdated) => {
      let input: CompareInput | undefined;
      try {
        const read = known ? withValues(known, request) : await gatherInput(this.host, request);
        if (isOutdated()) return;
        const { constraints: own, notice } = await followConstraints(
          this.host.solvers,
          request,
          read,
          this.result,
          signal,
        );
        const constraints = await withMergeConstraints(this.host, request, own);
        if (isOutdated()) return;
        input = withHeldFit({ ...read, settings: { ...read.settings, constraints } }, this.result);
        await this.solve(input, { isUnlimited, signal, isOutdated, notice });
        if (!isOutdated()) this.finish({ name: 'done', input });
      } catch (error) {
        if (isOutdated()) return;
        // Keep solving was stopped before it had a path of its own. The one that is shown still holds.
        if (error instanceof Interrupted && input && this.isAnswered(input))
          return this.finish({ name: 'done', input });
        const fault =
          error instanceof Interrupted
            ? { cause: 'Stopped before there was a first edit path.' }
            : faultOf(error);
        this.finish({ name: 'failed', input, fault });
      }
    });
  }

  /** Whether the result is a final one for this input. */
  private isAnswered(input: CompareInput): boolean {
    const { result } = this;
    return changeBetween(result?.input, input) === Change.None && result!.comparison.ending !== 'running';
  }

  private async solve(
    input: CompareInput,
    {
      isUnlimited,
      signal,
      isOutdated,
      notice,
    }: { isUnlimited: boolean; signal: AbortSignal; isOutdated(): boolean; notice?: string },
  ): Promise<void> {
    const { request, result: last } = this;
    const change = changeBetween(last?.input, input);
    this.phase = { name: 'solving', input };
    if (change >= Change.Graphs) this.sweeps.cancel();
    this.sendControls();
    if (!isUnlimited && this.isAnswered(input)) return this.changedFiles.clear();

    this.send({ type: 'status', status: (this.status = { state: 'solving', elapsedMs: 0 }) });
    await solve(this.host.solvers, {
      ...{ request, input, last, isUnlimited, signal },
      onResult: result => isOutdated() || this.show(result, notice),
      onStatus: status => isOutdated() || this.send({ type: 'status', status }),
    });
  }

  private show(result: Result, notice?: string): void {
    const before = this.result;
    const { comparison } = result;
    this.result = result;
    this.changedFiles.clear();
    this.dropped = notice ?? this.dropped;
    // The sides of a merge never change, and its own constraints are not the user's.
    if (this.request.constraints?.length && !this.request.merge && before?.input !== result.input) {
      const { constraints } = result.input.settings;
      this.request = { ...this.request, constraints, constrainedTexts: digestsOf(result.input) };
      this.send({ type: 'identity', identity: this.request });
    }
    if (before?.graphs !== result.graphs) this.outbox.postSnapshot(result);
    else if (before.comparison !== comparison) this.send({ type: 'comparison', comparison });
    this.sendControls();
    if (comparison.ending === 'running') this.onResult();
  }

  private finish(phase: Extract<Phase, { name: 'failed' }> | { name: 'done'; input: CompareInput }): void {
    this.phase = phase;
    this.status =
      phase.name === 'done' ? { state: 'done' } : { state: 'failed', fault: forPeople(phase.fault) };
    this.send({ type: 'status', status: this.status });
    this.outbox.flush();
    this.onResult();

    const { first, second, costs } = this.request;
    const isUri = (name: string | undefined): name is string => !!name?.includes(':');
    const broken = phase.name === 'failed' ? phase.fault.file : undefined;
    this.costFiles = [costs, broken, ...costFilesOf(this.lastInput()?.costs.source)].filter(isUri);
    void this.host.editor.watch({
      id: this.id,
      uris: [...[first.uri, second.uri].filter(isUri), ...this.costFiles],
    });
  }

  private lastInput(): CompareInput | undefined {
    return this.phase.input ?? this.result?.input;
  }

  /** A save, or any change in a git repository, is reported even if it leaves the input as it was. */
  private async isSolvingTheSame(): Promise<boolean> {
    const { phase } = this;
    if (phase.name !== 'solving') return false;
    const input = await gatherInput(this.host, this.request).catch(() => undefined);
    return !!input && changeBetween(phase.input, input) === Change.None;
  }

  private replay(): void {
    this.send({ type: 'identity', identity: this.request });
    if (this.result) this.outbox.postSnapshot(this.result);
    this.sendControls();
    this.send({ type: 'status', status: this.status });
    this.outbox.flush();
  }

  private sendControls(): void {
    const controls = controlsOf(this.request, this.lastInput(), this.result);
    this.send({
      type: 'controls',
      controls: { ...controls, ...(this.dropped && { dropped: this.dropped }) },
    });
  }

  private sweep(parameter: string): void {
    const last = this.lastInput();
    if (!last) return;
    const input = withHeldFit(last, this.result);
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

  private async saveCosts(): Promise<void> {
    if (this.phase.name === 'failed') throw refusalToSave(this.phase.fault);
    const input = this.lastInput();
    if (!input) return;
    const { source, values = {}, roles } = input.costs;
    const fitted = withKnownFit(source, this.result?.comparison.fit);
    const costs = await saveCosts(
      this.host,
      fitted,
      values,
      await costFolderOf(this.host, this.request),
      roles,
    );
    if (!costs) return;
    this.request = {
      ...this.request,
      costs,
      values: {},
      tables: undefined,
      roles: undefined,
      fit: undefined,
    };
    this.refresh();
  }
}
