import type jsep from 'jsep';
import type { KnownDifference } from './known-difference';

type Node = jsep.CoreExpression;

const NEVER_NEGATIVE = [
  'abs',
  'sqrt',
  'exp',
  'hypot',
  'euclidean',
  'manhattan',
  'cosine',
  'length',
  'levenshtein',
  'cyclicLevenshtein',
  'symmetricDifference',
  'nameDifference',
  'placeDistance',
];

/**
 * A number that an expression cannot fall below, given one difference between `a` and `b`. This lets large
 * graphs have a bound without pricing every pair. It is -Infinity for what it does not understand.
 */
export function floorOf(
  tree: jsep.Expression,
  parameters: ReadonlyMap<string, number>,
  known: KnownDifference,
): number {
  const isKnownDifferent = (left: jsep.Expression, right: jsep.Expression): boolean => {
    const [p, q] = [pathOf(left), pathOf(right)].sort();
    return (p === 'a' && q === 'b') || (p === `a.${known.name}` && q === `b.${known.name}`);
  };

  function truthOf(expression: jsep.Expression): boolean | undefined {
    const node = expression as Node;
    if (node.type !== 'BinaryExpression') return undefined;
    if (/^[=!]==?$/.test(node.operator))
      return isKnownDifferent(node.left, node.right) ? node.operator[0] === '!' : undefined;
    const sides = [truthOf(node.left), truthOf(node.right)];
    if (node.operator === '&&' && sides.includes(false)) return false;
    return node.operator === '||' && sides.includes(true) ? true : undefined;
  }

  function constantOf(expression: jsep.Expression): number {
    const node = expression as Node;
    if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : NaN;
    return node.type !== 'Identifier'
      ? NaN
      : node.name === 'Infinity'
        ? Infinity
        : (parameters.get(node.name) ?? NaN);
  }

  function floorOfOperation({ operator, left, right }: jsep.BinaryExpression): number {
    if (operator === '+') return floor(left) + floor(right);
    if (operator === '-') return floor(left) - constantOf(right);
    if (operator === '/') return constantOf(right) > 0 ? floor(left) / constantOf(right) : NaN;
    const factors = operator === '*' ? [floor(left), floor(right)] : [NaN];
    return Math.min(...factors) >= 0 ? factors[0] * factors[1] || 0 : NaN;
  }

  function floorOfCall({ callee: { name }, arguments: given }: jsep.CallExpression): number {
    if (name === 'meanDifference') return isKnownDifferent(given[0], given[1]) ? known.minMean : 0;
    if (name === 'contentDifference')
      return isKnownDifferent(given[0], given[1]) ? (known.minContent ?? 0) : 0;
    if (name === 'min' || name === 'max') return Math[name](...given.map(floor));
    return NEVER_NEGATIVE.includes(name as string) ? 0 : NaN;
  }

  function floorOrNaN(node: Node): number {
    if (node.type === 'CallExpression') return floorOfCall(node);
    if (node.type === 'BinaryExpression')
      return truthOf(node) === undefined ? floorOfOperation(node) : Number(truthOf(node));
    if (node.type !== 'ConditionalExpression') return constantOf(node);
    const truth = truthOf(node.test);
    return Math.min(
      truth === false ? Infinity : floor(node.consequent),
      truth ? Infinity : floor(node.alternate),
    );
  }

  function floor(expression: jsep.Expression): number {
    const value = floorOrNaN(expression as Node);
    return Number.isNaN(value) ? -Infinity : value;
  }

  return floor(tree);
}

function pathOf(expression: jsep.Expression): string | undefined {
  const node = expression as Node;
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return undefined;
  const step = node.computed ? node.property.value : node.property.name;
  return typeof step === 'string' ? `${pathOf(node.object)}.${step}` : undefined;
}
