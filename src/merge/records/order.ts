// The order of merged records, which is the order of rows, of pages, and of what is drawn over what.
import { groupedBy } from '../../graph/collections';

/**
 * Our order, with each key of theirs after the one that it follows there. Siblings that they alone put in another
 * order are in theirs. `onClash` is told of the parents whose members each side ordered in its own way.
 */
export function mergedOrder(
  [base, ours, theirs]: string[][],
  parentOf: (key: string) => unknown,
  onClash: (key: string) => void,
): string[] {
  const [inBase, inOurs, inTheirs] = [base, ours, theirs].map(keys => new Set(keys));
  const isCommon = (key: string): boolean => inBase.has(key) && inOurs.has(key) && inTheirs.has(key);
  const [before, own, other] = [base, ours, theirs].map(keys => groupedBy(keys.filter(isCommon), parentOf));
  const replacing = new Map<string, string>();
  for (const [parent, siblings] of own) {
    const [old, mine, wanted] = [before.get(parent)!, siblings, other.get(parent)!].map(keys =>
      keys.join('\n'),
    );
    if (wanted === old || wanted === mine) continue;
    if (mine === old) siblings.forEach((key, at) => replacing.set(key, other.get(parent)![at]));
    else onClash(siblings[0]);
  }
  const followers = new Map<string | undefined, string[]>();
  let last: string | undefined;
  for (const key of theirs) {
    if (inOurs.has(key)) last = key;
    else if (!followers.get(last)?.push(key)) followers.set(last, [key]);
  }
  const order = followers.get(undefined) ?? [];
  let waiting: string[] = [];
  for (const key of ours.map(each => replacing.get(each) ?? each)) {
    // What we added at the same place comes first.
    if (inTheirs.has(key)) for (const each of waiting.splice(0)) order.push(each);
    order.push(key);
    waiting = followers.get(key) ?? waiting;
  }
  return order.concat(waiting);
}
