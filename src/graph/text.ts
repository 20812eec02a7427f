/** A text's lines as they are drawn: trimmed, and none empty. */
export function linesOf(text: string): string[] {
  if (text && !/\s/.test(text)) return [text];
  return text
    .split(/\r\n?|\n/)
    .map(line => line.replace(/[\t \u00a0]+/g, ' ').trim())
    .filter(Boolean);
}

/** For telling whether two texts differ in more than their spaces. */
export function squeezed(text: string): string {
  return text.replace(/\s/g, '');
}

/** What a loop says of its node, where loops are labels. A node is called by its `type` or its `value`. The other kinds tell it from nodes of the same type. */
export interface LoopLabel {
  kind: 'type' | 'value' | 'name' | 'flag' | 'field' | 'role' | 'label';
  text: string;
}

/** Where each compartment but the first starts, among all their lines. An empty one starts nowhere. */
export function breaksOf(compartments: string[][]): number[] {
  let count = 0;
  return compartments.flatMap(({ length }) => ((count += length) > length && length ? count - length : []));
}

let collator: Intl.Collator | undefined;

/** `n2` comes before `n10`. The collator takes 3 ms to make, so it waits until it is needed. */
export function naturalOrder(p: string, q: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(p, q);
}

export function onOneLine(text: string): string {
  return text.includes('\n') ? text.replaceAll('\n', ' ') : text;
}
