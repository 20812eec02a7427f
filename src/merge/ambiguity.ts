// A change of one side reaches the other's nodes through two matches with the base. It is in doubt when one of
// them is unproven, or when another match is as cheap and would give another graph.
import { InputError } from '../graph/diagnostic';
import { anchoredNodes } from './anchors';
import type { Readings } from './kept-ids';
import type { Matching } from './matching';
import type { MergeRoles } from './roles';
import { inverse, NONE, MergeSide } from './side';

/** Base nodes that could be taken for each other. */
export interface Ambiguity {
  nodes: Set<number>;
  isUnproven: boolean;
}

/**
 * At most this many rivals (equally cheap matches) are tried for one node. If none changes the result, the rest are
 * assumed not to.
 */
const MAX_RIVALS = 6;

export interface Trial {
  roles: MergeRoles;
  /** Whether the merge comes out the same with this in the place of one of its sides. */
  givesSameMerge(at: number, rival: MergeSide): boolean;
}

/** `readings` has for each side its other plausible matches. */
export function findAmbiguities(
  sides: MergeSide[],
  matchings: Matching[],
  readings: Omit<Readings, 'side'>[],
  trial: Trial,
): Ambiguity[] {
  if (sides.some(({ editCount }) => !editCount)) return [];
  const ambiguities: Ambiguity[] = [];
  sides.forEach((likeliest, at) => {
    const [other, { rival, inOrder }] = [sides[1 - at], readings[at]];
    for (const reading of [rival, inOrder]) {
      if (!reading || trial.givesSameMerge(at, reading)) continue;
      const nodes = new Set(
        [...reading.nodeMap.keys()].filter(node => likeliest.nodeMap[node] !== reading.nodeMap[node]),
      );
      absorb(ambiguities, { nodes, isUnproven: false });
    }
    // Only a match by costs can have rivals that are as cheap.
    const side = likeliest.keepsIds ? rival : likeliest;
    if (!side) return;
    const anchored = anchoredNodes(side, trial.roles);
    if (!matchings[at].isProven) {
      const loose = (nodes: Set<number>): number[] => [...nodes].filter(node => !anchored.has(node));
      const nodes = new Set([...loose(other.touched), ...loose(side.touched)]);
      return void (loose(other.touched).length && absorb(ambiguities, { nodes, isUnproven: true }));
    }
    const search = new RivalSearch(side, at, matchings[at], trial);
    for (const node of other.touched) {
      if (anchored.has(node) || ambiguities.some(({ nodes }) => nodes.has(node))) continue;
      const ambiguity = search.ambiguityAt(node);
      if (ambiguity) absorb(ambiguities, ambiguity);
    }
  });
  return ambiguities;
}

function absorb(ambiguities: Ambiguity[], ambiguity: Ambiguity): void {
  for (const other of [...ambiguities]) {
    if (
      !(other.isUnproven && ambiguity.isUnproven) &&
      ![...other.nodes].some(node => ambiguity.nodes.has(node))
    )
      continue;
    ambiguities.splice(ambiguities.indexOf(other), 1);
    for (const node of ambiguity.nodes) other.nodes.add(node);
    ambiguity = { nodes: other.nodes, isUnproven: other.isUnproven || ambiguity.isUnproven };
  }
  ambiguities.push(ambiguity);
}

class RivalSearch {
  private readonly neighbours: number[][];

  constructor(
    private readonly side: MergeSide,
    private readonly position: number,
    private readonly matching: Matching,
    private readonly trial: Trial,
  ) {
    this.neighbours = side.base.nodes.map(() => []);
    for (const { source, target } of side.base.edges) {
      this.neighbours[source].push(target);
      this.neighbours[target].push(source);
    }
  }

  ambiguityAt(node: number): Ambiguity | undefined {
    const { side, trial } = this;
    for (const nodeMap of this.rivalsAt(node)) {
      if (nodeMap === 'unproven') return { nodes: new Set([node]), isUnproven: true };
      const nodes = this.differingAround(node, nodeMap);
      const local = side.nodeMap.map((partner, at) => (nodes.has(at) ? nodeMap[at] : partner));
      const rival = new MergeSide(side.base, side.graph, local, trial.roles);
      // A rival counts only if it needs no more edits, those that cost nothing (such as a colour) included.
      if (rival.editCount <= side.editCount && !trial.givesSameMerge(this.position, rival))
        return { nodes, isUnproven: false };
    }
    return undefined;
  }

  private *rivalsAt(node: number): Generator<Int32Array | 'unproven'> {
    const { side, matching } = this;
    if (side.nodeMap[node] === NONE) {
      for (const partner of this.partnersOfLookalikes(node)) {
        const rival = this.pinned(node, partner);
        if (rival !== 'none') yield rival;
      }
      return;
    }
    for (const tried = [side.nodeMap[node]]; tried.length <= MAX_RIVALS;) {
      const rival = matching.rival('forbid', node, tried);
      if (rival === 'none') return;
      yield rival;
      if (rival === 'unproven' || rival[node] === NONE) return;
      tried.push(rival[node], ...this.twinsOf(rival[node]).filter(twin => !tried.includes(twin)));
    }
  }

  private pinned(node: number, partner: number): ReturnType<Matching['rival']> {
    try {
      return this.matching.rival('pin', node, [partner]);
    } catch (error) {
      // The costs forbid that pair.
      if (error instanceof InputError) return 'none';
      throw error;
    }
  }

  /** The partners of the nodes that are like a removed one. Of two equal leaves, either may be the one that stayed. */
  private partnersOfLookalikes(node: number): number[] {
    const { base, nodeMap } = this.side;
    const keyOf = (at: number): string => this.trial.roles.keyOf('node', base.nodes[at].attributes, true);
    const [key, around] = [keyOf(node), new Set(this.neighbours[node])];
    const gap = (at: number): number =>
      this.neighbours[at].length +
      around.size -
      2 * this.neighbours[at].filter(each => around.has(each)).length;
    const lookalikes = [...base.nodes.keys()].filter(at => nodeMap[at] !== NONE && keyOf(at) === key);
    return lookalikes
      .sort((p, q) => gap(p) - gap(q))
      .slice(0, MAX_RIVALS)
      .map(at => nodeMap[at]);
  }

  /** The side's nodes with the same attributes and the same neighbours as one of them. */
  private twinsOf(node: number): number[] {
    const { nodes, edges } = this.side.graph;
    const links = nodes.map((): string[] => []);
    for (const { source, target, directed, attributes } of edges) {
      const key = this.trial.roles.keyOf('edge', attributes);
      links[source].push(`${directed}>${target} ${key}`);
      links[target].push(`${directed}${directed ? '<' : '>'}${source} ${key}`);
    }
    const keyOf = (at: number): string =>
      links[at].sort() + this.trial.roles.keyOf('node', nodes[at].attributes);
    const key = keyOf(node);
    return [...nodes.keys()].filter(
      at => at !== node && links[at].length === links[node].length && keyOf(at) === key,
    );
  }

  /** The nodes that a rival must match differently because it does so with this one. */
  private differingAround(node: number, rival: Int32Array): Set<number> {
    const { nodeMap, baseNodes, graph } = this.side;
    const rivalBase = inverse(rival, graph.nodes.length);
    const nodes = new Set([node]);
    for (const at of nodes) {
      for (const next of [baseNodes[rival[at]], rivalBase[nodeMap[at]], ...this.neighbours[at]])
        if (next !== undefined && next !== NONE && rival[next] !== nodeMap[next]) nodes.add(next);
    }
    return nodes;
  }
}
