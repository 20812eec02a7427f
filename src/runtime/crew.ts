import { Worker } from 'node:worker_threads';
import type { Crew } from '../solver/solver';
import { bundlePath } from './bundles';

const members: (Worker | undefined)[] = [];

/** The threads beyond the caller's own. They start when a search first calls for them, and stay for the next. */
export function crewOf(threads: number): Crew {
  const size = Math.max(0, threads - 1);
  return {
    size,
    dispatch(job) {
      for (let at = 0; at < size; at++) (members[at] ??= hire(at)).postMessage(job);
    },
  };
}

function hire(at: number): Worker {
  const worker = new Worker(bundlePath('node/crew.worker.js'), { workerData: at + 1, execArgv: [] });
  // The search has learnt of a failure through its board. All that is left is to replace the thread.
  const forget = (): void => void (members[at] === worker && (members[at] = undefined));
  worker.on('error', forget).on('exit', forget).unref();
  return worker;
}
