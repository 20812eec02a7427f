import { differs } from '../diff/describe';
import type { EdgeOperation, NodeOperation, Operation } from '../diff/edit-path';
import { groupedBy, memoised } from '../graph/collections';
import { edgeName } from '../graph/graph';
import { looseEnds } from '../graph/loose-ends';

export type Noun = 'node' | 'group' | 'relation' | 'edge' | 'diagram' | 'layer';

export const NOUNS: Noun[] = ['diagram', 'layer', 'node', 'group', 'relation', 'edge'];

/** A loop at a node with a longer name than this is written `name → itself`. */
const MAX_REPEATED = 30;

/** Looks up the elements of an edit path. Each is known by its operation's position; sides are 0 and 1. */
export class PathIndex {
  private readonly nodeAt = [new Map<string, number>(), new Map<string, number>()];
  private incident?: Map<number, number[]>;
  private unpaired?: Map<string, number[]>;
  private readonly edgesBySide = memoised((key: number) => this.findEdgesAt(key >> 1, key & 1));

  constructor(readonly operations: Operation[]) {
    operations.forEach(({ element, from, to }, at) => {
      if (element !== 'node') return;
      if (from !== null) this.nodeAt[0].set(from, at);
      if (to !== null) this.nodeAt[1].set(to, at);
    });
  }

  /** An edge's ends in the order that its arrow points, on the side preferred if it is there. */
  endsOf(at: number, preferred = 1): [source: number, target: number] {
    const { from, to } = this.operations[at] as EdgeOperation;
    const side = to && (preferred || !from) ? 1 : 0;
    const { source, target, pointsBack } = (side ? to : from)!;
    const [p, q] = [this.nodeAt[side].get(source)!, this.nodeAt[side].get(target)!];
    return pointsBack ? [q, p] : [p, q];
  }

  /** The side preferred if the element is there, or else the other. What was removed goes by the name that it had. */
  sideOf(at: number, preferred = 1): number {
    const { from, to } = this.operations[at];
    return to !== null && (preferred || from === null) ? 1 : 0;
  }

  /** Whether an edge only puts a node into a group. */
  isNesting(edge: number): boolean {
    const { structure, member } = this.operations[edge];
    return structure === 'contains' || !!member;
  }

  /** The node that such an edge puts into a group. */
  memberOf(edge: number): number {
    return this.endsOf(edge)[this.operations[edge].member === 'source' ? 0 : 1];
  }

  /** A node's edges on one side that are drawn as lines. */
  edgesAt(node: number, side: number): readonly number[] {
    return this.edgesBySide(2 * node + side);
  }

  /** The edges that came or went between two nodes, either way. */
  unpairedBetween(p: number, q: number): number[] {
    const keyOf = (ends: number[]): string => `${Math.min(...ends)} ${Math.max(...ends)}`;
    this.unpaired ??= groupedBy(
      [...this.operations.keys()].filter(
        at => this.operations[at].element === 'edge' && this.operations[at].kind !== 'substitute',
      ),
      at => keyOf(this.endsOf(at)),
    );
    return this.unpaired.get(keyOf([p, q])) ?? [];
  }

  private findEdgesAt(node: number, side: number): number[] {
    this.incident ??= this.incidentEdges(this.nodesNearChanges());
    if (!this.incident.has(node))
      this.incident = this.incidentEdges(this.nodeAt.flatMap(each => [...each.values()]));
    return (this.incident.get(node) ?? []).filter(edge => this.sideOf(edge, side) === side);
  }

  /** The nodes at or next to a change. The story seldom asks about others, and a large graph has many. */
  private nodesNearChanges(): number[] {
    const near: number[] = [];
    this.operations.forEach((operation, at) => {
      if (differs(operation)) near.push(...(operation.element === 'node' ? [at] : this.endsOf(at)));
    });
    return near;
  }

  private incidentEdges(nodes: number[]): Map<number, number[]> {
    const edges = new Map(nodes.map(node => [node, [] as number[]]));
    const byId = (['from', 'to'] as const).map(
      side => new Map(nodes.map(node => [this.operations[node][side], edges.get(node)!])),
    );
    this.operations.forEach((operation, at) => {
      if (operation.element !== 'edge' || operation.isLabel || this.isNesting(at)) return;
      const [lists, { source, target }] = [byId[operation.to ? 1 : 0], (operation.to ?? operation.from)!];
      lists.get(source)?.push(at);
      if (target !== source) lists.get(target)?.push(at);
    });
    return edges;
  }

  /** How an edge meets a node, and what is at its other end: `> 7` leaves for node 7. */
  linkOf(edge: number, node: number): string {
    const [source, target] = this.endsOf(edge);
    return `${!this.isDirected(edge) ? '-' : source === node ? '>' : '<'} ${source === target ? 'itself' : source + target - node}`;
  }

  /** A node's name without what tells it from its namesakes. */
  baseNameOf(node: number, preferred = 1): string {
    const { fromBaseName, toBaseName } = this.operations[node];
    return (this.sideOf(node, preferred) ? toBaseName : fromBaseName) ?? this.nameOf(node, preferred);
  }

  isDirected(edge: number): boolean {
    const { from, to } = this.operations[edge] as EdgeOperation;
    return !!(to ?? from)!.directed;
  }

  /** What an element is called on the side preferred, or else on the other. */
  nameOf(at: number, preferred = 1): string {
    if (this.operations[at].element === 'edge') {
      const side = this.sideOf(at, preferred);
      const [source, target] = [0, 1].map(end => this.endNameOf(at, end, side));
      if (source.length > MAX_REPEATED && new Set(this.endsOf(at, side)).size === 1 && source === target)
        return edgeName(source, 'itself', this.isDirected(at));
      // `a (in g) → b (in g)` becomes `a → b (in g)`.
      const group = / \(in .*\)$/s.exec(target)?.[0];
      const start = group && source.endsWith(group) ? source.slice(0, -group.length) : source;
      return edgeName(start, target, this.isDirected(at));
    }
    const { from, to, fromName, toName } = this.operations[at] as NodeOperation;
    return to !== null && (preferred || from === null) ? (toName ?? to) : (fromName ?? from!);
  }

  /** For an edge's source and its target, whether that end is tied to nothing. */
  looseEndsOf(edge: number, preferred = 1): boolean[] {
    const { from, to } = this.operations[edge] as EdgeOperation;
    return looseEnds((this.sideOf(edge, preferred) ? to : from)!.loose);
  }

  /** The edge, in words, that an end is tied to in place of a node. */
  edgeMetBy(edge: number, end: number, preferred = 1): string | undefined {
    const { from, to } = this.operations[edge] as EdgeOperation;
    return (this.sideOf(edge, preferred) ? to : from)!.meets?.[end] ?? undefined;
  }

  /** What is at an edge's source (0) or its target (1). */
  endNameOf(edge: number, end: number, preferred = 1): string {
    const side = this.sideOf(edge, preferred);
    return this.looseEndsOf(edge, side)[end]
      ? `(${this.edgeMetBy(edge, end, side) ?? 'loose end'})`
      : this.nameOf(this.endsOf(edge, side)[end], side);
  }

  /** Its name, with its counterpart's where that is another. */
  namesOf(at: number): string {
    return [...new Set([this.nameOf(at, 0), this.nameOf(at, 1)])].join(' ⇒ ');
  }

  nounOf(at: number): Noun {
    const { element, isGroup, structure } = this.operations[at];
    if (structure === 'page' || structure === 'layer') return structure === 'page' ? 'diagram' : structure;
    return isGroup ? 'group' : structure === 'relation' ? structure : element;
  }

  /** The innermost drawn groups around a node. */
  groupsOf(node: number, side: number): number[] {
    const { fromGroups, toGroups } = this.operations[node];
    const ids = (side ? toGroups : fromGroups) ?? [];
    return ids.map(id => this.nodeAt[side].get(id)!).sort((p, q) => p - q);
  }
}
