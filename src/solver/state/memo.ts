import { shareMatchings } from '../maps/heavy-bundles';
import { withSubstitution, type Prices, type Problem } from '../problem';

const MAX_TABLE_SIZE = 1 << 20;

/** The same problem, with each substitution of two classes priced once where the classes are few enough. */
export function memoised(problem: Problem): Problem {
  const edges = memoisedPrices(problem.edges);
  shareMatchings(problem.edges, edges);
  return { ...problem, nodes: memoisedPrices(problem.nodes), edges };
}

function memoisedPrices(prices: Prices): Prices {
  const { firstClass, secondClass, classCount } = prices;
  if (classCount ** 2 > MAX_TABLE_SIZE) return prices;
  const table = new Float64Array(classCount ** 2).fill(-1);
  const substitution = (from: number, to: number): number => {
    const at = firstClass[from] * classCount + secondClass[to];
    return table[at] >= 0 ? table[at] : (table[at] = prices.substitution(from, to));
  };
  return { ...withSubstitution(prices, substitution), separation: prices.separation?.bind(prices) };
}
