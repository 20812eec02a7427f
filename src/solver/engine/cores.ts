import * as api from './core/api';
import { loadKernel, type Core } from './kernel/load';
import { PlainSteps } from './plain-steps';

/** WebAssembly memory never shrinks, so a kernel that has grown past this is not kept for the next solve. */
const MAX_KEPT_BYTES = 2 ** 28;

let kernel: ReturnType<typeof loadKernel> | undefined;

export function plainCore(): Core {
  api.useSteps(new PlainSteps());
  return { ...api, collect: () => undefined };
}

/** A thread has one search going at a time. WebAssembly can be refused its memory, as under `ulimit -v`. */
export function fastestCore(): Core {
  try {
    if (!kernel || kernel.byteLength() > MAX_KEPT_BYTES) kernel = loadKernel();
    return kernel;
  } catch {
    return plainCore();
  }
}

/** A kernel that no other search on this thread will be given. Nothing if there is only the plain core. */
export function takeCore(): Core | undefined {
  const core = fastestCore();
  if (core !== kernel) return undefined;
  kernel = undefined;
  return core;
}

/** After a failure in the middle of its work, a kernel's memory cannot be trusted. */
export function discardKernel(): void {
  kernel = undefined;
}
