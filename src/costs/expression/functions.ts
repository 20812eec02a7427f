import { matchesGlob } from '../../graph/glob';
import type { Attributes } from '../../graph/graph';
import { isNumber, valueKey, valuesEqual, type Value } from '../../graph/value';
import { contentDifference, nameDifference, placeDistance } from '../fitted/priced';
import { cyclicLevenshtein, levenshtein } from './edit-distance';
import {
  asElement,
  asItems,
  asNumber,
  asText,
  asValue,
  attributeOf,
  difference,
  type Operand,
} from './operands';
import { cosine, euclidean, manhattan } from './vectors';

export interface CostFunction {
  /** The arguments' names. A last one of `…` allows more. */
  parameters: string[];
  summary: string;
  apply(operands: Operand[]): Value;
}

function ofOne(summary: string, compute: (x: number) => number): CostFunction {
  return { parameters: ['x'], summary, apply: operands => compute(asNumber(operands[0])) };
}

function ofTexts(summary: string, compute: (p: string, q: string) => number): CostFunction {
  return { parameters: ['p', 'q'], summary, apply: ([p, q]) => compute(asText(p), asText(q)) };
}

function ofElements(summary: string, compute: (a: Attributes, b: Attributes) => number): CostFunction {
  return { parameters: ['a', 'b'], summary, apply: ([a, b]) => compute(asElement(a), asElement(b)) };
}

function ofMany(summary: string, apply: CostFunction['apply']): CostFunction {
  return { parameters: ['x', '…'], summary, apply };
}

export const FUNCTIONS: ReadonlyMap<string, CostFunction> = new Map(
  Object.entries<CostFunction>({
    abs: ofOne('The absolute value.', Math.abs),
    sqrt: ofOne('The square root.', Math.sqrt),
    exp: ofOne('e to the power x.', Math.exp),
    log: ofOne('The natural logarithm.', Math.log),
    floor: ofOne('Rounds down.', Math.floor),
    ceil: ofOne('Rounds up.', Math.ceil),
    round: ofOne('Rounds to the nearest whole number.', Math.round),
    number: ofOne('The number that a text spells.', x => x),
    pow: {
      parameters: ['x', 'y'],
      summary: 'x to the power y.',
      apply: ([x, y]) => asNumber(x) ** asNumber(y),
    },
    min: ofMany('The least.', operands => Math.min(...operands.map(asNumber))),
    max: ofMany('The greatest.', operands => Math.max(...operands.map(asNumber))),
    hypot: ofMany('The Euclidean length.', hypot),
    euclidean: {
      parameters: ['p', 'q'],
      summary: 'The Euclidean distance of two vectors.',
      apply: euclidean,
    },
    manhattan: {
      parameters: ['p', 'q'],
      summary: 'The Manhattan distance of two vectors.',
      apply: manhattan,
    },
    cosine: {
      parameters: ['p', 'q'],
      summary: 'From 0 to 2: the cosine distance of two vectors.',
      apply: cosine,
    },
    length: {
      parameters: ['p'],
      summary: 'The number of characters or items.',
      apply: ([p]) => (typeof p === 'string' ? [...p] : asItems(p)).length,
    },
    levenshtein: ofTexts('The edit distance of two texts.', levenshtein),
    cyclicLevenshtein: ofTexts(
      'The least edit distance between the longer text and a part of the shorter one written twice.',
      cyclicLevenshtein,
    ),
    matches: {
      parameters: ['text', 'glob'],
      summary: 'Whether the whole text fits the glob, in which * is any text and ? one character.',
      apply: ([text, glob]) => matchesGlob(asText(text), asText(glob)),
    },
    has: {
      parameters: ['element', 'name'],
      summary: 'Whether a or b has the attribute.',
      apply: ([element, name]) => asElement(element).has(asText(name)),
    },
    get: {
      parameters: ['element', 'name', 'fallback'],
      summary: 'The attribute of a or b, or the fallback where it is missing.',
      apply: ([element, name, fallback]) => asElement(element).get(asText(name)) ?? asValue(fallback),
    },
    numbered: {
      parameters: ['element', 'prefix', 'count'],
      summary: 'The bag of the attributes prefix0, prefix1, … of a or b.',
      apply: ([element, prefix, count]) => numbered(asElement(element), asText(prefix), asNumber(count)),
    },
    symmetricDifference: {
      parameters: ['p', 'q'],
      summary: 'How many items of two collections have no partner in the other.',
      apply: ([p, q]) => symmetricDifference(asItems(p), asItems(q)),
    },
    meanDifference: ofElements(
      'From 0 to 1: how much two elements differ, on average over their attributes.',
      meanDifference,
    ),
    nameDifference: ofElements(
      "Under fitted costs, from 0 to 1: how much two nodes' names differ.",
      nameDifference,
    ),
    contentDifference: ofElements(
      "Under fitted costs, from 0 to 1: how much two elements' content differs.",
      contentDifference,
    ),
    placeDistance: ofElements(
      "Under fitted costs: the distance between two nodes' positions.",
      placeDistance,
    ),
  }),
);

function hypot(operands: Operand[]): number {
  let sum = 0;
  for (let at = 0; at < operands.length; at++) {
    const side = asNumber(operands[at]);
    sum += side * side;
  }
  // Math.hypot is many times slower, and needed only where the squares leave the range of a double.
  return sum > 1e-200 && sum < 1e200 ? Math.sqrt(sum) : Math.hypot(...operands.map(asNumber));
}

function numbered(element: Attributes, prefix: string, count: number): Value {
  const items: Value[] = [];
  for (let at = 0; at < count; at++) items.push(attributeOf(element, prefix + at, 'the element'));
  return { kind: 'bag', items };
}

function symmetricDifference(p: Value[], q: Value[]): number {
  if (p.length === 1 && q.length === 1) return valuesEqual(p[0], q[0]) ? 0 : 2;
  const surplus = new Map<string, number>();
  for (const key of p.map(valueKey)) surplus.set(key, (surplus.get(key) ?? 0) + 1);
  for (const key of q.map(valueKey)) surplus.set(key, (surplus.get(key) ?? 0) - 1);
  let count = 0;
  for (const each of surplus.values()) count += Math.abs(each);
  return count;
}

function meanDifference(a: Attributes, b: Attributes): number {
  let shared = 0;
  let sum = 0;
  for (const [name, p] of a) {
    const q = b.get(name);
    if (q === undefined) continue;
    shared++;
    if (!valuesEqual(p, q)) sum += isNumber(p) && isNumber(q) ? relativeDifference(p, q) : 1;
  }
  const names = a.size + b.size - shared;
  return names && (sum + (names - shared)) / names;
}

function relativeDifference(p: Value, q: Value): number {
  const share = Math.abs(difference(p, q)) / (Math.abs(asNumber(p)) + Math.abs(asNumber(q)));
  return Number.isNaN(share) ? 1 : share;
}
