import type { Attributes } from '../../graph/graph';
import { asNumber, difference, isTrue, operandsEqual, type Operand } from './operands';

/** A compiled expression. `a` and `b` are the attributes of the elements of the first and second graph. */
export type Evaluator = (a: Attributes, b: Attributes) => Operand;

export const UNARY = new Map<string, (x: Evaluator) => Evaluator>([
  ['-', x => (a, b) => -asNumber(x(a, b))],
  ['+', x => (a, b) => asNumber(x(a, b))],
  ['!', x => (a, b) => !isTrue(x(a, b))],
]);

type Combiner = (x: Evaluator, y: Evaluator) => Evaluator;

const equal: Combiner = (x, y) => (a, b) => operandsEqual(x(a, b), y(a, b));
const unequal: Combiner = (x, y) => (a, b) => !operandsEqual(x(a, b), y(a, b));

export const BINARY = new Map<string, Combiner>([
  ['+', (x, y) => (a, b) => asNumber(x(a, b)) + asNumber(y(a, b))],
  ['-', (x, y) => (a, b) => difference(x(a, b), y(a, b))],
  ['*', (x, y) => (a, b) => asNumber(x(a, b)) * asNumber(y(a, b))],
  ['/', (x, y) => (a, b) => asNumber(x(a, b)) / asNumber(y(a, b))],
  ['%', (x, y) => (a, b) => asNumber(x(a, b)) % asNumber(y(a, b))],
  ['**', (x, y) => (a, b) => asNumber(x(a, b)) ** asNumber(y(a, b))],
  ['<', (x, y) => (a, b) => difference(x(a, b), y(a, b)) < 0],
  ['>', (x, y) => (a, b) => difference(x(a, b), y(a, b)) > 0],
  ['<=', (x, y) => (a, b) => difference(x(a, b), y(a, b)) <= 0],
  ['>=', (x, y) => (a, b) => difference(x(a, b), y(a, b)) >= 0],
  ['==', equal],
  ['===', equal],
  ['!=', unequal],
  ['!==', unequal],
  ['&&', (x, y) => (a, b) => isTrue(x(a, b)) && isTrue(y(a, b))],
  ['||', (x, y) => (a, b) => isTrue(x(a, b)) || isTrue(y(a, b))],
]);
