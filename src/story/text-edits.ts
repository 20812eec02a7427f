// What one edit did to a text, in whole words.

export interface TextEdit {
  from: string;
  to: string;
}

/** What is left of two texts without their common start and end: `shop` and `store` of `shop_cart` and `store_cart`. */
export function editOf(from: string, to: string): TextEdit {
  const [p, q] = [from, to].map(text => text.match(/\p{Lu}?\p{Ll}+|\d+|[^]/gu) ?? ([] as string[]));
  let start = 0;
  while (p.length && p.at(-1) === q.at(-1)) [p, q].forEach(words => words.pop());
  while (start < p.length && p[start] === q[start]) start++;
  return { from: p.slice(start).join(''), to: q.slice(start).join('') };
}

/** The one edit that turns a text into another, wherever it was made. Nothing if there are several, or nothing is left. */
export function soleEditOf(from: string, to: string): TextEdit | undefined {
  const [before, after] = [from, to].map(text => text.split('\n'));
  const edits =
    before.length === after.length
      ? before.flatMap((line, at) => (line === after[at] ? [] : editOf(line, after[at])))
      : [editOf(from, to)];
  const [edit] = edits;
  const isSole = edit && edits.every(other => other.from === edit.from && other.to === edit.to);
  return isSole && (edit.from !== from || edit.to !== to) ? edit : undefined;
}

/** An edit with `…` for each of its numbers. */
export function patternOf({ from, to }: TextEdit): TextEdit {
  return { from: from.replace(/\d+/g, '…'), to: to.replace(/\d+/g, '…') };
}

/**
 * Whether two texts with words differ only in numbers, one of them a measurement with decimals: a profiler's `parse
 * 10.13%` and `parse 9.87%`.
 */
export function differInReadings(from: string, to: string): boolean {
  const [before, after] = [from, to].map(text => text.split(/(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/i));
  return (
    before.length === after.length &&
    before.every((part, at) => at % 2 === 1 || part === after[at]) &&
    before.some((part, at) => part !== after[at] && /\.|\d{6}/.test(part + after[at])) &&
    /\p{L}{2}/u.test(from)
  );
}
