import { setTimeout as sleep } from 'node:timers/promises';

/** Tries a check until it passes, and fails with its last error if it never does. */
export async function eventually(check, patienceMs = 30_000) {
  for (const end = Date.now() + patienceMs; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
