import { totalmem } from 'node:os';

/** Node gives a worker at its heap limit 16 MB to end in. A larger nursery can overrun that, and abort the process. */
export const NURSERY_MB = 12;
/** Of the 4 GB, this much is for pools. The rest is for the main thread and for the threads of a search. */
const SHARED_MB = 3328;
const MIN_SHARE_MB = 96;

/** A pool, as the budget sees it. */
export interface HeapUser {
  /** Ends a thread that has no task, and says whether it had one. */
  releaseIdle(): boolean;
  /** Starts what was waiting for room. */
  dispatch(): void;
}

/** Hands out heap limits to worker threads, so that their sum stays within a total. */
export class HeapBudget {
  private takenMb = 0;
  /** The part of what is taken whose threads are ending. */
  private returningMb = 0;
  private readonly holders = new Map<HeapUser, number>();
  private readonly waiting = new Set<HeapUser>();

  /** `maxMb` is the limit of a thread for a task that its share was too small for. */
  constructor(
    private readonly totalMb: number,
    readonly maxMb: number,
  ) {}

  /** The limit that a thread starts with. A full pool leaves half of the total to the others. */
  shareFor(poolSize: number): number {
    const share = Math.floor(this.totalMb / 2 / Math.max(2, poolSize)) - NURSERY_MB;
    return Math.min(this.maxMb, Math.max(MIN_SHARE_MB, share));
  }

  /** If there is no room, idle threads are ended, and the pool is called once some has come back. */
  take(user: HeapUser, heapMb: number): boolean {
    const lacking = (): number => this.takenMb + heapMb + NURSERY_MB - this.totalMb;
    if (lacking() <= 0) {
      this.takenMb += heapMb + NURSERY_MB;
      this.holders.set(user, (this.holders.get(user) ?? 0) + 1);
      return true;
    }
    this.waiting.add(user);
    for (const holder of this.holders.keys()) while (lacking() > this.returningMb && holder.releaseIdle());
    return false;
  }

  /** A heap is free only once its thread has ended. */
  async giveBack(user: HeapUser, heapMb: number, ended: Promise<unknown>): Promise<void> {
    const left = this.holders.get(user)! - 1;
    if (left) this.holders.set(user, left);
    else this.holders.delete(user);
    this.returningMb += heapMb + NURSERY_MB;
    await ended;
    this.returningMb -= heapMb + NURSERY_MB;
    this.takenMb -= heapMb + NURSERY_MB;
    this.wake();
  }

  /** Lets those who wait try again. */
  wake(): void {
    const users = [...this.waiting];
    this.waiting.clear();
    for (const user of users) user.dispatch();
  }
}

/** Electron, which runs desktop VS Code, compresses pointers: all threads of a process then share 4 GB of heap. */
export const processBudget = process.versions.electron
  ? new HeapBudget(SHARED_MB, 2048)
  : new HeapBudget(Infinity, Math.max(4096, Math.floor((0.6 * totalmem()) / 2 ** 20)));
