import type { AnnealingModel } from '../annealing/model';
import type { NodeMap } from '../problem';
import type { SolveRecord } from '../state/record';
import type { WorkerJob, SharedTree } from './worker';
import { createMailboxMemory, Mailbox } from './mailbox';

/** Starting threads takes about as long as this; most searches are over sooner. */
const CALL_AFTER_MS = 120;

/** A search that other threads may be able to join. */
export interface Shareable {
  share(threadCount: number): SharedTree | undefined;
}

/** Thread 0's dealings with the other threads. They anneal until there is a tree to share, and are then called again. */
export class Coordinator {
  private mailbox?: Mailbox;
  private hasSharedTree = false;
  private published?: NodeMap;

  constructor(
    private readonly record: SolveRecord,
    private readonly model: () => AnnealingModel | undefined,
  ) {}

  isDue(): boolean {
    const { options, limits } = this.record;
    return !!options.extraThreads?.size && limits.elapsedMs() > CALL_AFTER_MS && !this.record.ending();
  }

  /** Takes what the other threads' annealing has found, and tells them the best map and how much to anneal. */
  exchange(search: Shareable | undefined, annealingShare: number): void {
    const { record } = this;
    const tree = this.hasSharedTree ? undefined : search?.share(record.options.extraThreads!.size + 1);
    const mailbox = this.mailbox && !tree ? this.mailbox : this.call(tree);
    for (const nodeMap of mailbox.takeFindings()) record.cross(nodeMap);
    if (record.best.nodeMap !== this.published) mailbox.leave(0, (this.published = record.best.nodeMap));
    mailbox.annealingShare = annealingShare;
  }

  close(): void {
    this.mailbox?.close();
  }

  private call(tree?: SharedTree): Mailbox {
    const { problem, options, limits, best } = this.record;
    const memory = createMailboxMemory(problem.first.nodeCount, options.extraThreads!.size);
    this.close();
    this.mailbox = new Mailbox(memory);
    this.mailbox.leave(0, (this.published = best.nodeMap));
    this.hasSharedTree = !!tree;
    const job: WorkerJob = {
      mailbox: memory,
      model: this.model(),
      tree,
      deadline: Date.now() + limits.remainingMs(),
    };
    options.extraThreads!.dispatch(job);
    return this.mailbox;
  }
}
