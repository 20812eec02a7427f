import { Worker } from 'node:worker_threads';
import type { ExtraThreads } from '../solver/solver';
import { bundlePath } from './bundles';

const workers: (Worker | undefined)[] = [];

/** The threads beyond the caller's own. They start when a search first calls for them, and stay for the next. */
export function extraThreadsOf(threads: number): ExtraThreads {
  const size = Math.max(0, threads - 1);
  return {
    size,
    dispatch(job) {
      for (let at = 0; at < size; at++) (workers[at] ??= startWorker(at)).postMessage(job);
    },
  };
}

function startWorker(at: number): Worker {
  const worker = new Worker(bundlePath('node/search.worker.js'), { workerData: at + 1, execArgv: [] });
  // The search has learnt of a failure through its shared memory. All that is left is to replace the thread.
  const forget = (): void => void (workers[at] === worker && (workers[at] = undefined));
  worker.on('error', forget).on('exit', forget).unref();
  return worker;
}
