import { matchEdges } from '../../maps/edge-map';
import { seededRandom } from '../../numbers/hash';
import { commonStepOf, STEP_TOLERANCE } from '../../numbers/rounding';
import { withSubstitution, type NodeMap, type Prices, type Problem } from '../../problem';

const SAMPLES = 200;

/**
 * The problem with its substitutions rounded down to a step that all other costs, and `alsoWhole`, keep to.
 * Its distance is no higher and a whole number of steps, so a bound on it can be rounded up without pricing
 * every substitution. The step fits a sample of them, and all that `nodeMap` makes. It is 0 if none does.
 */
export function withSteppedCosts(
  problem: Problem,
  nodeMap: NodeMap,
  alsoWhole: number[],
): [stepped: Problem, step: number] {
  const { nodes, edges } = problem;
  const step = commonStepOf([
    ...new Set([
      ...alsoWhole,
      ...costsSeen(nodes, nodeMap),
      ...costsSeen(edges, matchEdges(problem, nodeMap)),
    ]),
  ]);
  return [step ? { ...problem, nodes: stepped(nodes, step), edges: stepped(edges, step) } : problem, step];
}

function costsSeen(prices: Prices, map: Int32Array): Set<number> {
  const { deletion, insertion } = prices;
  const costs = new Set(deletion);
  insertion.forEach(cost => costs.add(cost));
  map.forEach((to, from) => to >= 0 && costs.add(prices.substitution(from, to)));
  const random = seededRandom(1);
  const anyOf = ({ length }: Float64Array): number => Math.floor(random() * length);
  for (let left = deletion.length && insertion.length && SAMPLES; left > 0; left--)
    costs.add(prices.substitution(anyOf(deletion), anyOf(insertion)));
  costs.delete(Infinity);
  return costs;
}

function stepped(prices: Prices, step: number): Prices {
  return withSubstitution(
    prices,
    (from, to) => step * Math.floor((prices.substitution(from, to) / step) * (1 + 2 * STEP_TOLERANCE)),
  );
}
