// A long label, or a list, is merged by its rows.
import { isNumber, spelled, valueKey, type Collection, type Value } from '../graph/value';
import { isSameList, mergeSequences, type OverlapRule } from './sequences';

/** What parts the rows of a plain text, of a DOT label or record, and of an HTML table. */
const SEPARATOR = /(\s*\n\s*|\\[nlr]|[|{}]|<\/tr>|<br\b[^<>]*>)/i;
/** With fewer rows a label is a name with a remark, and two new remarks contradict each other. */
const MIN_ROWS_OF_LIST = 3;

function isList(value: Value | undefined): value is Collection {
  return (
    typeof value === 'object' &&
    value.kind !== 'number' &&
    value.kind !== 'tup' &&
    !value.items.every(isNumber)
  );
}

function piecesOf(text: string): string[] {
  return text.split(SEPARATOR).filter(Boolean);
}

function isRow(piece: string): boolean {
  return !!piece.trim() && !SEPARATOR.test(piece);
}

/** A value's rows, each as a text that equal rows share. Most values are one row. */
export function rowsOf(value: Value): string[] {
  if (isList(value)) return value.items.flatMap(rowsOf);
  if (typeof value !== 'string') return [valueKey(value)];
  const rows = piecesOf(value).filter(isRow);
  return (rows.length ? rows : [value]).map(row => valueKey(row.trim()));
}

/** Nothing if the sides changed the same row. With `keepsBoth`, ours then comes before theirs. */
export function mergeRows(values: (Value | undefined)[], keepsBoth = false): Value | undefined {
  const [, ours, theirs] = values;
  if (ours === undefined || theirs === undefined) return undefined;
  if (isList(ours) && isList(theirs)) {
    const lists = values.map(value => (value === undefined ? [] : isList(value) ? value.items : [value]));
    const items = new Map(lists.flat().map(item => [valueKey(item), item]));
    const [base, own, other] = lists.map(list => list.map(valueKey));
    const merged = mergeSequences(
      base,
      [own, other],
      overlapRule(base.length > 0, keepsBoth, () => true),
    );
    return merged && { kind: ours.kind, items: merged.map(key => items.get(key)!) };
  }
  if (!values.every(value => value === undefined || typeof value === 'string')) return undefined;
  const [base, own, other] = values.map(value => piecesOf((value as string | undefined) ?? ''));
  const count = base.filter(isRow).length;
  const rule = overlapRule(count >= MIN_ROWS_OF_LIST, keepsBoth, isRow);
  return count ? mergeSequences(base, [own, other], rule)?.join('') : undefined;
}

/** Rows that were added at one place are joined. Rows that replace the same ones are a conflict. */
function overlapRule(
  joinsAdditions: boolean,
  keepsBoth: boolean,
  counts: (piece: string) => boolean,
): OverlapRule {
  return (base, ours, theirs) => {
    if (base.length) return undefined;
    const [own, other] = [ours, theirs].map(pieces => pieces.filter(counts));
    const shared = own.filter(row => other.includes(row));
    if (isSameList(shared, other) || isSameList(shared, own))
      return own.length < other.length ? theirs : ours;
    return !shared.length && (joinsAdditions || keepsBoth) ? [...ours, ...theirs] : undefined;
  };
}

/** Two long texts without most of what they start and end with alike, so that what differs can be read. */
export function differingParts(values: [Value, Value]): [string, string] {
  const [p, q] = values.map(value => spelled(value).replace(/\s+/g, ' '));
  let [start, end] = [0, 0];
  while (start < p.length && p[start] === q[start]) start++;
  while (end < Math.min(p.length, q.length) - start && p.at(-1 - end) === q.at(-1 - end)) end++;
  const context = 16;
  const cut = (text: string): string =>
    (start > context ? '…' : '') +
    text.slice(Math.max(0, start - context), text.length - Math.max(0, end - context)) +
    (end > context ? '…' : '');
  return [cut(p), cut(q)];
}
