import { gzipSync } from 'node:zlib';
import type { Comparison } from '../../comparison/comparison';
import type { MessageToDiffView } from '../../protocol/diff-view';
import type { Result } from './result';

/** Longer than most solves of small graphs take. */
const WAIT_MS = 80;

/** Each of these replaces the one before it, and makes the view draw itself again. */
const CAN_WAIT = new Set<MessageToDiffView['type']>(['identity', 'controls', 'status']);

const MAX_UNPACKED_OPERATIONS = 2000;

/** A message is parsed or copied five times on its way to the view, and a result for 10,000 nodes has 14 MB. */
function packed(json: string): MessageToDiffView {
  return { type: 'packed', packed: gzipSync(json, { level: 1 }).toString('base64') };
}

function isLarge({ operations }: Comparison): boolean {
  return operations.length > MAX_UNPACKED_OPERATIONS;
}

/** Messages to a view. Those that can wait let a result that comes soon go first. */
export class Outbox {
  private readonly waiting = new Map<string, MessageToDiffView>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly deliver: (message: MessageToDiffView) => void) {}

  post(message: MessageToDiffView): void {
    if (message.type === 'comparison' && isLarge(message.comparison))
      return this.deliver(packed(JSON.stringify(message)));
    if (!CAN_WAIT.has(message.type)) return this.deliver(message);
    this.waiting.set(message.type, message);
    this.timer ??= setTimeout(() => this.flush(), WAIT_MS);
  }

  postSnapshot(result: Pick<Result, 'comparison' | 'snapshot' | 'snapshotText'>): void {
    this.deliver(
      isLarge(result.comparison)
        ? packed(`{"type":"snapshot","snapshot":${result.snapshotText()}}`)
        : { type: 'snapshot', snapshot: result.snapshot() },
    );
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
