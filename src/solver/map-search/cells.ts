import { edgeSort, type Topology } from '../problem';
import type { GraphTables } from './kernel';
import { KIND_BITS, KINDS, MAX_COLUMNS } from './sizes';

/** One graph as the map search sees it: a colour for each node, and a cell for each two. */
export class Cells {
  nodeCount = 0;
  colourCount = 0;
  readonly nodeOfColour = new Int32Array(MAX_COLUMNS);
  readonly nodesOfColour = new Int32Array(MAX_COLUMNS);
  /** By colour: the cell of its nodes' loops. */
  readonly loopsOfColour = new Int32Array(MAX_COLUMNS);
  /** Edges of one kind have one class and one sort. The kinds are 1 to `kindCount - 1`. */
  kindCount = 0;
  readonly edgeOfKind = new Int32Array(KINDS);
  readonly edgesOfKind = new Int32Array(KINDS);
  private readonly keyOfKind = new Int32Array(KINDS);

  /** False if the graph has too many kinds of edge, or parallel edges that point the same way. */
  write(
    graph: Topology,
    nodeClass: Int32Array,
    edgeClass: Int32Array,
    { colour, cells }: GraphTables,
  ): boolean {
    const { nodeCount, source, target, directed } = graph;
    this.nodeCount = nodeCount;
    this.kindCount = 1;
    cells.fill(0, 0, nodeCount * nodeCount);
    for (let e = 0; e < source.length; e++) {
      const kind = this.kindOf(e, 4 * edgeClass[e] + edgeSort(graph, e));
      const there = source[e] * nodeCount + target[e];
      const back = target[e] * nodeCount + source[e];
      const shift = directed[e] * KIND_BITS;
      if (!kind || (cells[there] >> shift) & (KINDS - 1)) return false;
      cells[there] |= kind << shift;
      if (there !== back) cells[back] |= kind << (2 * shift);
    }
    this.colourCount = 0;
    for (let i = 0; i < nodeCount; i++) {
      colour[i] = this.colourOf(i, nodeClass, cells[i * nodeCount + i]);
      cells[i * nodeCount + i] = 0;
    }
    return true;
  }

  /** Adds nodes with no edges and a colour of their own, `colourCount`. To take one is to stay unmatched. */
  addDummies(count: number, { colour, cells }: GraphTables): void {
    const [before, after] = [this.nodeCount, this.nodeCount + count];
    for (let i = before - 1; i >= 0; i--) {
      cells.copyWithin(i * after, i * before, (i + 1) * before);
      cells.fill(0, i * after + before, (i + 1) * after);
    }
    cells.fill(0, before * after, after * after);
    colour.fill(this.colourCount, before, after);
  }

  private kindOf(edge: number, key: number): number {
    let kind = 1;
    while (kind < this.kindCount && this.keyOfKind[kind] !== key) kind++;
    if (kind === KINDS) return 0;
    if (kind === this.kindCount) {
      this.kindCount++;
      this.keyOfKind[kind] = key;
      this.edgeOfKind[kind] = edge;
      this.edgesOfKind[kind] = 0;
    }
    this.edgesOfKind[kind]++;
    return kind;
  }

  private colourOf(node: number, nodeClass: Int32Array, loops: number): number {
    const { nodeOfColour, loopsOfColour } = this;
    let colour = 0;
    while (
      colour < this.colourCount &&
      (nodeClass[nodeOfColour[colour]] !== nodeClass[node] || loopsOfColour[colour] !== loops)
    )
      colour++;
    if (colour === this.colourCount) {
      this.colourCount++;
      nodeOfColour[colour] = node;
      loopsOfColour[colour] = loops;
      this.nodesOfColour[colour] = 0;
    }
    this.nodesOfColour[colour]++;
    return colour;
  }
}
