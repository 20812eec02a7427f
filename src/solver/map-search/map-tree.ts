import type { Tree } from '../threads/shared-search';
import { mapKernel, type KernelTables, type MapKernel } from './kernel';
import { FOUND, PAUSED } from './sizes';

/** The arguments of `beginMapSearch`. */
export type Counts = [rows: number, columns: number, rowKinds: number, columnKinds: number];

/** All that a map search needs, as plain data that can go to another thread. */
export interface MapModel {
  tables: KernelTables;
  counts: Counts;
}

/** In nanoseconds. */
const WORK_PER_TURN = 500_000;

/** One thread's part of a map search. Its gains are quanta, and its maps lead from rows to columns. */
export class MapTree implements Tree {
  /** In nanoseconds. */
  readonly stepWork: number;
  private best = -Infinity;
  private partners?: Int32Array;

  /** Begins a search on what the kernel's tables hold. */
  constructor(
    private readonly kernel: MapKernel,
    private readonly counts: Counts,
  ) {
    kernel.calls.beginMapSearch(counts[0], counts[1], counts[2], counts[3]);
    this.stepWork = 250 + counts[0] * counts[1];
  }

  /** The same search on this thread, with no branch yet. */
  static copyOf({ tables, counts }: MapModel): MapTree | undefined {
    const kernel = mapKernel();
    if (!kernel) return undefined;
    for (const side of ['rows', 'columns'] as const) {
      kernel.tables[side].colour.set(tables[side].colour);
      kernel.tables[side].cells.set(tables[side].cells);
    }
    kernel.tables.nodeGains.set(tables.nodeGains);
    kernel.tables.kindGains.set(tables.kindGains);
    const tree = new MapTree(kernel, counts);
    kernel.calls.dropMapBranches();
    return tree;
  }

  model(): MapModel {
    const { rows, columns, nodeGains, kindGains, partners } = this.kernel.tables;
    const [ownRows, ownColumns] = [rows, columns].map(({ colour, cells }) => ({
      colour: colour.slice(),
      cells: cells.slice(),
    }));
    const gains = { nodeGains: nodeGains.slice(), kindGains: kindGains.slice(), partners: partners.slice() };
    return { tables: { rows: ownRows, columns: ownColumns, ...gains }, counts: this.counts };
  }

  /** How many rows there are, if twins count as one. */
  get distinctRows(): number {
    return this.kernel.calls.mapSearchDistinctRows();
  }

  /**
   * Looks for maps that gain more than the best. `toBeat` is told of each, and returns the gain that the
   * next must beat, where that is not the map's own.
   */
  advance(work = WORK_PER_TURN, toBeat?: (partners: Int32Array) => number): number | undefined {
    const { calls } = this.kernel;
    const before = calls.mapSearchSteps();
    let status: number;
    while ((status = calls.advanceMapSearch(this.best + 1, before + work / this.stepWork)) === FOUND) {
      const { partners } = this.kernel.tables;
      if (toBeat) this.best = toBeat(partners);
      else this.adopt(partners, calls.mapSearchFoundQuanta());
    }
    const steps = calls.mapSearchSteps() - before;
    return status === PAUSED || steps ? steps * this.stepWork : undefined;
  }

  bestGain(): number {
    return this.best;
  }

  bestMap(): Int32Array {
    return (this.partners ??= new Int32Array(this.counts[0]));
  }

  adopt(partners: Int32Array, gain: number): void {
    const own = this.bestMap();
    for (let row = 0; row < own.length; row++) own[row] = partners[row];
    this.best = gain;
  }

  /** Asks for more than this gain, which a map that was found elsewhere has, or a cut-off sets. */
  raiseTarget(gain: number): void {
    this.best = Math.max(this.best, gain);
  }

  bound(): number {
    return this.kernel.calls.mapSearchOpenQuanta();
  }

  branchBuffer(): Float64Array {
    const { calls } = this.kernel;
    const address = calls.mapBranchBuffer() >>> 0;
    return new Float64Array(calls.memory.buffer, address, calls.mapBranchBytes() / 8);
  }

  packOldest(): boolean {
    return !!this.kernel.calls.packMapBranch();
  }

  unpackBranch(): void {
    this.kernel.calls.unpackMapBranch();
  }
}
