// Which nodes are groups, which of those are drawn, and what lies in them.
import type { Conventions } from '../formats/conventions';
import type { Graph, GraphElement, GraphNode } from '../graph/graph';
import { groupsOf, isContainment, parentsOf, structureOf } from '../graph/structure';
import { nestingEdgesOf } from './hierarchy';

/** A `holder` is a plain node that has members. A `layout` group is not drawn, such as DOT's `{ rank=same }`. */
export type NodeKind = 'node' | 'holder' | 'group' | 'layout' | 'relation' | 'edge';

export class Groups {
  /** Only nodes of one kind can become each other. */
  readonly kinds: NodeKind[];
  /** By the index of a plain edge that stands for nesting: the member, and the node that holds it. */
  readonly nestingEdges: Map<number, [member: number, holder: number]>;
  private parents?: number[][];
  private withDrawnEdges?: Set<GraphNode>;

  constructor(
    private readonly graph: Graph,
    private readonly conventions: Conventions,
    /** Edges such as `Belongs_To` put a node into another. */
    nestsByEdges = false,
  ) {
    const hasMembers = groupsOf(graph);
    this.nestingEdges = nestsByEdges ? nestingEdgesOf(graph) : new Map();
    for (const [, holder] of this.nestingEdges.values()) hasMembers[holder] = 1;
    this.kinds = graph.nodes.map((node, at) => {
      const structure = structureOf(node);
      if (structure === 'relation' || structure === 'edge') return structure;
      return conventions.groupKindOf?.(node) ?? (structure ? 'group' : hasMembers[at] ? 'holder' : 'node');
    });
  }

  /** The innermost drawn groups around a node, in the order of the file. Few formats allow more than one. */
  around(node: number): number[] {
    const drawn = this.drawnHoldersOf(node);
    if (drawn.length < 2) return drawn;
    const outer = new Set(drawn.flatMap(group => this.drawnHoldersOf(group)));
    for (const group of outer) for (const next of this.drawnHoldersOf(group)) outer.add(next);
    return drawn.filter(group => !outer.has(group)).sort((p, q) => p - q);
  }

  /** For each node the one group that it is drawn in. Of several Graphviz takes the first, and so do we. */
  homes(): (number | undefined)[] {
    // A layer has no frame.
    const homeOf = (node: number): number | undefined => {
      const home = this.around(node).at(0);
      return home !== undefined && structureOf(this.graph.nodes[home]) === 'layer' ? homeOf(home) : home;
    };
    const homes = this.kinds.map((_, node) => homeOf(node));
    const reachedFrom = new Int32Array(homes.length).fill(-1);
    homes.forEach((_, start) => {
      for (let at: number | undefined = start; at !== undefined && reachedFrom[at] < 0; at = homes[at]) {
        reachedFrom[at] = start;
        // Groups that hold each other cannot be drawn so.
        if (reachedFrom[homes[at] ?? -1] === start) homes[at] = undefined;
      }
    });
    return homes;
  }

  /** Whether the element only steers the layout, so that it comes and goes for nothing. */
  isLayoutOnly(element: GraphElement): boolean {
    if (!('source' in element)) {
      if (structureOf(element)) return this.conventions.groupKindOf?.(element) === 'layout';
      return this.isHidden(element) && !this.hasDrawnEdge(element);
    }
    if (!isContainment(element)) return this.isHidden(element);
    if (this.kinds[element.source] !== 'layout') return this.isLayoutOnly(this.graph.nodes[element.target]);
    // In `cluster_a { { rank=same; x } }` this edge is all that puts `x` in the cluster, so it counts.
    let [outer] = this.parentsOf(element.source);
    while (outer !== undefined && this.kinds[outer] === 'layout') [outer] = this.parentsOf(outer);
    return outer === undefined || this.parentsOf(element.target).includes(outer);
  }

  isHidden(element: GraphElement): boolean {
    return !!this.conventions.isHidden?.(element);
  }

  private parentsOf(node: number): number[] {
    if (!this.parents) {
      this.parents =
        this.nestingEdges.size || this.graph.edges.some(isContainment) ? parentsOf(this.graph) : [];
      for (const [member, holder] of this.nestingEdges.values()) this.parents[member].push(holder);
    }
    return this.parents[node] ?? [];
  }

  private drawnHoldersOf(node: number): number[] {
    if (!this.parentsOf(node).length) return [];
    const reached = new Set(this.parentsOf(node));
    for (const group of reached)
      if (this.kinds[group] === 'layout') for (const outer of this.parentsOf(group)) reached.add(outer);
    return [...reached].filter(group => this.kinds[group] !== 'layout');
  }

  /** An invisible node where visible edges meet, such as a DOT junction with `style=invis`, is part of the picture. */
  private hasDrawnEdge(node: GraphNode): boolean {
    const { nodes, edges } = this.graph;
    this.withDrawnEdges ??= new Set(
      edges.flatMap(edge =>
        isContainment(edge) || this.isHidden(edge) ? [] : [nodes[edge.source], nodes[edge.target]],
      ),
    );
    return this.withDrawnEdges.has(node);
  }
}
