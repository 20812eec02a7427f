// A solver looks at its clock between steps, and a step may be to price every pair of nodes. Under a slow cost, such
// as the edit distance of long texts, that step alone can outlast the limit. This ends the solve from within the pricing.
import type { Ending } from '../solver/solver';

const PRICES_A_LOOK = 16;
/** After the end, pricing may take this long, beside what the last path needs. */
const GRACE_MS = 200;

export class Overrun extends Error {
  constructor(readonly ending: Ending) {
    super(ending);
  }
}

export class PricingWatch {
  private reached?: () => Ending | undefined;
  private end?: { ending: Ending; spentMs: number; prices: number };
  private prices = 0;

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
    if (this.reached && !this.end && ++this.prices % PRICES_A_LOOK === 0) {
      const ending = this.reached();
      this.end = ending && { ending, spentMs: 0, prices: 0 };
    }
    return !!this.end;
  }

  timed(price: () => number): number {
    const [end, startedAt] = [this.end!, performance.now()];
    if (++end.prices > this.allowance && end.spentMs > GRACE_MS) throw new Overrun(end.ending);
    const cost = price();
    end.spentMs += performance.now() - startedAt;
    return cost;
  }
}
