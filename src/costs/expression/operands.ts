import { attributesEqual } from '../../graph/attributes';
import type { Attributes } from '../../graph/graph';
import { formatValue, valuesEqual, type Value } from '../../graph/value';

/** What an expression computes with: a value, or all the attributes of `a` or `b`. */
export type Operand = Value | Attributes;

/** Why an expression has no value. Its caller adds the expression and the elements. */
export class EvaluationError extends Error {}

function isElement(operand: Operand): operand is Attributes {
  return operand instanceof Map;
}

export function asValue(operand: Operand): Value {
  if (isElement(operand)) throw new EvaluationError('a whole element stands where a value is due');
  return operand;
}

export function asElement(operand: Operand): Attributes {
  if (!isElement(operand)) throw new EvaluationError(`${formatValue(operand)} stands where a or b is due`);
  return operand;
}

/** Text that spells a number counts as that number, and a truth value as 1 or 0. */
export function asNumber(operand: Operand): number {
  if (typeof operand === 'number') return operand;
  const value = asValue(operand);
  if (typeof value === 'object' && value.kind === 'number') return Number(value.text);
  const number = typeof value === 'object' || value === '' ? NaN : Number(value);
  if (Number.isNaN(number))
    throw new EvaluationError(`the value "${asText(value).slice(0, 60)}" is not a number`);
  return number;
}

export function asText(operand: Operand): string {
  return typeof operand === 'string' ? operand : formatValue(asValue(operand));
}

export function asItems(operand: Operand): Value[] {
  const value = asValue(operand);
  return typeof value === 'object' && value.kind !== 'number' ? value.items : [value];
}

export function isTrue(operand: Operand): boolean {
  return operand !== false && operand !== 0 && operand !== '';
}

export function attributeOf(element: Attributes, name: string, owner: string): Value {
  const value = element.get(name);
  if (value === undefined) throw new EvaluationError(`${owner} has no attribute "${name}"`);
  return value;
}

export function operandsEqual(p: Operand, q: Operand): boolean {
  if (p === q) return true;
  if (typeof p !== 'object' || typeof q !== 'object') return false;
  if (!isElement(p) && !isElement(q)) return valuesEqual(p, q);
  return attributesEqual(asElement(p), asElement(q));
}

/** Integers past 2^53 are subtracted exactly, so that two that differ never come out as 0 apart. */
export function difference(p: Operand, q: Operand): number {
  if (typeof p === 'number' && typeof q === 'number') return p - q;
  const [first, second] = [asText(p), asText(q)];
  const areIntegers = /^-?\d{1,400}$/.test(first) && /^-?\d{1,400}$/.test(second);
  return areIntegers ? Number(BigInt(first) - BigInt(second)) : asNumber(p) - asNumber(q);
}
