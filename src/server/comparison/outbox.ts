import { gzipSync } from 'node:zlib';
import type { MessageToDiffView } from '../../protocol/diff-view';

/** Longer than most solves of small graphs take. */
const WAIT_MS = 80;

/** Each of these replaces the one before it, and makes the view draw itself again. */
const CAN_WAIT = new Set<MessageToDiffView['type']>(['identity', 'controls', 'status']);

const MAX_UNPACKED_OPERATIONS = 2000;

/** A message is parsed or copied five times on its way to the view, and a result for 10,000 nodes has 14 MB. */
function packedIfLarge(message: MessageToDiffView): MessageToDiffView {
  const holder = message.type === 'snapshot' ? message.snapshot : message;
  return 'comparison' in holder && holder.comparison.operations.length > MAX_UNPACKED_OPERATIONS
    ? { type: 'packed', packed: gzipSync(JSON.stringify(message), { level: 1 }).toString('base64') }
    : message;
}

/** Messages to a view. Those that can wait let a result that comes soon go first. */
export class Outbox {
  private readonly waiting = new Map<string, MessageToDiffView>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly deliver: (message: MessageToDiffView) => void) {}

  post(message: MessageToDiffView): void {
    if (!CAN_WAIT.has(message.type)) return this.deliver(packedIfLarge(message));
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
