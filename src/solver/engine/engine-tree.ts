import type { Tree } from '../threads/shared-search';
import type { Core } from './kernel/load';
import { beginSearch, offerMap, type Model } from './model';

/** In nanoseconds: what a round takes for each link of its program, and besides. */
const WORK_PER_LINK = 70;
const WORK_PER_ROUND = 20_000;

/** One thread's part of the engine's search. It has no branch until its core is started, or it is given one. */
export class EngineTree implements Tree {
  constructor(
    private readonly core: Core,
    model: Model,
  ) {
    beginSearch(core, model);
  }

  advance(): number | undefined {
    if (!this.core.round()) return undefined;
    this.core.collect();
    return WORK_PER_ROUND + WORK_PER_LINK * this.core.linksInHand();
  }

  bestGain(): number {
    return this.core.bestGain();
  }

  bestMap(): Int32Array {
    return this.core.bestMap();
  }

  adopt(nodeMap: Int32Array, gain: number): void {
    if (gain > this.core.bestGain() + this.core.tolerance()) offerMap(this.core, nodeMap);
  }

  bound(): number {
    return this.core.bound();
  }

  branchBuffer(): Float64Array {
    return this.core.branchBuffer();
  }

  packOldest(): boolean {
    return this.core.packOldest();
  }

  unpackBranch(): void {
    this.core.unpackBranch();
  }
}
