import { UNMATCHED, type Candidates, type NodeMap, type Problem } from '../problem';

/** Nodes of each graph that can be matched only among themselves. */
export interface Part {
  first: number[];
  second: number[];
}

export interface Split {
  /** The pairs that some cheapest path has. All other nodes are `UNMATCHED` here. */
  sure: NodeMap;
  parts: Part[];
}

/**
 * Splits a problem by its candidates.
 *
 * A pair is sure if its nodes have no other candidate and substituting costs no more than deleting and inserting:
 * adding it to a path that lacks it takes no node from another pair, and can only let more edges be kept.
 *
 * The other nodes are joined wherever they are candidates, or neighbours in the first graph. A kept edge has
 * both ends matched, so it lies within one part or ends at a sure node, and the parts' costs add up.
 */
export function split(problem: Problem, { firstBlock, secondBlock, blockCount, extra }: Candidates): Split {
  const offset = firstBlock.length;
  const sets = new DisjointSets(offset + secondBlock.length);
  const founder = new Int32Array(blockCount).fill(UNMATCHED);
  [firstBlock, secondBlock].forEach((blockOf, side) =>
    blockOf.forEach((block, node) => {
      if (block < 0) return;
      if (founder[block] < 0) founder[block] = node + side * offset;
      sets.join(founder[block], node + side * offset);
    }),
  );
  for (const [i, k] of extra) sets.join(i, offset + k);

  const sure = new Int32Array(offset).fill(UNMATCHED);
  const isOpen = Uint8Array.from(sets.parent, (_, node) => Number(sets.sizeOf(node) > 1));
  const pairedNode = new Int32Array(sets.parent.length);
  for (let k = 0; k < secondBlock.length; k++) pairedNode[sets.find(offset + k)] = k;
  const { deletion, insertion } = problem.nodes;
  for (let i = 0; i < offset; i++) {
    const k = pairedNode[sets.find(i)];
    if (sets.sizeOf(i) !== 2 || problem.nodes.substitution(i, k) > deletion[i] + insertion[k]) continue;
    sure[i] = k;
    isOpen[i] = isOpen[offset + k] = 0;
  }

  const { source, target } = problem.first;
  for (let e = 0; e < source.length; e++)
    if (isOpen[source[e]] && isOpen[target[e]]) sets.join(source[e], target[e]);
  const parts = new Map<number, Part>();
  isOpen.forEach((open, node) => {
    if (!open) return;
    const root = sets.find(node);
    if (!parts.has(root)) parts.set(root, { first: [], second: [] });
    if (node < offset) parts.get(root)!.first.push(node);
    else parts.get(root)!.second.push(node - offset);
  });
  return { sure, parts: [...parts.values()] };
}

class DisjointSets {
  readonly parent: Int32Array;
  private readonly size: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count).map((_, at) => at);
    this.size = new Int32Array(count).fill(1);
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  sizeOf(item: number): number {
    return this.size[this.find(item)];
  }

  join(p: number, q: number): void {
    const [small, large] =
      this.sizeOf(p) < this.sizeOf(q) ? [this.find(p), this.find(q)] : [this.find(q), this.find(p)];
    if (small === large) return;
    this.parent[small] = large;
    this.size[large] += this.size[small];
  }
}
