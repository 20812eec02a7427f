import { instantiateKernel } from '../engine/kernel/load';
import { inverseOf, UNMATCHED, type NodeMap } from '../problem';
import { calibrate, type Calibration } from './calibration';
import { complementIfSparser } from './complement';
import type { AnnealingModel, AnnealingGraph } from './model';

/** From this mean degree on, a table of all pairs' gains pays, if it has no more entries than this. */
const DENSE_DEGREE = 12;
const MAX_GAIN_TABLE_SIZE = 4_000_000;

/** A node map under annealing, in a WebAssembly instance of its own. kernel/annealing.as.ts has the moves. */
export class MarkovChain {
  /** About the work of visiting every row once. */
  readonly sweepWork: number;
  readonly calibration: Calibration;
  private readonly kernel = instantiateKernel();
  private readonly map: Int32Array;
  private readonly model: AnnealingModel;

  constructor(given: AnnealingModel, seed: number) {
    const model = (this.model = complementIfSparser(given));
    const { kernel } = this;
    const { rows, columns, nodeGains, arcGains } = model;
    const [rowCount, columnCount] = [rows.nodeColour.length, columns.nodeColour.length];
    const arcCount = rows.start[rowCount];
    const { idealGains } = (this.calibration = calibrate(model));
    for (const array of [
      ...arraysOf(rows),
      ...arraysOf(columns),
      nodeGains.values,
      arcGains.values,
      idealGains,
    ]) {
      const address = kernel.giveAnnealing(array.length) >>> 0;
      new Uint8Array(kernel.memory.buffer).set(
        new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
        address,
      );
    }
    const isDense = arcCount >= DENSE_DEGREE * rowCount && rowCount * columnCount <= MAX_GAIN_TABLE_SIZE;
    const sizes = [rowCount, columnCount, nodeGains.width, arcGains.height, arcGains.width];
    const address = kernel.beginAnnealing(...sizes, Number(isDense), seed) >>> 0;
    this.map = new Int32Array(kernel.memory.buffer, address, rowCount);
    this.sweepWork = isDense ? 5 * rowCount * columnCount : 100 * rowCount + 40 * arcCount;
  }

  /** In about nanoseconds, by a count of steps. */
  get work(): number {
    return this.kernel.annealingWork();
  }

  /** Returns what the map gains. */
  restartFrom(nodeMap: NodeMap): number {
    const { map } = this;
    const { isTransposed, realRowCount } = this.model;
    map.fill(UNMATCHED).set(isTransposed ? inverseOf(nodeMap, realRowCount) : nodeMap);
    this.kernel.restartAnnealing();
    return this.kernel.anneal(0, 0);
  }

  advance(temperature: number, work: number): void {
    this.kernel.anneal(temperature, work);
  }

  /** The best map since the restart. */
  bestMap(): NodeMap {
    const { isTransposed, columns, realRowCount } = this.model;
    this.kernel.keepAnnealedIfBest();
    const map = this.map.slice(0, realRowCount);
    return isTransposed ? inverseOf(map, columns.nodeColour.length) : map;
  }
}

function arraysOf({ start, neighbour, nodeColour, arcColour, backColour }: AnnealingGraph): Int32Array[] {
  return [start, neighbour, nodeColour, arcColour, backColour];
}
