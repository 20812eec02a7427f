// A solver looks at its clock between steps, and a step may be to price every pair of nodes. Under a slow cost, such
// as the edit distance of long texts, that step alone can outlast the limit. This ends the solve from within the pricing.
import type { Ending } from '../solver/solver';

const MAX_PRICES_A_LOOK = 16;
/** After the end, pricing may take this long, beside what the last path needs. */
const GRACE_MS = 200;
/** Where a price takes longer than this, the clock is read for each, and the solver is not left to finish its step. */
const SLOW_PRICE_MS = 0.5;

export class Overrun extends Error {
  constructor(readonly ending: Ending) {
    super(ending);
  }
}

export class PricingWatch {
  private reached?: () => Ending | undefined;
  private end?: { ending: Ending; spentMs: number; prices: number };
  private pricesALook = 1;
  private pricesLeft = 1;
  private lookedAt = 0;

  /** `allowance` is how many prices a path takes. */
  constructor(private readonly allowance: number) {}

  /** Runs a solve, in which pricing may throw `Overrun`. */
  during<Result>(reached: () => Ending | undefined, solve: () => Result): Result {
    this.reached = reached;
    try {
      return solve();
    } finally {
      this.reached = this.end = undefined;
    }
  }

  /** To be asked before each price. If so, the price must be worked out by `timed`. */
  isPastEnd(): boolean {
    if (this.reached && !this.end && --this.pricesLeft === 0) {
      const now = performance.now();
      const isSlow = now - this.lookedAt > SLOW_PRICE_MS * this.pricesALook;
      this.pricesLeft = this.pricesALook = isSlow ? 1 : Math.min(2 * this.pricesALook, MAX_PRICES_A_LOOK);
      this.lookedAt = now;
      const ending = this.reached();
      this.end = ending && { ending, spentMs: 0, prices: 0 };
    }
    return !!this.end;
  }

  timed(price: () => number): number {
    const [end, startedAt] = [this.end!, performance.now()];
    const isSlow = end.spentMs > SLOW_PRICE_MS * ++end.prices;
    if (end.spentMs > GRACE_MS && (isSlow || end.prices > this.allowance)) throw new Overrun(end.ending);
    const cost = price();
    end.spentMs += performance.now() - startedAt;
    return cost;
  }
}
