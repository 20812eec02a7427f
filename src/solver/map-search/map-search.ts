import type { SharedTree } from '../threads/worker';
import { SharedSearch, createSearchMemory } from '../threads/shared-search';
import { TOLERANCE } from '../numbers/precision';
import type { Strategy } from '../portfolio/portfolio';
import { UNMATCHED, type NodeMap } from '../problem';
import type { SolveRecord } from '../state/record';
import { mapKernel } from './kernel';
import { MapTree } from './map-tree';
import { writeTables, type Scale } from './tables';

/**
 * Branch and bound over partial node maps, for graphs of up to 128 nodes. Its bound is weaker than the
 * engine's and a thousand times cheaper. A thread has one such search going at a time.
 */
export class MapSearch implements Strategy {
  /** The least cost that this search has not ruled out. */
  lowerBound: number;
  private sharing?: SharedSearch;
  private hasRun = false;

  private constructor(
    readonly tree: MapTree,
    private readonly record: SolveRecord,
    private readonly scale: Scale,
  ) {
    // Nothing has been closed yet, so this bound holds for every map, and each path found checks it.
    record.raiseBound((this.lowerBound = this.costOf(tree.bound())));
  }

  /** Nothing if the problem is not one for this search. */
  static begin(record: SolveRecord): MapSearch | undefined {
    const kernel = mapKernel();
    const scale = kernel && writeTables(kernel.tables, record.problem, record.total);
    return scale ? new MapSearch(new MapTree(kernel, scale.counts), record, scale) : undefined;
  }

  advance(given?: number): number | undefined {
    const { tree, record, sharing } = this;
    // The first turn is enough for one descent, which settles most pairs of small graphs and of nearly equal ones.
    const work = given ?? (this.hasRun ? undefined : 4 * this.scale.counts[0] * tree.stepWork);
    this.hasRun = true;
    const toBeat = this.quantaToBeat();
    tree.raiseTarget(toBeat);
    const done = sharing
      ? sharing.advance()
      : tree.advance(work, this.scale.isExact ? undefined : partners => this.price(partners));
    const openQuanta = sharing?.exchange() ?? tree.bound();
    if (this.scale.isExact && tree.bestGain() > toBeat)
      record.offerAt(this.nodeMapOf(tree.bestMap()), this.costOf(tree.bestGain()));
    this.lowerBound = openQuanta > tree.bestGain() ? this.costOf(openQuanta) : Infinity;
    record.closeSearch(this.lowerBound);
    return done;
  }

  /** Opens the search to other threads. They cannot price a map, so the quanta must be exact. */
  share(threadCount: number): SharedTree | undefined {
    if (!this.scale.isExact) return undefined;
    const sharing = createSearchMemory(this.tree, threadCount);
    this.sharing = new SharedSearch(sharing, this.tree, 0);
    return { sharing, mapSearch: this.tree.model() };
  }

  private costOf(quanta: number): number {
    return this.record.total - this.scale.offset - quanta * this.scale.quantum;
  }

  private price(partners: Int32Array): number {
    this.record.offer(this.nodeMapOf(partners));
    return this.quantaToBeat();
  }

  /** A map that is cheaper than the best and than the cut-off has more quanta than this. */
  private quantaToBeat(): number {
    const { offset, quantum, isExact } = this.scale;
    const { total, best, cutoff } = this.record;
    const cost = Math.min(best.cost, cutoff);
    const rounding = isExact ? 2 * TOLERANCE * total : 0;
    return Math.floor((total - offset - cost + rounding) / quantum);
  }

  private nodeMapOf(partners: Int32Array): NodeMap {
    const { first, second } = this.record.problem;
    const nodeMap = new Int32Array(first.nodeCount).fill(UNMATCHED);
    if (this.scale.isTransposed) {
      for (let k = 0; k < second.nodeCount; k++) if (partners[k] < first.nodeCount) nodeMap[partners[k]] = k;
    } else {
      for (let i = 0; i < first.nodeCount; i++) if (partners[i] < second.nodeCount) nodeMap[i] = partners[i];
    }
    return nodeMap;
  }
}
