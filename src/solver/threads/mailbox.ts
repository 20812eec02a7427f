import type { NodeMap } from '../problem';
import { locked, sharedIntegers } from './lock';

/** Words, followed by one for each worker thread: whether its slot holds a map. */
const [LOCK, CLOSED, ANNEALING_PERMILLE, HAS_FINDING] = [0, 1, 2, 2];

export interface MailboxMemory {
  words: Int32Array;
  /** The best map, then a slot for each worker thread. */
  maps: Int32Array[];
}

export function createMailboxMemory(nodeCount: number, workerCount: number): MailboxMemory {
  return {
    words: sharedIntegers(HAS_FINDING + workerCount + 1),
    maps: Array.from({ length: workerCount + 1 }, () => sharedIntegers(nodeCount)),
  };
}

/** Where the threads that anneal fetch the best map and leave theirs. Only thread 0 can price a map. */
export class Mailbox {
  constructor(private readonly memory: MailboxMemory) {}

  get isClosed(): boolean {
    return Atomics.load(this.memory.words, CLOSED) === 1;
  }

  close(): void {
    Atomics.store(this.memory.words, CLOSED, 1);
  }

  /** How much a worker thread is to anneal for each part of work on the tree. */
  get annealingShare(): number {
    return Atomics.load(this.memory.words, ANNEALING_PERMILLE) / 1000;
  }

  set annealingShare(share: number) {
    Atomics.store(this.memory.words, ANNEALING_PERMILLE, 1000 * share);
  }

  bestMap(): NodeMap {
    const { words, maps } = this.memory;
    return locked(words, LOCK, () => maps[0].slice());
  }

  /** Thread 0 leaves the best map, and the others what they have found. */
  leave(thread: number, nodeMap: NodeMap): void {
    const { words, maps } = this.memory;
    locked(words, LOCK, () => {
      maps[thread].set(nodeMap);
      if (thread) words[HAS_FINDING + thread] = 1;
    });
  }

  *takeFindings(): Generator<NodeMap> {
    const { words, maps } = this.memory;
    for (let thread = 1; thread < maps.length; thread++) {
      if (!Atomics.load(words, HAS_FINDING + thread)) continue;
      yield locked(words, LOCK, () => {
        words[HAS_FINDING + thread] = 0;
        return maps[thread].slice();
      });
    }
  }
}
