import { structureOf } from '../../graph/structure';
import { structure, type AttributeMap, type EdgeDraft, type GraphBuilder, type Section } from '../builder';
import { Abort } from '../report';
import {
  findAttribute,
  keepStrayText,
  keepXmlAttributes,
  spanOf,
  startTagOf,
  untrimmedAttribute,
  xmlAttribute,
} from './attributes';
import { parseXml, type XmlElement } from './parse';
import { RepeatedEdges } from './repeated-edges';

/** What GXL and GraphML do differently. Both hold nodes, edges and hyperedges in nested graphs. */
export interface Dialect {
  /** The XML attributes that may name an edge's ends, and a hyperedge's. */
  source: string[];
  target: string[];
  hyperedgeTag: string;
  hyperendTag: string;
  hyperendTarget: string[];
  /** The XML attribute that says `in` or `out`. */
  hyperendDirection: string;
  /** XML attributes of graphs and edges that only say how to read them. */
  graphSyntax: string[];
  edgeSyntax: string[];
  uniqueEdgeIds: boolean;
  isDirected(edge: XmlElement): boolean;
  /** Reads the children that describe an element: all but its members and nested graphs. */
  describe(element: XmlElement, children: XmlElement[], into: AttributeMap, prefix: string): void;
  /** Sees each element as it ends. True if it is a declaration, and so no part of what holds it. */
  declare?(element: XmlElement): boolean;
  /** Whether a node is there only to wrap a graph, whose members are then read in its place. */
  isWrapper?(node: XmlElement): boolean;
}

const NODE_SYNTAX = ['id'];
const NONE: AttributeMap = new Map();

/** Reads an XML graph file, each member of a top-level graph as soon as it ends. */
export class XmlGraphWalk {
  private section?: Section;
  private top?: XmlElement;
  private readonly edgeIds = new Map<string, EdgeDraft>();
  private readonly edgeSyntax: string[];
  private readonly repeated: RepeatedEdges;

  constructor(
    private readonly builder: GraphBuilder,
    private readonly dialect: Dialect,
  ) {
    this.edgeSyntax = ['id', ...dialect.source, ...dialect.target, ...dialect.edgeSyntax];
    this.repeated = new RepeatedEdges(builder.report, this.edgeSyntax);
    const names = {
      id: ['id'],
      source: [...dialect.source, ...dialect.hyperendTarget],
      target: [...dialect.target, ...dialect.hyperendTarget],
    };
    builder.trimsIds = true;
    builder.locate = (span, part) => findAttribute(builder.report.text, span.start, names[part]) ?? span;
  }

  run(): void {
    const root = parseXml(this.builder.report.text, {
      open: element => this.open(element),
      close: element => this.close(element),
    });
    if (root !== this.top) this.describe(root, [], this.builder.attributes);
  }

  private open(element: XmlElement): number | void {
    if (element.tag === 'edge' && this.section && element.parent === this.top && this.builder.isSharing)
      return this.repeated.open(element);
    if (element.tag === 'graph' && !this.section && element.depth <= 1) {
      this.top = element;
      this.edgeIds.clear();
      this.repeated.forget();
      this.section = this.builder.startGraph(xmlAttribute(element, 'id'), startTagOf(element));
    } else if (!this.section && element.depth === 1 && this.isMember(element)) {
      throw new Abort(`<${element.name}> must be inside a <graph>.`, element);
    }
  }

  private close(element: XmlElement): boolean {
    if (this.dialect.declare?.(element)) {
      this.repeated.forget();
      return true;
    }
    if (!this.section) return false;
    if (element === this.top) {
      this.readGraph(element, this.section.attributes);
      this.section = undefined;
      return true;
    }
    if (element.parent !== this.top || !this.isMember(element)) return false;
    this.readMember(element);
    return true;
  }

  private isMember({ tag }: XmlElement): boolean {
    return tag === 'node' || tag === 'edge' || tag === 'graph' || tag === this.dialect.hyperedgeTag;
  }

  private readGraph(graph: XmlElement, into: AttributeMap, host?: number, prefix = ''): void {
    this.describe(graph, this.dialect.graphSyntax, into, prefix);
    for (const child of graph.children) if (this.isMember(child)) this.readMember(child, host);
  }

  private readMember(element: XmlElement, host?: number): void {
    if (element.tag === 'edge') return this.readEdge(element);
    const { builder, dialect } = this;
    if (dialect.isWrapper?.(element)) {
      for (const child of element.children[0].children)
        if (this.isMember(child)) this.readMember(child, host);
      return;
    }
    const id = untrimmedAttribute(element, 'id');
    const span = spanOf(element);
    if (element.tag === 'node' && id === undefined) {
      return builder.report.add('error', 'The node has no id.', startTagOf(element));
    }
    const attributes =
      element.tag === 'node' ? new Map() : structure(element.tag === 'graph' ? 'graph' : 'relation');
    const node =
      id === undefined || element.tag === 'graph'
        ? builder.addUnnamedNode(`(${id?.trim() ?? structureOf({ attributes })})`, attributes, span)
        : builder.addNode(id, attributes, span);
    if (host !== undefined) builder.addContainment(host, node, startTagOf(element));
    if (element.tag === 'graph') return this.readGraph(element, attributes, node);
    this.describe(element, NODE_SYNTAX, attributes);
    for (const child of element.children) {
      if (child.tag === dialect.hyperendTag) this.readHyperend(child, node);
      else if (this.isMember(child)) this.readNested(child, attributes, node);
    }
    builder.nodes[node].attributes = builder.share('node', attributes);
  }

  private readNested(child: XmlElement, hostAttributes: AttributeMap, host: number): void {
    if (child.tag === 'graph') this.readGraph(child, hostAttributes, host, 'graph.');
    else this.readMember(child, host);
  }

  private readEdge(element: XmlElement): void {
    const { builder, dialect } = this;
    const source = this.endOf(element, dialect.source);
    const target = this.endOf(element, dialect.target);
    if (source === undefined || target === undefined) return;
    const known = this.repeated.attributesOf(element);
    const directed = dialect.isDirected(element);
    const id = xmlAttribute(element, 'id');
    const edge: EdgeDraft = {
      id,
      source,
      target,
      directed,
      attributes: known ?? NONE,
      span: spanOf(element),
    };
    if (id && dialect.uniqueEdgeIds) {
      const earlier = this.edgeIds.get(id);
      // Both edges can still be read, so this is no error.
      if (earlier) builder.reportDuplicate('warning', id, edge.span, earlier.span);
      else this.edgeIds.set(id, edge);
    }
    builder.addEdge(edge);
    if (known) return;
    const attributes: AttributeMap = (edge.attributes = new Map());
    this.describe(element, this.edgeSyntax, attributes);
    for (const child of element.children) {
      if (this.isMember(child)) this.readNested(child, attributes, builder.handleOf(edge));
    }
    edge.attributes = builder.share('edge', attributes);
    if (!element.children.some(child => this.isMember(child)))
      this.repeated.remember(element, edge.attributes);
  }

  /** An `in` end points to the hyperedge, an `out` end away from it. */
  private readHyperend(element: XmlElement, hyperedge: number): void {
    const { hyperendTarget, hyperendDirection } = this.dialect;
    const end = this.endOf(element, hyperendTarget);
    if (end === undefined) return;
    const attributes = structure('end');
    this.describe(element, ['id', ...hyperendTarget, hyperendDirection], attributes);
    const direction = xmlAttribute(element, hyperendDirection)?.toLowerCase();
    const [source, target] = direction === 'in' ? [end, hyperedge] : [hyperedge, end];
    const directed = direction === 'in' || direction === 'out';
    this.builder.addEdge({ source, target, directed, attributes, span: spanOf(element) });
  }

  private endOf(element: XmlElement, names: string[]): string | undefined {
    for (const name of names) {
      const id = untrimmedAttribute(element, name);
      if (id !== undefined) return id;
    }
    this.builder.report.add('error', `The <${element.name}> has no "${names[0]}".`, startTagOf(element));
    return undefined;
  }

  private describe(element: XmlElement, syntax: string[], into: AttributeMap, prefix = ''): void {
    const holdsEnds = element.tag === this.dialect.hyperedgeTag || element.tag === 'node';
    const describes = (child: XmlElement): boolean =>
      !this.isMember(child) && !(holdsEnds && child.tag === this.dialect.hyperendTag);
    const children = element.children.every(describes)
      ? element.children
      : element.children.filter(describes);
    this.dialect.describe(element, children, into, prefix);
    keepXmlAttributes(element, syntax, into, prefix);
    keepStrayText(element, into, prefix);
  }
}

/** The nearest graph around a member. */
export function enclosingGraph(element: XmlElement): XmlElement {
  let graph = element.parent!;
  while (graph.tag !== 'graph') graph = graph.parent!;
  return graph;
}
