import { groupedBy } from '../../graph/collections';
import { formatCount, plural } from '../../graph/wording';

/** Words of ours, or a text from a file: a name, or a value before or after. */
export type Piece = string | { kind: 'name' | 'old' | 'new'; text: string };

/** A line in pieces, so that the view and the terminal can each set it their way. It is never markup. */
export type Phrase = Piece[];

/** A list of more names than this is cut short. */
export const MAX_NAMES = 8;

export function named(text: string): Piece {
  return { kind: 'name', text };
}

export function oldText(text: string): Piece {
  return { kind: 'old', text };
}

export function newText(text: string): Piece {
  return { kind: 'new', text };
}

export function textOf(phrase: Phrase): string {
  return phrase.map(piece => (typeof piece === 'string' ? piece : piece.text)).join('');
}

/** `a, b, c`, or the first few and how many more. */
export function listed(items: Phrase[], maxItems: number): Phrase {
  const shown = items.length > maxItems + 1 ? items.slice(0, maxItems) : items;
  const rest = items.length - shown.length;
  return [
    ...shown.flatMap((item, at) => (at ? [', ', ...item] : item)),
    ...(rest ? [` and ${formatCount(rest)} more`] : []),
  ];
}

/** `2 nodes and 1 edge`, without what there is none of. */
export function counted(...counts: [count: number, noun: string][]): string {
  return joined(counts.filter(([count]) => count).map(([count, noun]) => plural(count, noun)));
}

/** `a, b and c`. */
export function joined(parts: string[]): string {
  return [parts.slice(0, -1).join(', '), parts.at(-1)].filter(Boolean).join(' and ');
}

/** The same, with a repeat counted and a long start that they share said once: `shop.{cart, till ×2}`. */
export function listedNames(names: string[], maxItems: number): Phrase {
  let start = names[0] ?? '';
  for (const name of names) while (!name.startsWith(start)) start = start.slice(0, -1);
  const prefix =
    (new Set(names).size > 2 && !/ [(→–]/.test(names.join('')) && /^\S{7,}[./:]/.exec(start)?.[0]) || '';
  const items = [...groupedBy(names, name => name)].map(([name, { length }]) => [
    named(name.slice(prefix.length)),
    length > 1 ? ` ×${length}` : '',
  ]);
  return prefix ? [named(prefix), '{', ...listed(items, maxItems), '}'] : listed(items, maxItems);
}
