import type { Strategy } from '../portfolio/portfolio';
import type { NodeMap } from '../problem';
import type { AnnealingModel } from './model';
import { MarkovChain } from './chain';

/** Where annealing fetches the map to start from, and leaves what it finds. */
export interface PathStore {
  bestMap(): NodeMap;
  offer(nodeMap: NodeMap): void;
  remainingMs(): number;
}

/** In nanoseconds: the most work between two looks at the clock. */
const SLICE = 2e6;
const MIN_SLICES = 40;

/** A run cools to this share of its first temperature, and then, in its last part, freezes the map. */
const MAIN_COOLING = 0.45;
const QUENCH_SHARE = 0.08;
const QUENCH_COOLING = 0.1;

/**
 * A map that keeps this share of the edges has found a true likeness of the graphs. That outlasts a higher
 * temperature, at which the regions that are matched wrongly melt, and the right ones grow into them.
 */
const ALIGNED_SHARE = 0.75;
const ALIGNED_HEAT = 1.3;

/** The first run only mends what is plainly wrong: it is short and cool. */
const POLISH_HEAT = 0.5;
const POLISH_SWEEPS = 15;
const FIRST_SWEEPS = 50;
const GROWTH = 2;
/** The last run ends this much before the time limit, for its map to be priced. */
const SPARE_MS = 30;
const SPARE_MS_PER_ARC = 0.001;

/** Anneals from the best map again and again, each run longer than the last. */
export class Annealer implements Strategy {
  private readonly steps = this.runs();
  private lastWork = 0;

  private constructor(
    private readonly chain: MarkovChain,
    private readonly store: PathStore,
    private readonly spareMs: number,
  ) {}

  /** Nothing if WebAssembly is refused the memory. */
  static begin(model: AnnealingModel, store: PathStore, seed: number): Annealer | undefined {
    if (!model.rows.nodeColour.length) return undefined;
    try {
      return new Annealer(
        new MarkovChain(model, seed),
        store,
        SPARE_MS + SPARE_MS_PER_ARC * model.rows.arcColour.length,
      );
    } catch (error) {
      if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError) return undefined;
      throw error;
    }
  }

  /** How often it has visited every row. */
  get sweeps(): number {
    return this.chain.work / this.chain.sweepWork;
  }

  advance(): number {
    this.steps.next();
    const before = this.lastWork;
    return (this.lastWork = this.chain.work) - before;
  }

  private *runs(): Generator<void, never> {
    const { chain, store } = this;
    let msPerWork = yield* this.run(POLISH_HEAT, POLISH_SWEEPS * chain.sweepWork);
    for (let work = FIRST_SWEEPS * chain.sweepWork; ; work *= GROWTH) {
      // A run that the limit cuts off is worth nothing, so the last one goes by the clock and fills the time.
      const leftMs = store.remainingMs() - this.spareMs;
      const isLast = leftMs > 0 && leftMs < (1 + GROWTH) * msPerWork * work;
      msPerWork = yield* this.run(1, work, isLast ? leftMs : undefined);
    }
  }

  /** Cools from the best map, for this much work or else this long. Returns how long a unit of work took. */
  private *run(heat: number, work: number, milliseconds?: number): Generator<void, number> {
    const { chain, store } = this;
    const { temperature, maxNodeGain, maxEdgeGain } = chain.calibration;
    const [startedAt, workBefore] = [performance.now(), chain.work];
    if (chain.restartFrom(store.bestMap()) > maxNodeGain + ALIGNED_SHARE * maxEdgeGain) heat *= ALIGNED_HEAT;
    for (
      let done = 0;
      done < 1;
      done = milliseconds ? (performance.now() - startedAt) / milliseconds : (chain.work - workBefore) / work
    ) {
      chain.advance(heat * temperature * coolingAt(done), Math.min(SLICE, work / MIN_SLICES));
      yield;
    }
    store.offer(chain.bestMap());
    return (performance.now() - startedAt) / (chain.work - workBefore);
  }
}

/** The share of its first temperature that a run has when so much of it is done. */
function coolingAt(done: number): number {
  const main = 1 - QUENCH_SHARE;
  return done < main
    ? MAIN_COOLING ** (done / main)
    : MAIN_COOLING * QUENCH_COOLING ** ((done - main) / QUENCH_SHARE);
}
