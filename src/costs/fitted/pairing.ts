import type { Prices, Problem } from '../../solver/problem';
import type { Sides } from '../../graph/side';
import { blocksOf, NO_BLOCK, type StageName, type PairConstraints } from './blocks';
import { likelyPartners } from './hints';
import type { Profile } from '../../meaning/profile';
import { renamesOf } from './renames';

export interface PairedProblem extends Problem {
  /** Absent under costs that allow every pair. */
  pairing?: {
    /** Some pairs of nodes are not allowed, so a path through one of them could be cheaper. */
    isRestricted: boolean;
    stageOf(i: number, k: number): StageName;
  };
}

/**
 * The problem in which a node may become only one of the same name, or one that it resembles by `minLikeness`.
 * The candidates define what is allowed, so a solver that looks at no other pair misses nothing.
 */
export function withPairing(
  problem: Omit<Problem, 'namesake'>,
  profiles: Sides<Profile>,
  minLikeness: number,
  constraints?: PairConstraints,
): PairedProblem {
  const blocks = blocksOf(profiles, constraints);
  const extra = renamesOf(profiles, blocks, minLikeness);
  const [firstBlock, secondBlock] = blocks.of;
  const isExtra = new Set(extra.map(([i, k]) => i * secondBlock.length + k));
  const { nodes } = problem;
  // Most nodes have one candidate, whose price is asked for several times.
  const [lastAsked, lastPrice] = [
    new Int32Array(firstBlock.length).fill(-1),
    new Float64Array(firstBlock.length),
  ];
  const priceOf = (i: number, k: number): number => {
    if (lastAsked[i] !== k) lastPrice[i] = nodes.substitution(i, k);
    lastAsked[i] = k;
    return lastPrice[i];
  };

  let classes: Pick<Prices, 'firstClass' | 'secondClass' | 'classCount'> | undefined;
  const classify = (): NonNullable<typeof classes> => {
    if (classes) return classes;
    const numbers = new Map<number, number>();
    const numberOf = (key: number): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    const [firstClass, secondClass] = [nodes.firstClass, nodes.secondClass].map((classOf, side) => {
      const hasExtra = new Set(extra.map(pair => pair[side]));
      return classOf.map((own, node) =>
        numberOf(
          hasExtra.has(node) ? -1 - 2 * node - side : (blocks.of[side][node] + 1) * nodes.classCount + own,
        ),
      );
    });
    return (classes = { firstClass, secondClass, classCount: numbers.size });
  };
  return {
    ...problem,
    pairing: {
      isRestricted:
        firstBlock.length * secondBlock.length >
        blocks.sizes[0].reduce((sum, size, block) => sum + size * blocks.sizes[1][block], extra.length),
      stageOf: (i, k) => (firstBlock[i] === secondBlock[k] && blocks.stages[firstBlock[i]]) || 'resemblance',
    },
    namesake: likelyPartners(profiles, blocks, extra),
    candidates: { firstBlock, secondBlock, blockCount: blocks.sizes[0].length, extra },
    nodes: {
      deletion: nodes.deletion,
      insertion: nodes.insertion,
      separation: nodes.separation?.bind(nodes),
      substitution: (i, k) =>
        (firstBlock[i] === secondBlock[k] && firstBlock[i] !== NO_BLOCK) ||
        isExtra.has(i * secondBlock.length + k)
          ? priceOf(i, k)
          : Infinity,
      get firstClass() {
        return classify().firstClass;
      },
      get secondClass() {
        return classify().secondClass;
      },
      get classCount() {
        return classify().classCount;
      },
    },
  };
}
