import { formatValue, type Collection, type Value } from '../../graph/value';
import { asNumber, asValue, EvaluationError, type Operand } from './operands';

const vectors = new WeakMap<Collection, Float64Array>();

/** A sequence's items. A text such as `1.5, 2` or `[1.5 2]` counts as one, since some formats have no other. */
function itemsOf(value: Value): Value[] {
  if (typeof value === 'string') return value.split(/[\s,;[\]()]+/).filter(Boolean);
  if (typeof value !== 'object' || value.kind === 'number') return [value];
  if (value.kind === 'seq' || value.kind === 'tup') return value.items;
  throw new EvaluationError(`a ${value.kind} has no order, so it is no vector`);
}

/** Counted from 0. */
export function itemAt(operand: Operand, index: Operand): Value {
  const value = asValue(operand);
  const items = itemsOf(value);
  const item = items[asNumber(index)];
  if (item === undefined)
    throw new EvaluationError(
      `${formatValue(value).slice(0, 60)} has no item ${asNumber(index)}: items count from 0`,
    );
  return typeof value === 'string' && !Number.isNaN(Number(item)) ? Number(item) : item;
}

function asVector(operand: Operand): Float64Array {
  const value = asValue(operand);
  const isCollection = typeof value === 'object' && value.kind !== 'number';
  let vector = isCollection ? vectors.get(value) : undefined;
  vector ??= Float64Array.from(itemsOf(value), asNumber);
  if (isCollection && !vectors.has(value)) vectors.set(value, vector);
  return vector;
}

/** The number 0 stands for the origin, so that a deletion can cost a vector's length. */
function ofVectors(compute: (p: Float64Array, q: Float64Array) => number): (operands: Operand[]) => number {
  return ([first, second]) => {
    const p = asVector(first);
    const q = asVector(second);
    if (p.length === q.length) return compute(p, q);
    if (first === 0) return compute(new Float64Array(q.length), q);
    if (second === 0) return compute(p, new Float64Array(p.length));
    throw new EvaluationError(`one vector has ${p.length} items and the other ${q.length}`);
  };
}

export const euclidean = ofVectors((p, q) => {
  let sum = 0;
  for (let at = 0; at < p.length; at++) sum += (p[at] - q[at]) * (p[at] - q[at]);
  if (sum > 1e-200 && sum < 1e200) return Math.sqrt(sum);
  // The squares may have left the range of a double.
  return p.reduce((length, x, at) => (x === q[at] ? length : Math.hypot(length, x - q[at])), 0);
});

export const manhattan = ofVectors((p, q) => {
  let sum = 0;
  for (let at = 0; at < p.length; at++) sum += Math.abs(p[at] - q[at]);
  return sum;
});

/** 1 − cos of the angle. A zero vector has no angle: it is at 0 from another such, and at 1 from the rest. */
export const cosine = ofVectors((p, q) => {
  let [product, pp, qq] = [0, 0, 0];
  for (let at = 0; at < p.length; at++) {
    product += p[at] * q[at];
    pp += p[at] * p[at];
    qq += q[at] * q[at];
  }
  if (pp === 0 || qq === 0) return pp === qq ? 0 : 1;
  // Rounding must neither part equal vectors nor make a cost negative.
  return product === pp && pp === qq ? 0 : Math.max(0, 1 - product / Math.sqrt(pp) / Math.sqrt(qq));
});
