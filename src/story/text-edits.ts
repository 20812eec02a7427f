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
