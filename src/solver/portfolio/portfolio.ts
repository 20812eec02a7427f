/** One way of improving the path or the bound, which can be left and taken up again. */
export interface Strategy {
  /**
   * Does a little, and returns about how many nanoseconds that takes, by a count of its steps: a clock would
   * make the course of a solve vary. Nothing if it has no more to try.
   */
  advance(): number | undefined;
}

/** How far a strategy has come in a portfolio. */
export class Slot {
  /** Set up at its first turn. */
  strategy?: Strategy;
  work = 0;
  isDone = false;
  /** Its work, each piece divided by its share at the time. */
  pass = 0;

  get isStarted(): boolean {
    return !!this.strategy;
  }

  /** A strategy that is done is set up afresh. Returns the work. */
  takeTurn(share: number, create: () => Strategy | undefined): number {
    if (this.isDone || !this.strategy) this.strategy = create();
    const work = this.strategy?.advance();
    this.isDone = work === undefined;
    this.work += work ?? 0;
    this.pass += (work ?? 0) / share;
    return work ?? 0;
  }
}

/** Stride scheduling: of the slots that have a share, the one that is furthest behind it. */
export function nextTurn<Name extends string>(
  slots: Record<Name, Slot>,
  shares: Partial<Record<Name, number>>,
): Name | undefined {
  let next: Name | undefined;
  for (const name in shares) if (shares[name] && (!next || slots[name].pass < slots[next].pass)) next = name;
  if (!next) return undefined;
  // Waiting earns no credit.
  const { pass } = slots[next];
  if (pass) for (const name in slots) slots[name].pass = Math.max(slots[name].pass, pass);
  return next;
}

/** A strategy written as a generator, which yields the work of each piece. */
export function stepwise(steps: Iterator<number, unknown>): Strategy {
  return {
    advance() {
      const step = steps.next();
      return step.done ? undefined : step.value;
    },
  };
}

/** A strategy that does all its work in one turn. */
export function inOneTurn(run: () => number): Strategy {
  let isDone = false;
  return { advance: () => (isDone ? undefined : ((isDone = true), run())) };
}

export function runToEnd(strategy: Strategy, isOver: () => unknown): void {
  while (!isOver() && strategy.advance() !== undefined);
}
