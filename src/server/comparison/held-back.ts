/** Holds values back for a time, then passes on the last of them, and all later ones at once. */
export class HeldBack<Value> {
  private held?: { value: Value };
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly pass: (value: Value) => void,
    delayMs: number,
  ) {
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.held) pass(this.held.value);
    }, delayMs);
  }

  offer(value: Value): void {
    if (this.timer) this.held = { value };
    else this.pass(value);
  }

  drop(): void {
    clearTimeout(this.timer);
  }
}
