import type { Core } from './kernel/load';
import { offerMap } from './model';

/** Words. */
const [LOCK, SIGNAL, CLOSED, IDLE, BUSY, POSTED, LOST, WORD_COUNT] = [0, 1, 2, 3, 4, 5, 6, 7];
/** Numbers, followed by each thread's bound. */
const [BEST_GAIN, POSTED_BOUND, THREAD_BOUNDS] = [0, 1, 2];

/** The memory that the threads of one search share. */
export interface BoardMemory {
  words: Int32Array;
  numbers: Float64Array;
  bestMap: Int32Array;
  /** The one posted branch. */
  parcel: Float64Array;
}

export function createBoardMemory(core: Core, threadCount: number): BoardMemory {
  const memory = {
    words: new Int32Array(new SharedArrayBuffer(4 * WORD_COUNT)),
    numbers: new Float64Array(new SharedArrayBuffer(8 * (THREAD_BOUNDS + threadCount))).fill(-Infinity),
    bestMap: new Int32Array(new SharedArrayBuffer(core.bestMap().byteLength)),
    parcel: new Float64Array(new SharedArrayBuffer(core.parcelBuffer().byteLength)),
  };
  memory.words[BUSY] = 1;
  return memory;
}

/**
 * One thread's view of a shared search. Threads trade their best map, and a busy one posts its oldest
 * pending branch when another is idle. Thread 0 owns the solve and starts busy.
 */
export class Board {
  private isBusy: boolean;

  constructor(
    private readonly memory: BoardMemory,
    private readonly core: Core,
    private readonly thread: number,
  ) {
    this.isBusy = thread === 0;
  }

  get isClosed(): boolean {
    return Atomics.load(this.memory.words, CLOSED) === 1;
  }

  /** Whether a thread gave up with work in hand. Its bound still counts. */
  get hasLostWork(): boolean {
    return Atomics.load(this.memory.words, LOST) === 1;
  }

  close(lostWork = false): void {
    if (lostWork) Atomics.store(this.memory.words, LOST, 1);
    Atomics.store(this.memory.words, CLOSED, 1);
    this.signal();
  }

  /** Trades with the other threads. Returns the most that any work left anywhere can gain. */
  exchange(): number {
    const { words, numbers } = this.memory;
    return this.locked(() => {
      this.tradeBest();
      if (words[IDLE] && !words[POSTED] && this.core.packOldest()) this.post();
      numbers[THREAD_BOUNDS + this.thread] = this.core.bound();
      return Math.max(numbers[POSTED_BOUND], ...numbers.subarray(THREAD_BOUNDS));
    });
  }

  /** For a thread out of work: waits until it has a branch. False if the search is over, or `goesOn` says so. */
  fetch(goesOn: () => boolean): boolean {
    const { words } = this.memory;
    this.exchange();
    this.locked(() => {
      words[IDLE]++;
      if (this.isBusy) words[BUSY]--;
      this.isBusy = false;
    });
    while (!this.isClosed && goesOn()) {
      const seen = Atomics.load(words, SIGNAL);
      this.locked(() => (words[POSTED] ? this.takePosted() : words[BUSY] || this.close()));
      if (this.isBusy) return true;
      Atomics.wait(words, SIGNAL, seen, 10);
    }
    return false;
  }

  private tradeBest(): void {
    const { numbers, bestMap } = this.memory;
    const { core } = this;
    if (core.bestGain() + core.tolerance() < numbers[BEST_GAIN]) offerMap(core, bestMap);
    if (core.bestGain() <= numbers[BEST_GAIN]) return;
    numbers[BEST_GAIN] = core.bestGain();
    bestMap.set(core.bestMap());
  }

  private post(): void {
    const { words, numbers, parcel } = this.memory;
    parcel.set(this.core.parcelBuffer());
    numbers[POSTED_BOUND] = parcel[0];
    words[POSTED] = 1;
    this.signal();
  }

  private takePosted(): void {
    const { words, numbers, parcel } = this.memory;
    this.core.parcelBuffer().set(parcel);
    this.core.unpackParcel();
    numbers[THREAD_BOUNDS + this.thread] = numbers[POSTED_BOUND];
    numbers[POSTED_BOUND] = -Infinity;
    words[POSTED] = 0;
    words[IDLE]--;
    words[BUSY]++;
    this.isBusy = true;
  }

  private signal(): void {
    Atomics.add(this.memory.words, SIGNAL, 1);
    Atomics.notify(this.memory.words, SIGNAL);
  }

  private locked<Result>(action: () => Result): Result {
    const { words } = this.memory;
    while (Atomics.compareExchange(words, LOCK, 0, 1)) Atomics.wait(words, LOCK, 1, 5);
    try {
      return action();
    } finally {
      Atomics.store(words, LOCK, 0);
      Atomics.notify(words, LOCK, 1);
    }
  }
}
