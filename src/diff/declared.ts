// The differences between two files that their formats declare to be none. No heuristic is used here.
import { arrowNamed, type Conventions } from '../formats/conventions';
import { conventionsOf } from '../formats/formats';
import { ARROW, type Arrowheads } from '../graph/drawing';
import { writtenIdOf, type Graph, type GraphEdge, type GraphNode } from '../graph/graph';
import { structureOf } from '../graph/structure';
import { spelled } from '../graph/value';
import type { AttributeChange } from './edit-path';

/** The attributes in which one format writes what another has as a node's id. */
const RESTATING = ['label', 'name'];

export class Declarations {
  readonly conventions: Conventions[];
  readonly isOneFormat: boolean;

  constructor(private readonly graphs: Graph[]) {
    this.conventions = graphs.map(conventionsOf);
    this.isOneFormat = graphs[0].format === graphs[1].format;
  }

  /**
   * Whether the change is only one of format, as when one file has `label=""` where the other has no label, or has as
   * a label what the other has as an id.
   */
  areAlike({ name, from, to }: AttributeChange, nodes?: GraphNode[]): boolean {
    const { conventions, isOneFormat } = this;
    const isUntyped = !isOneFormat && conventions.some(each => each.isUntyped);
    if ((from ?? '') === '' && (to ?? '') === '')
      return isUntyped || conventions.every(each => each.hasEmptyFields);
    if (isOneFormat) return false;
    if (from === null || to === null) {
      const [other, text] = [nodes?.[Number(to === null)], spelled((from ?? to)!)];
      const isId = name === conventions[Number(from === null)].idAttribute;
      return (
        !!other &&
        RESTATING.includes(name) &&
        (text === writtenIdOf(other) || (isId && restates(other, text)))
      );
    }
    const lacksTruthValues = conventions.some(each => each.lacksTruthValues);
    const [p, q] = [from, to].map((value, side) => {
      const isTruth =
        typeof value === 'boolean' || (conventions[side].isUntyped && /^(true|false)$/i.test(spelled(value)));
      if (!isTruth) return isUntyped && typeof value !== 'object' ? String(value) : value;
      const word = spelled(value).toLowerCase();
      return !lacksTruthValues ? word : isUntyped ? String(Number(word === 'true')) : Number(word === 'true');
    });
    return p === q && (isUntyped || lacksTruthValues);
  }

  /** Whether an attribute is a node's id. `drawnIdDiffers` says if its change must be listed. */
  isIdAttribute(name: string, nodes: GraphNode[]): boolean {
    return nodes.every(
      (node, side) => name === this.conventions[side].idAttribute || !node.attributes.has(name),
    );
  }

  /** Whether the text that is drawn for a node is its id, in either file, and that text is another in the other. */
  drawnIdDiffers(nodes: GraphNode[]): boolean {
    if (writtenIdOf(nodes[0]) === writtenIdOf(nodes[1])) return false;
    return nodes.some(
      (node, side) =>
        !structureOf(node) &&
        this.conventions[side].drawsId(node) &&
        (this.isOneFormat || !restates(nodes[1 - side], writtenIdOf(node))),
    );
  }

  /**
   * The attributes whose number is equal but spelt differently, in a format without types: `version=3.1` and
   * `version=3.10` in DOT.
   */
  respelt([from, to]: (GraphNode | GraphEdge)[]): string[] {
    if (!this.isOneFormat || !(from.spellings || to.spellings)) return [];
    return Object.keys({ ...from.spellings, ...to.spellings }).filter(
      name =>
        from.attributes.has(name) &&
        from.attributes.get(name) === to.attributes.get(name) &&
        from.spellings?.[name] !== to.spellings?.[name],
    );
  }

  /** What is drawn at an edge's source and its target. */
  arrowheadsOf(edge: GraphEdge, side: number): Arrowheads {
    return this.conventions[side].arrowheadsOf?.(edge) ?? ['', edge.directed ? ARROW : ''];
  }

  /** Whether an arrowhead shows a direction. A diamond or a crow's foot says something about its own end. */
  points(arrowhead: string): boolean {
    return ['arrow', 'triangle'].includes(arrowNamed(arrowhead));
  }

  /** Whether exchanging the edge's ends, and nothing else, would make it a different edge. */
  isSided(edge: GraphEdge, side: number): boolean {
    const [tail, head] = this.arrowheadsOf(edge, side);
    return tail !== head || this.graphs.every(graph => graph.isDirectionUnstated);
  }

  /**
   * Whether an edge that is kept points the other way now. `isAgainst` if the second is written from the first's
   * target to its source. Where neither file says whether it is directed, the order of the ends may mean something.
   */
  isReversed(edges: GraphEdge[], isAgainst: boolean): boolean {
    if (structureOf(edges[0])) return false;
    if (this.graphs.every(graph => graph.isDirectionUnstated)) return isAgainst;
    if (!this.conventions.some(({ arrowheadsOf }) => arrowheadsOf))
      return edges[0].directed && edges[1].directed && isAgainst;
    const [[tail, head], after] = edges.map((edge, side) => this.arrowheadsOf(edge, side));
    const [newTail, newHead] = isAgainst ? after.toReversed() : after;
    return tail !== head && tail === newHead && head === newTail;
  }
}

function restates({ attributes }: GraphNode, id: string): boolean {
  return RESTATING.some(name => attributes.has(name) && spelled(attributes.get(name)!) === id);
}
