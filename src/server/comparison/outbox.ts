import type { MessageToDiffView } from '../../protocol/diff-view';

/** Longer than most solves of small graphs take. */
const WAIT_MS = 80;

/** Each of these replaces the one before it, and makes the view draw itself again. */
const CAN_WAIT = new Set<MessageToDiffView['type']>(['identity', 'controls', 'status']);

/** Messages to a view. Those that can wait let a result that comes soon go first. */
export class Outbox {
  private readonly waiting = new Map<string, MessageToDiffView>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly deliver: (message: MessageToDiffView) => void) {}

  post(message: MessageToDiffView): void {
    if (!CAN_WAIT.has(message.type)) return this.deliver(message);
    this.waiting.set(message.type, message);
    this.timer ??= setTimeout(() => this.flush(), WAIT_MS);
  }

  flush(): void {
    this.waiting.forEach(message => this.deliver(message));
    this.clear();
  }

  clear(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting.clear();
  }
}
