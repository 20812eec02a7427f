import { BundleMatcher } from '../maps/bundles';
import { bundleEnd, findEntry, type Incidence } from '../containers/incidence';
import { inverseOf, UNMATCHED, type NodeMap, type Prices, type Problem, type Topology } from '../problem';
import type { Part } from './split';

/** One graph's share of a part. */
interface Half {
  topology: Topology;
  /** Its edges, by their numbers in the whole graph. */
  edges: number[];
  /** For each node, what deleting or inserting its edges to sure nodes costs. */
  outward: Float64Array;
  /** For each node, a text for those edges: nodes that share it and their class are interchangeable. */
  signatures: string[];
}

/**
 * Makes each part a problem of its own. An edge to a sure node can be kept only through the match of its other
 * end, so it is charged to that end: a node's deletion pays for such edges too, and a substitution pays for those
 * that it cannot keep.
 */
export class PartMaker {
  private readonly matcher: BundleMatcher;
  /** For each graph's nodes: the sure pair that it is in, by the pair's node in the first graph. */
  private readonly pairOf: [Int32Array, Int32Array];

  constructor(
    private readonly problem: Problem,
    private readonly sure: NodeMap,
  ) {
    this.matcher = new BundleMatcher(problem);
    this.pairOf = [sure.map((k, i) => (k < 0 ? UNMATCHED : i)), inverseOf(sure, problem.second.nodeCount)];
  }

  problemOf(part: Part): Problem {
    const { nodes, edges, namesake } = this.problem;
    const first = this.halfOf(0, part.first, this.matcher.first);
    const second = this.halfOf(1, part.second, this.matcher.second);
    const own = restricted(nodes, part.first, part.second, [first.signatures, second.signatures]);
    return {
      first: first.topology,
      second: second.topology,
      namesake: this.within(part, namesake),
      edges: restricted(edges, first.edges, second.edges),
      nodes: {
        ...own,
        deletion: own.deletion.map((cost, i) => cost + first.outward[i]),
        insertion: own.insertion.map((cost, k) => cost + second.outward[k]),
        substitution: (i, k) => {
          const cost = own.substitution(i, k);
          return cost === Infinity ? cost : cost + this.outwardCost(part.first[i], part.second[k]);
        },
      },
    };
  }

  /** A map of the whole graphs as one of the part. */
  within({ first, second }: Part, nodeMap: NodeMap): NodeMap {
    const placeOf = new Map(second.map((k, at) => [k, at]));
    return Int32Array.from(first, i => placeOf.get(nodeMap[i]) ?? UNMATCHED);
  }

  /** What the edges from `i` and from `k` to sure nodes cost, if `i` becomes `k`. */
  private outwardCost(i: number, k: number): number {
    const { first, second } = this.matcher;
    const { deletion, insertion } = this.problem.edges;
    let cost = 0;
    for (let entry = first.start[i], end; entry < first.start[i + 1]; entry = end) {
      end = bundleEnd(first, i, entry);
      const partner = this.sure[first.neighbour[entry]];
      if (partner < 0) continue;
      const counterpart = findEntry(second, k, partner);
      if (counterpart >= 0) cost += this.matcher.cost(i, entry, k, counterpart);
      else for (let at = entry; at < end; at++) cost += deletion[first.edge[at]];
    }
    for (let entry = second.start[k]; entry < second.start[k + 1]; entry++) {
      const partner = this.pairOf[1][second.neighbour[entry]];
      if (partner >= 0 && findEntry(first, i, partner) < 0) cost += insertion[second.edge[entry]];
    }
    return cost;
  }

  private halfOf(side: number, members: number[], { start, neighbour, edge }: Incidence): Half {
    const { problem } = this;
    const { source, target, directed } = side ? problem.second : problem.first;
    const prices = side ? problem.edges.insertion : problem.edges.deletion;
    const classOf = side ? problem.edges.secondClass : problem.edges.firstClass;
    const placeOf = new Map(members.map((node, at) => [node, at]));
    const edges: number[] = [];
    const outward = new Float64Array(members.length);
    const signatures = members.map((node, at) => {
      const ties: string[] = [];
      for (let entry = start[node]; entry < start[node + 1]; entry++) {
        const [e, pair] = [edge[entry], this.pairOf[side][neighbour[entry]]];
        if (source[e] === node && placeOf.has(target[e])) edges.push(e);
        if (pair < 0) continue;
        outward[at] += prices[e];
        ties.push(`${pair}${!directed[e] ? '-' : source[e] === node ? '>' : '<'}${classOf[e]}`);
      }
      return ties.sort().join();
    });
    const topology = {
      nodeCount: members.length,
      source: Int32Array.from(edges, e => placeOf.get(source[e])!),
      target: Int32Array.from(edges, e => placeOf.get(target[e])!),
      directed: Uint8Array.from(edges, e => directed[e]),
    };
    return { topology, edges, outward, signatures };
  }
}

/** The prices of some elements, with their classes numbered afresh and split by the signatures. */
function restricted(prices: Prices, first: number[], second: number[], signatures?: string[][]): Prices {
  const numbers = new Map<string, number>();
  const [firstClass, secondClass] = [first, second].map((members, side) =>
    Int32Array.from(members, (member, at) => {
      const key = `${(side ? prices.secondClass : prices.firstClass)[member]} ${signatures?.[side][at] ?? ''}`;
      return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    }),
  );
  return {
    deletion: Float64Array.from(first, from => prices.deletion[from]),
    insertion: Float64Array.from(second, to => prices.insertion[to]),
    substitution: (from, to) => prices.substitution(first[from], second[to]),
    firstClass,
    secondClass,
    classCount: numbers.size,
    separation:
      prices.separation &&
      (() => {
        const { firstGroup, secondGroup, least } = prices.separation!();
        return {
          firstGroup: Int32Array.from(first, from => firstGroup[from]),
          secondGroup: Int32Array.from(second, to => secondGroup[to]),
          least,
        };
      }),
  };
}
