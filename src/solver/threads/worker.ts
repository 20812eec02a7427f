import { Annealer } from '../annealing/annealer';
import type { AnnealingModel } from '../annealing/model';
import { fastestCore } from '../engine/cores';
import { EngineTree } from '../engine/engine-tree';
import type { Model } from '../engine/model';
import { MapTree, type MapModel } from '../map-search/map-tree';
import { nextTurn, Slot, type Strategy } from '../portfolio/portfolio';
import { SharedSearch, type SearchMemory } from './shared-search';
import { Mailbox, type MailboxMemory } from './mailbox';

/** A search tree that other threads can join. */
export type SharedTree = { sharing: SearchMemory } & ({ engine: Model } | { mapSearch: MapModel });

export interface WorkerJob {
  mailbox: MailboxMemory;
  /** Absent if annealing is switched off. */
  model?: AnnealingModel;
  tree?: SharedTree;
  /** In milliseconds since 1970, which all threads count alike. */
  deadline: number;
}

/** Joins, as thread number `thread` from 1, the solve that dispatched this job. Returns when it is over. */
export function runWorker(job: unknown, thread: number): void {
  const { model, tree, deadline, ...memory } = job as WorkerJob;
  const mailbox = new Mailbox(memory.mailbox);
  const paths = {
    bestMap: () => mailbox.bestMap(),
    offer: (nodeMap: Int32Array) => mailbox.leave(thread, nodeMap),
    remainingMs: () => deadline - Date.now(),
  };
  const slots = { search: new Slot(), annealing: new Slot() };
  const begin = {
    search: () => tree && joined(tree, thread),
    annealing: () => model && Annealer.begin(model, paths, thread),
  };
  while (!mailbox.isClosed) {
    const shares = {
      search: slots.search.isDone ? 0 : 1,
      annealing: slots.annealing.isDone ? 0 : slots.search.isDone ? 1 : mailbox.annealingShare,
    };
    const next = nextTurn(slots, shares);
    if (!next) return;
    slots[next].takeTurn(shares[next], begin[next]);
  }
}

function joined(shared: SharedTree, thread: number): Strategy | undefined {
  const tree =
    'engine' in shared ? new EngineTree(fastestCore(), shared.engine) : MapTree.copyOf(shared.mapSearch);
  if (!tree) return undefined;
  const sharing = new SharedSearch(shared.sharing, tree, thread);
  return {
    advance() {
      try {
        const work = sharing.advance();
        sharing.exchange();
        return work;
      } catch (error) {
        sharing.close(true);
        throw error;
      }
    },
  };
}
