import { Annealer } from '../annealing/annealer';
import type { AnnealingModel } from '../annealing/model';
import { fastestCore } from '../engine/cores';
import { EngineTree } from '../engine/engine-tree';
import type { Model } from '../engine/model';
import { MapTree, type MapModel } from '../map-search/map-tree';
import { Entry, takeTurn, type Strategy } from '../portfolio/portfolio';
import { SharedSearch, type SearchMemory } from './shared-search';
import { Mailbox, type MailboxMemory } from './mailbox';

/** A search tree that other threads can join. */
export type SharedTree = { sharing: SearchMemory } & ({ engine: Model } | { mapSearch: MapModel });

export interface WorkerJob {
  mailbox: MailboxMemory;
  model: AnnealingModel;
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
  const search = new Entry(
    () => tree && joined(tree, thread),
    () => 1,
  );
  const annealing = new Entry(
    () => Annealer.begin(model, paths, thread),
    () => (search.isDone ? 1 : mailbox.annealingShare),
  );
  while (!mailbox.isClosed && takeTurn([search, annealing]));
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
