import { locked, sharedIntegers } from './lock';

/** One thread's part of a branch-and-bound tree, in any unit of gain. */
export interface Tree {
  /** Searches a little, and returns the work. Nothing if this thread has no branch. */
  advance(): number | undefined;
  bestGain(): number;
  bestMap(): Int32Array;
  /** Takes a map that gains more than its best. */
  adopt(map: Int32Array, gain: number): void;
  /** The most that this thread's branches can gain. */
  bound(): number;
  /** Where `packOldest` puts a branch, and `unpackBranch` finds one. Its first number is the branch's bound. */
  branchBuffer(): Float64Array;
  /** False if it has no branch to spare. */
  packOldest(): boolean;
  unpackBranch(): void;
}

/** Words. */
const [LOCK, SIGNAL, CLOSED, IDLE, BUSY, POSTED, LOST, WORD_COUNT] = [0, 1, 2, 3, 4, 5, 6, 7];
/** Numbers, followed by each thread's bound. */
const [BEST_GAIN, POSTED_BOUND, THREAD_BOUNDS] = [0, 1, 2];

/** How long a thread with no branch waits for one before it does other work. */
const WAIT_MS = 2;

/** The memory that the threads of one search share. */
export interface SearchMemory {
  words: Int32Array;
  numbers: Float64Array;
  bestMap: Int32Array;
  /** The one posted branch. */
  packed: Float64Array;
}

export function createSearchMemory(tree: Tree, threadCount: number): SearchMemory {
  const memory = {
    words: sharedIntegers(WORD_COUNT),
    numbers: new Float64Array(new SharedArrayBuffer(8 * (THREAD_BOUNDS + threadCount))).fill(-Infinity),
    bestMap: sharedIntegers(tree.bestMap().length),
    packed: new Float64Array(new SharedArrayBuffer(tree.branchBuffer().byteLength)),
  };
  memory.words[BUSY] = 1;
  return memory;
}

/**
 * One thread's view of a shared search. Threads trade their best map, and a busy one posts its oldest
 * pending branch when another is idle. Thread 0 owns the solve and starts busy.
 */
export class SharedSearch {
  private state: 'new' | 'busy' | 'idle';

  constructor(
    private readonly memory: SearchMemory,
    private readonly tree: Tree,
    private readonly thread: number,
  ) {
    this.state = thread === 0 ? 'busy' : 'new';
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

  /** Searches a little, or waits a little for a branch. Returns the work, or nothing once the search is over. */
  advance(): number | undefined {
    if (this.isClosed) return undefined;
    return this.tree.advance() ?? this.fetch();
  }

  /** Trades with the other threads. Returns the most that any work left anywhere can gain. */
  exchange(): number {
    const { words, numbers } = this.memory;
    return locked(words, LOCK, () => {
      this.tradeBest();
      if (words[IDLE] && !words[POSTED] && this.tree.packOldest()) this.post();
      numbers[THREAD_BOUNDS + this.thread] = this.tree.bound();
      return Math.max(numbers[POSTED_BOUND], ...numbers.subarray(THREAD_BOUNDS));
    });
  }

  private fetch(): number {
    const { words } = this.memory;
    this.exchange();
    const seen = Atomics.load(words, SIGNAL);
    const hasBranch = locked(words, LOCK, () => {
      if (this.state !== 'idle') words[IDLE]++;
      if (this.state === 'busy') words[BUSY]--;
      this.state = 'idle';
      if (!words[POSTED] && !words[BUSY]) this.close();
      return words[POSTED] && this.takePosted();
    });
    return !hasBranch && Atomics.wait(words, SIGNAL, seen, WAIT_MS) === 'timed-out' ? 1e6 * WAIT_MS : 0;
  }

  private tradeBest(): void {
    const { numbers, bestMap } = this.memory;
    const { tree } = this;
    if (tree.bestGain() < numbers[BEST_GAIN]) tree.adopt(bestMap, numbers[BEST_GAIN]);
    if (tree.bestGain() <= numbers[BEST_GAIN]) return;
    numbers[BEST_GAIN] = tree.bestGain();
    bestMap.set(tree.bestMap());
  }

  private post(): void {
    const { words, numbers, packed } = this.memory;
    packed.set(this.tree.branchBuffer());
    numbers[POSTED_BOUND] = packed[0];
    words[POSTED] = 1;
    this.signal();
  }

  private takePosted(): true {
    const { words, numbers, packed } = this.memory;
    this.tree.branchBuffer().set(packed);
    this.tree.unpackBranch();
    numbers[THREAD_BOUNDS + this.thread] = numbers[POSTED_BOUND];
    numbers[POSTED_BOUND] = -Infinity;
    words[POSTED] = 0;
    words[IDLE]--;
    words[BUSY]++;
    this.state = 'busy';
    return true;
  }

  private signal(): void {
    Atomics.add(this.memory.words, SIGNAL, 1);
    Atomics.notify(this.memory.words, SIGNAL);
  }
}
