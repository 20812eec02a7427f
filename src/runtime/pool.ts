import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '../graph/diagnostic';
import { bundlePath } from './bundles';
import { faultOf } from './faults';
import type { TaskContext, TaskReply, TaskRequest, TaskTable, WorkerData } from './task-messages';

const HEAP_MB = Math.max(4096, (0.6 * totalmem()) / 2 ** 20);
/** Node gives a worker at its heap limit 16 MB to end in. A larger nursery can overrun that, and abort the process. */
const NURSERY_MB = 12;
const DEFAULT_GRACE_MS = 500;

/** A task was cancelled before it began, or did not heed the cancel and lost its thread. */
export class Interrupted extends Error {
  override name = 'Interrupted';
}

export interface RunOptions<Progress> {
  /** Asks the task to end early. It may still return what it has. */
  signal?: AbortSignal;
  /** How long a cancelled task has before its thread is ended. */
  graceMs?: number;
  onProgress?(progress: Progress): void;
}

type ProgressOf<Task extends TaskTable[string]> =
  Parameters<Task>[1] extends TaskContext<infer Progress> ? Progress : never;

interface Job extends RunOptions<never> {
  request: TaskRequest;
  settle(outcome: { result: unknown } | { error: Error }): void;
}

interface Slot extends WorkerData {
  worker: Worker;
  job?: Job;
}

/** Runs tasks on worker threads, which start when needed. Every task settles, whatever becomes of its thread. */
export class WorkerPool<Tasks extends TaskTable> {
  private readonly slots = new Set<Slot>();
  private readonly waiting = new Set<Job>();

  /** `bundle` is the name of a `*.worker.ts` file, less its extension. */
  constructor(
    private readonly bundle: string,
    readonly size: number,
    private readonly heapMb = HEAP_MB,
  ) {}

  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: RunOptions<ProgressOf<Tasks[Name]>> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const cancel = (): void => {
        const slot = [...this.slots].find(each => each.job === job);
        if (!slot) return job.settle({ error: new Interrupted() });
        Atomics.store(slot.cancelFlag, 0, 1);
        timer = setTimeout(() => this.retire(slot, new Interrupted()), options.graceMs ?? DEFAULT_GRACE_MS);
      };
      const job: Job = {
        ...options,
        request: { name, input },
        settle: outcome => {
          clearTimeout(timer);
          options.signal?.removeEventListener('abort', cancel);
          this.waiting.delete(job);
          if ('error' in outcome) reject(outcome.error);
          else resolve(outcome.result as Awaited<ReturnType<Tasks[Name]>>);
        },
      };
      if (options.signal?.aborted) return cancel();
      options.signal?.addEventListener('abort', cancel);
      this.waiting.add(job);
      this.dispatch();
    });
  }

  /** Ends all threads and tasks. The pool can be used again. */
  close(): void {
    for (const job of this.waiting) job.settle({ error: new Interrupted() });
    for (const slot of this.slots) this.retire(slot, new Interrupted());
  }

  private dispatch(): void {
    for (const job of this.waiting) {
      const slot =
        [...this.slots].find(each => !each.job) ?? (this.slots.size < this.size ? this.spawn() : undefined);
      if (!slot) return;
      this.waiting.delete(job);
      slot.job = job;
      Atomics.store(slot.cancelFlag, 0, 0);
      slot.worker.ref();
      try {
        slot.worker.postMessage(job.request);
      } catch (error) {
        this.retire(slot, error as Error);
      }
    }
  }

  private spawn(): Slot {
    const workerData: WorkerData = { cancelFlag: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = new Worker(bundlePath(`node/${this.bundle}.js`), {
      workerData,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.heapMb, maxYoungGenerationSizeMb: NURSERY_MB },
    });
    const slot: Slot = { worker, ...workerData };
    worker.on('message', (reply: TaskReply) => this.receive(slot, reply));
    worker.on('error', error => this.retire(slot, new InputError(faultOf(error))));
    worker.on('exit', () =>
      this.retire(slot, new InputError({ cause: 'The worker thread ended before its work did.' })),
    );
    this.slots.add(slot);
    return slot;
  }

  private receive(slot: Slot, reply: TaskReply): void {
    const { job } = slot;
    if (!job) return;
    if ('progress' in reply) {
      try {
        job.onProgress?.(reply.progress as never);
      } catch (error) {
        this.retire(slot, error as Error);
      }
      return;
    }
    slot.job = undefined;
    // An idle pool must not keep its process alive.
    slot.worker.unref();
    job.settle('fault' in reply ? { error: new InputError(reply.fault) } : reply);
    this.dispatch();
  }

  private retire(slot: Slot, error: Error): void {
    if (!this.slots.delete(slot)) return;
    void slot.worker.terminate();
    slot.job?.settle({ error });
    slot.job = undefined;
    this.dispatch();
  }
}
