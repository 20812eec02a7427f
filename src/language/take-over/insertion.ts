import type { XmlElement } from '../../formats/xml/parse';
import { InputError } from '../../graph/diagnostic';
import { elementsOf, type ElementKind, type GraphEdge } from '../../graph/graph';
import { isContainment, structureOf } from '../../graph/structure';
import { contains, type TextEdit } from '../text-edit';
import { copyOf, hasDirectedEdges, moved, replacing, type Contents, type Piece } from './copy';
import { appending, asGxl, breakBefore, parseElement, removal, type Donor } from './gxl-text';
import { hostsIn, type OwnFile } from './own-file';

/** For each element of the donor, the index of its counterpart in the own file. */
export type Counterparts = Record<ElementKind, Map<number, number>>;

/** Copies a node, or an edge with the nodes that it needs, to where its neighbours in the donor's text are. */
export class Insertion {
  private readonly hostOf: Map<number, number>;
  private readonly newIds = new Map<number, string>();
  private readonly edits: TextEdit[] = [];
  /** What goes at the end of an element. One edit takes it all, since the element may be an empty tag. */
  private readonly atEndOf = new Map<XmlElement, Piece[]>();

  constructor(
    private readonly own: OwnFile,
    private readonly donor: Donor,
    private readonly counterparts: Counterparts,
  ) {
    this.hostOf = hostsIn(donor.graph);
  }

  editsFor(element: ElementKind, index: number): TextEdit[] {
    const edge = this.donor.graph.edges[index];
    if (element === 'node') this.addNode(index);
    else if (isContainment(edge)) this.nest(edge.target, edge.source);
    else if (structureOf(edge) === 'end') this.addEnd(edge);
    else this.addEdge(index, edge);
    const { text } = this.own;
    const appended = [...this.atEndOf].map(([parent, pieces]) =>
      appending({ text, element: parent }, lineBreak => pieces.map(piece => piece(lineBreak, parent))),
    );
    return [...this.edits, ...appended];
  }

  private addEdge(index: number, edge: GraphEdge): void {
    const [from, to] = [edge.source, edge.target].map(node => this.needNode(node));
    const id = edge.id && this.own.freeId(edge.id);
    const syntax: Contents['syntax'] = graph => ({
      id,
      from,
      to,
      isdirected: edge.directed === hasDirectedEdges(graph) ? undefined : String(edge.directed),
    });
    this.place('edge', index, copyOf(asGxl(this.donor, edge), this.own.text, { syntax }));
  }

  /** The end of a relation is written inside it. */
  private addEnd(edge: GraphEdge): void {
    const pointsOut = contains(this.donor.graph.nodes[edge.source].span, edge.span.start);
    const [relation, node] = pointsOut ? [edge.source, edge.target] : [edge.target, edge.source];
    const direction = !edge.directed ? undefined : pointsOut ? 'out' : 'in';
    const target = node === relation ? this.idOf(node) : this.needNode(node);
    const end = copyOf(asGxl(this.donor, edge), this.own.text, { syntax: () => ({ target, direction }) });
    const counterpart = this.counterparts.node.get(relation);
    if (counterpart === undefined) this.addNode(relation, { ends: [end] });
    else this.append(this.own.node(counterpart), end);
  }

  /** Puts a node into a subgraph, and brings whichever of the two is missing. */
  private nest(member: number, host: number): void {
    const [ownMember, ownHost] = [member, host].map(node => this.counterparts.node.get(node));
    if (ownMember === undefined && ownHost !== undefined) return this.addNode(member);
    const element = ownMember === undefined ? undefined : this.own.node(ownMember);
    const piece = element ? moved({ text: this.own.text, element }) : this.copyNode(member);
    if (element && ownHost !== undefined && contains(element, this.own.node(ownHost).start + 1))
      throw new InputError({ cause: `Move ${this.own.graph.nodes[ownHost].id} out of it first.` });
    if (!element) return this.addNode(host, { members: [piece] });
    if (ownHost === undefined) {
      this.edits.push(replacing({ text: this.own.text, element }, this.copyNode(host, { members: [piece] })));
    } else {
      this.edits.push(removal(this.own.text, element));
      this.appendMember(ownHost, piece);
    }
  }

  private idOf(node: number): string {
    const counterpart = this.counterparts.node.get(node);
    if (counterpart !== undefined) return this.own.writtenId(counterpart);
    if (!this.newIds.has(node))
      this.newIds.set(node, this.own.freeId(this.donor.graph.nodes[node].id.replace(/^\((.*)\).*/, '$1')));
    return this.newIds.get(node)!;
  }

  /** Returns its id. */
  private needNode(node: number): string {
    if (!this.counterparts.node.has(node) && !this.newIds.has(node)) this.addNode(node);
    return this.idOf(node);
  }

  private copyNode(node: number, contents?: Partial<Contents>): Piece {
    const id = this.idOf(node);
    return copyOf(asGxl(this.donor, this.donor.graph.nodes[node]), this.own.text, {
      syntax: () => ({ id }),
      ...contents,
    });
  }

  private addNode(node: number, contents?: Partial<Contents>): void {
    this.place('node', node, this.copyNode(node, contents));
  }

  private place(kind: ElementKind, index: number, piece: Piece): void {
    const host = kind === 'node' ? this.counterparts.node.get(this.hostOf.get(index)!) : undefined;
    const anchor = this.anchorFor(kind, index, host);
    if (!anchor)
      return host === undefined ? this.append(this.own.firstGraph(), piece) : this.appendMember(host, piece);
    const lineBreak = breakBefore(this.own.text, anchor.start);
    this.edits.push({
      start: anchor.end,
      end: anchor.end,
      text: lineBreak + piece(lineBreak, anchor.parent!),
    });
  }

  /** The counterpart of the nearest element before this one, or else after it, that `host` holds. */
  private anchorFor(kind: ElementKind, index: number, host?: number): XmlElement | undefined {
    const elements = elementsOf(this.own.graph, kind);
    const remoteness = (other: number): number => (other < index ? index - other : other);
    const [nearest] = [...this.counterparts[kind]]
      .filter(
        ([, own]) => !structureOf(elements[own]) && (kind === 'edge' || this.own.hostOf.get(own) === host),
      )
      .sort(([p], [q]) => remoteness(p) - remoteness(q));
    return nearest && this.own.elementOf(elements[nearest[1]]);
  }

  private appendMember(host: number, piece: Piece): void {
    const element = this.own.node(host);
    const subgraph = element.tag === 'graph' ? element : element.children.find(({ tag }) => tag === 'graph');
    if (subgraph) return this.append(subgraph, piece);
    const id = this.own.freeId(`${this.own.graph.nodes[host].id}_graph`);
    this.append(
      element,
      copyOf(parseElement('<graph/>'), this.own.text, { syntax: () => ({ id }), members: [piece] }),
    );
  }

  private append(parent: XmlElement, piece: Piece): void {
    this.atEndOf.set(parent, [...(this.atEndOf.get(parent) ?? []), piece]);
  }
}
