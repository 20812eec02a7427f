import type { Branch } from './branching';
import type { Model } from './model';
import type { Search } from './search';
import { wholeOf } from './subproblem';

/** Words. A thread's own state is in `bounds`. */
const [LOCK, SIGNAL, CLOSED, IDLE, BUSY, POSTED, LOST, WORD_COUNT] = [0, 1, 2, 3, 4, 5, 6, 8];
/** Numbers, followed by each thread's bound. */
const [BEST_GAIN, POSTED_BOUND, POSTED_WEIGHT, THREAD_BOUNDS] = [0, 1, 2, 3];

/** The memory that the threads of one search share. */
export interface BoardMemory {
  words: Int32Array;
  numbers: Float64Array;
  bestMap: Int32Array;
  /** The one posted branch, on the whole program: its open pairs, its nodes' flags and its node duals. */
  pairOpen: Uint8Array;
  required: Uint8Array;
  fixed: Uint8Array;
  nodeDual: Float64Array;
}

export function createBoardMemory({ program }: Model, threadCount: number): BoardMemory {
  const shared = (bytes: number): SharedArrayBuffer => new SharedArrayBuffer(bytes);
  const nodeCount = program.required.length;
  const memory = {
    words: new Int32Array(shared(4 * WORD_COUNT)),
    numbers: new Float64Array(shared(8 * (THREAD_BOUNDS + threadCount))).fill(-Infinity),
    bestMap: new Int32Array(shared(4 * program.firstCount)),
    pairOpen: new Uint8Array(shared(program.pairCount)),
    required: new Uint8Array(shared(nodeCount)),
    fixed: new Uint8Array(shared(nodeCount)),
    nodeDual: new Float64Array(shared(8 * nodeCount)),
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
    private readonly model: Model,
    private readonly search: Search,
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
      if (words[IDLE] && !words[POSTED] && this.search.pending.length)
        this.post(this.search.pending.shift()!);
      numbers[THREAD_BOUNDS + this.thread] = this.search.bound();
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
    const { search } = this;
    if (search.bestGain > numbers[BEST_GAIN]) {
      numbers[BEST_GAIN] = search.bestGain;
      bestMap.set(search.bestMap);
    } else if (search.bestGain < numbers[BEST_GAIN]) {
      search.bestGain = numbers[BEST_GAIN];
      search.bestMap = Int32Array.from(bestMap);
    }
  }

  private post({ subproblem: { program, pairOpen, iterate }, bound, symmetries }: Branch): void {
    const { memory } = this;
    memory.pairOpen.fill(0);
    for (let p = 0; p < program.pairCount; p++) memory.pairOpen[program.origin[p]] = pairOpen[p];
    memory.required.set(program.required);
    memory.nodeDual.set(iterate.nodeDual);
    memory.fixed.fill(0);
    symmetries.forEach(({ fixed }, side) =>
      fixed.forEach(node => (memory.fixed[side * program.firstCount + node] = 1)),
    );
    memory.numbers[POSTED_BOUND] = bound;
    memory.numbers[POSTED_WEIGHT] = iterate.primalWeight;
    memory.words[POSTED] = 1;
    this.signal();
  }

  private takePosted(): void {
    const { words, numbers, pairOpen, required, fixed, nodeDual } = this.memory;
    const subproblem = wholeOf(this.model.program);
    subproblem.pairOpen.set(pairOpen);
    subproblem.program.required.set(required);
    subproblem.iterate.nodeDual.set(nodeDual);
    subproblem.iterate.primalWeight = numbers[POSTED_WEIGHT];
    const { firstCount } = subproblem.program;
    const [first, second] = [fixed.subarray(0, firstCount), fixed.subarray(firstCount)].map(flags =>
      [...flags.keys()].filter(node => flags[node]),
    );
    const symmetries = this.search.symmetries(first, second);
    this.search.pending.push({ subproblem, bound: numbers[POSTED_BOUND], symmetries, isCold: true });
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
