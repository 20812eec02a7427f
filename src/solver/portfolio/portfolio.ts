/** One way of improving the path or the bound, which can be left and taken up again. */
export interface Strategy {
  /**
   * Does a little, and returns about how many nanoseconds that takes, by a count of its steps: a clock would
   * make the course of a solve vary. Nothing if it has no more to try.
   */
  advance(): number | undefined;
}

/** A strategy's place in a portfolio. It is set up when it first gets a turn. */
export class Entry<Kind extends Strategy = Strategy> {
  strategy?: Kind;
  work = 0;
  isDone = false;
  /** Its work, each piece divided by its share at the time. */
  pass = 0;

  constructor(
    private readonly create: () => Kind | undefined,
    /** Of the work, against the other entries' shares. With 0 it waits. */
    readonly share: () => number,
  ) {}

  advance(): number {
    const work = (this.strategy ??= this.create())?.advance();
    this.isDone = work === undefined;
    this.work += work ?? 0;
    return work ?? 0;
  }

  /** Has it set up afresh at its next turn. */
  renew(): void {
    this.strategy = undefined;
    this.isDone = false;
  }
}

/** Stride scheduling: gives a turn to the entry that is furthest behind its share. False if none wants one. */
export function takeTurn(entries: Entry[]): boolean {
  const shares = entries.map(entry => (entry.isDone ? 0 : entry.share()));
  let next = -1;
  entries.forEach(({ pass }, at) => {
    if (shares[at] && (next < 0 || pass < entries[next].pass)) next = at;
  });
  if (next < 0) return false;
  const { pass } = entries[next];
  // Waiting earns no credit.
  for (const entry of entries) entry.pass = Math.max(entry.pass, pass);
  entries[next].pass += entries[next].advance() / shares[next];
  return true;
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

export function runToEnd(strategy: Strategy, isOver: () => unknown): void {
  while (!isOver() && strategy.advance() !== undefined);
}
