import type { Jobs } from '../../../../picture/layouts';
import { unpack } from '../../../shared/unpack';
import type { JobReply } from './messages';
import packedThread from './thread.ts?packed';

/** A job that nobody waits for is left to end if it is younger than this, since a new thread starts cold. */
const PATIENCE_MS = 1500;

let script: Promise<string> | undefined;
let thread: Promise<Worker> | undefined;
let lastId = 0;
/** When the thread took up its oldest unanswered job. */
let busySince: number | undefined;

async function scriptUrl(): Promise<string> {
  return URL.createObjectURL(new Blob([await unpack(packedThread).blob()], { type: 'text/javascript' }));
}

/** Starting takes about a quarter of a second, which can pass while the view asks for its result. */
export function startLayoutThread(): Promise<Worker> {
  // A thread that fails before its first job is dropped, so that the job starts another and hears why.
  return (thread ??= (script ??= scriptUrl()).then(url => Object.assign(new Worker(url), { onerror: stop })));
}

export function hasHadJob(): boolean {
  return lastId > 0;
}

/** Lays out on another thread. Only the latest job is answered. */
export async function runLayout<Kind extends keyof Jobs>(
  kind: Kind,
  input: Jobs[Kind]['input'],
): Promise<Jobs[Kind]['output']> {
  const id = ++lastId;
  if (busySince !== undefined && performance.now() - busySince > PATIENCE_MS) stop();
  busySince ??= performance.now();
  const worker = await startLayoutThread();
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<JobReply>) => {
      busySince = data.id === id ? undefined : performance.now();
      if (data.id !== id) return;
      if ('error' in data) reject(new Error(data.error));
      else resolve(data.output as Jobs[Kind]['output']);
    };
    worker.onerror = ({ message }) => {
      stop();
      reject(new Error(message || 'Its thread did not start.'));
    };
    worker.postMessage({ id, kind, input });
  });
}

function stop(): void {
  void thread?.then(worker => worker.terminate());
  thread = busySince = undefined;
}
