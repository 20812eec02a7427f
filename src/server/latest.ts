/** Runs one piece of work at a time. New work cancels the old, and starts once that has ended. */
export class Latest {
  private controller = new AbortController();
  private running: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  /** `isOutdated` tells work that was replaced from work that was only asked to stop. */
  run(work: (signal: AbortSignal, isOutdated: () => boolean) => Promise<void>): Promise<void> {
    this.cancel();
    const { controller } = this;
    const isOutdated = (): boolean => controller !== this.controller;
    const started = this.running.then(() => (isOutdated() ? undefined : work(controller.signal, isOutdated)));
    this.running = started.catch(() => undefined);
    return started;
  }

  /** Cancels the work, and calls `next` unless something else comes up first. */
  after(delayMs: number, next: () => void): void {
    this.cancel();
    this.timer = setTimeout(next, delayMs);
  }

  stop(): void {
    this.controller.abort();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.controller.abort();
    this.controller = new AbortController();
  }
}

/** How long to wait after a keystroke: longer for a text that takes longer to read. */
export function typingPause(textLength: number): number {
  return Math.min(1500, 80 + textLength / 10_000);
}
