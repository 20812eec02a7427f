// Words for an edit path, shared by the command line, the inline marks and the view.
import { abridge, formatCost } from '../graph/wording';
import { edgeName } from '../graph/graph';
import { formatValue, type Value } from '../graph/value';
import { contrast } from './contrast';
import type { AttributeChange, EdgeReference, Operation, TermCost } from './edit-path';

export type Status = 'inserted' | 'deleted' | 'changed' | 'unchanged';

export const GLYPHS: Record<Status, string> = { inserted: '+', deleted: '−', changed: '~', unchanged: '=' };

/** Whether the files differ in this element, whatever that costs. */
export function differs({ kind, changes, newId, reversed }: Operation): boolean {
  return kind !== 'substitute' || changes.length > 0 || !!newId || !!reversed;
}

export function statusOf(operation: Operation): Status {
  const { kind, cost } = operation;
  if (kind !== 'substitute') return kind === 'insert' ? 'inserted' : 'deleted';
  return cost > 0 || differs(operation) ? 'changed' : 'unchanged';
}

export function isChange(operation: Operation): boolean {
  return statusOf(operation) !== 'unchanged';
}

/** Whether an element is unchanged, or changed in appearance alone. */
export function isQuiet({ kind, cost, changes, appearance, reversed, renamed, newId }: Operation): boolean {
  if (appearance) return true;
  if (reversed || (renamed && newId)) return false;
  return kind === 'substitute' && (changes.length ? changes.every(change => change.appearance) : !cost);
}

/** Whether a minor change is one of appearance, and not of a generated value or of the way a value is written. */
export function isAppearanceChange({ cause }: AttributeChange): boolean {
  return !cause || cause === 'layout';
}

/** What happened to an element, in a word or three. */
export function describeStatus(operation: Operation): string {
  const status = statusOf(operation);
  const isLookOnly =
    status === 'changed' &&
    isQuiet(operation) &&
    !operation.newId &&
    operation.changes.every(isAppearanceChange);
  return isLookOnly
    ? 'changed in appearance'
    : { inserted: 'added', deleted: 'removed', changed: status, unchanged: status }[status];
}

export function nameOf(reference: string | EdgeReference): string {
  return typeof reference === 'string'
    ? reference
    : edgeName(reference.source, reference.target, reference.directed);
}

/** The element's name, with its counterpart's where that is another. */
export function titleOf({ from, to }: Operation): string {
  const [before, after] = [from, to].map(reference => (reference === null ? undefined : nameOf(reference)));
  return before === undefined || after === undefined || before === after
    ? (before ?? after!)
    : `${before} ⇒ ${after}`;
}

export function describeValue(value: Value | null, maxLength = Infinity): string {
  return value === null ? '(none)' : abridge(formatValue(value), maxLength);
}

/** The old and the new value, and a remark to follow them. */
export function sidesOf(
  { from, to, fromText, toText }: AttributeChange,
  maxLength: number,
): ReturnType<typeof contrast> {
  const spelt = (value: Value | null, text?: string): string =>
    (typeof value === 'number' && text) || describeValue(value);
  return contrast([spelt(from, fromText), spelt(to, toText)], maxLength);
}

export function describeSides(change: AttributeChange, maxLength: number): string {
  const [before, after, remark] = sidesOf(change, maxLength);
  return `${before} → ${after}${remark}`;
}

/** `old → new` for a substitution, and the value alone for an element that comes or goes. */
export function describeChange(
  change: AttributeChange,
  kind: Operation['kind'],
  maxLength = Infinity,
): string {
  const { name, from, to } = change;
  return `${name}: ${kind === 'substitute' ? describeSides(change, maxLength) : describeValue(from ?? to, maxLength)}`;
}

export function describeCost({ cost }: Operation): string {
  return cost ? formatCost(cost) : 'free';
}

/** Why a term costs what it does. The formula is empty where it would only repeat the cost. */
export function termParts(
  { name, cost, expression, values }: TermCost,
  maxLength: number,
): [cost: string, formula: string, given: string] {
  const given = values.map(({ name, value }) => `${name} = ${describeValue(value, maxLength)}`).join(', ');
  return [
    `${name} ${formatCost(cost)}`,
    Number(expression) === cost ? '' : ` = ${expression}`,
    given && `, with ${given}`,
  ];
}

export function describeTerm(term: TermCost): string {
  return termParts(term, 40).join('');
}

/** The positions of the elements that people would count as unchanged. A node's place in its group is no element. */
export function unchangedAmong(operations: Operation[]): number[] {
  return [...operations.keys()].filter(
    at => statusOf(operations[at]) === 'unchanged' && operations[at].structure !== 'contains',
  );
}
