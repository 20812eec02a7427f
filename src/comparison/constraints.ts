import type { Pair, PairConstraints } from '../costs/fitted/blocks';
import type { PreparedGraph } from '../costs/prepare';
import { InputError } from '../graph/diagnostic';
import { totalCost, UNMATCHED, type NodeMap, type Problem } from '../solver/problem';
import type { Constraint } from './comparison';

/** Constraints by node index. Those that name a node that is gone are dropped. */
export function constraintsByIndex(
  constraints: Constraint[],
  first: PreparedGraph,
  second: PreparedGraph,
): PairConstraints {
  const byIndex: PairConstraints = { pinned: [], forbidden: [] };
  for (const { kind, from, to } of constraints) {
    const pair = [first.indexOfId.get(from), second.indexOfId.get(to)];
    if (!pair.includes(undefined)) byIndex[kind === 'pin' ? 'pinned' : 'forbidden'].push(pair as Pair);
  }
  return byIndex;
}

/** Enforces the user's pins and forbidden matches. */
export class NodeConstraints {
  private readonly pinned = new Map<number, number>();
  private readonly forbidden = new Set<string>();
  private readonly touched: Pair[];

  constructor(
    { pinned, forbidden }: PairConstraints,
    first: PreparedGraph,
    second: PreparedGraph,
    private readonly problem: Problem,
  ) {
    this.touched = [...pinned, ...forbidden];
    for (const [i, k] of forbidden) this.forbidden.add(`${i} ${k}`);
    for (const [i, k] of pinned) {
      const clashes = pinned.some(([other, partner]) => (other === i) !== (partner === k));
      if (clashes || this.forbidden.has(`${i} ${k}`) || problem.nodes.substitution(i, k) === Infinity) {
        const why = clashes ? 'one of them is pinned to another node' : 'that match is forbidden';
        const [from, to] = [first.graph.nodes[i].id, second.graph.nodes[k].id];
        throw new InputError({ cause: `Cannot pin "${from}" to "${to}": ${why}.` });
      }
      this.pinned.set(i, k);
    }
  }

  /** The problem in which breaking a constraint is forbidden, or dearer than any path that keeps them. */
  constrainedProblem(): Problem {
    const { problem, pinned, forbidden, touched } = this;
    if (!touched.length) return problem;
    const { nodes } = problem;
    const deletion = nodes.deletion.slice();
    const [firstClass, secondClass] = [nodes.firstClass.slice(), nodes.secondClass.slice()];
    let { classCount } = nodes;
    for (const [i, k] of touched) [firstClass[i], secondClass[k]] = [classCount++, classCount++];
    const penalty =
      1 + 2 * [...pinned].reduce((sum, [i, k]) => sum + nodes.substitution(i, k), totalCost(problem));
    for (const i of pinned.keys()) deletion[i] += Math.ceil(penalty);
    const pinnedTargets = new Set(pinned.values());
    const substitution = (i: number, k: number): number => {
      const breaksPin = (pinned.has(i) || pinnedTargets.has(k)) && pinned.get(i) !== k;
      return breaksPin || forbidden.has(`${i} ${k}`) ? Infinity : nodes.substitution(i, k);
    };
    return {
      ...problem,
      nodes: {
        deletion,
        insertion: nodes.insertion,
        separation: nodes.separation?.bind(nodes),
        substitution,
        firstClass,
        secondClass,
        classCount,
      },
    };
  }

  /** A solve that was cut short may not have come to the pins yet. */
  withPins(nodeMap: NodeMap): NodeMap {
    if (!this.pinned.size) return nodeMap;
    const pinnedTargets = new Set(this.pinned.values());
    return nodeMap.map((k, i) => this.pinned.get(i) ?? (pinnedTargets.has(k) ? UNMATCHED : k));
  }
}
