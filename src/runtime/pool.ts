import { Worker } from 'node:worker_threads';
import { bundlePath } from './bundles';
import { errorOf, faultOf } from './faults';
import { HeapBudget, NURSERY_MB, processBudget, type HeapUser } from './heap-budget';
import type { TaskContext, TaskReply, TaskRequest, TaskTable, WorkerData } from './task-messages';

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
  /** Asked when that time is over. If so, the task gets as long again. */
  isWorthWaitingFor?(): boolean;
  onProgress?(progress: Progress): void;
}

type ProgressOf<Task extends TaskTable[string]> =
  Parameters<Task>[1] extends TaskContext<infer Progress> ? Progress : never;

interface Job extends RunOptions<never> {
  request: TaskRequest;
  /** The least heap limit that its thread may have. */
  heapMb: number;
  settle(outcome: { result: unknown } | { error: Error }): void;
}

interface Slot extends WorkerData {
  worker: Worker;
  heapMb: number;
  job?: Job;
}

/**
 * Runs tasks on worker threads, which start when needed. Every task settles, whatever becomes of its thread.
 * One that outgrows its share of the heap is run once more, with the most that a thread may have.
 */
export class WorkerPool<Tasks extends TaskTable> implements HeapUser {
  private readonly slots = new Set<Slot>();
  private waiting = new Set<Job>();
  private readonly budget: HeapBudget;

  /** `bundle` is the name of a `*.worker.ts` file, less its extension. A number for `heap` is each thread's MB. */
  constructor(
    private readonly bundle: string,
    readonly size: number,
    heap: HeapBudget | number = processBudget,
  ) {
    this.budget = typeof heap === 'number' ? new HeapBudget(Infinity, heap) : heap;
  }

  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: RunOptions<ProgressOf<Tasks[Name]>> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const cancel = (): void => {
        const slot = [...this.slots].find(each => each.job === job);
        if (!slot) {
          job.settle({ error: new Interrupted() });
          // It may have held up others, as it waited for a large heap.
          return queueMicrotask(() => this.dispatch());
        }
        Atomics.store(slot.cancelFlag, 0, 1);
        timer = setTimeout(
          () => (options.isWorthWaitingFor?.() ? timer!.refresh() : this.retire(slot, new Interrupted())),
          options.graceMs ?? DEFAULT_GRACE_MS,
        );
      };
      const job: Job = {
        ...options,
        request: { name, input },
        heapMb: this.budget.shareFor(this.size),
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

  releaseIdle(): boolean {
    const slot = [...this.slots].find(each => !each.job);
    if (slot) this.end(slot);
    return !!slot;
  }

  dispatch(): void {
    for (const job of this.waiting) {
      const slot = this.slotFor(job);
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

  /** The idle thread with the largest heap, if that will do, or else a new one if there is room. */
  private slotFor({ heapMb }: Job): Slot | undefined {
    const [idle] = [...this.slots].filter(each => !each.job).sort((p, q) => q.heapMb - p.heapMb);
    if (idle?.heapMb >= heapMb) return idle;
    if (this.slots.size >= this.size && !this.releaseIdle()) return undefined;
    return this.budget.take(this, heapMb) ? this.spawn(heapMb) : undefined;
  }

  private spawn(heapMb: number): Slot {
    const workerData: WorkerData = { cancelFlag: new Int32Array(new SharedArrayBuffer(4)) };
    const worker = new Worker(bundlePath(`node/${this.bundle}.js`), {
      workerData,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: NURSERY_MB },
    });
    const slot: Slot = { worker, heapMb, ...workerData };
    worker.on('message', (reply: TaskReply) => this.receive(slot, reply));
    worker.on('error', error => this.fail(slot, error));
    worker.on('exit', () =>
      this.retire(slot, errorOf({ kind: 'internal', cause: 'The worker thread ended before its work did.' })),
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
    job.settle('fault' in reply ? { error: errorOf(reply.fault) } : reply);
    this.dispatch();
    this.budget.wake();
  }

  private fail(slot: Slot, error: NodeJS.ErrnoException): void {
    const { job } = slot;
    const { maxMb } = this.budget;
    if (job && error.code === 'ERR_WORKER_OUT_OF_MEMORY' && slot.heapMb < maxMb && !job.signal?.aborted) {
      slot.job = undefined;
      job.heapMb = maxMb;
      this.waiting = new Set([job, ...this.waiting]);
    }
    this.retire(slot, errorOf(faultOf(error)));
  }

  private retire(slot: Slot, error: Error): void {
    if (!this.slots.has(slot)) return;
    this.end(slot);
    slot.job?.settle({ error });
    slot.job = undefined;
    this.dispatch();
  }

  private end(slot: Slot): void {
    this.slots.delete(slot);
    void this.budget.giveBack(this, slot.heapMb, slot.worker.terminate());
  }
}
