import type { Graph, GraphEdge, GraphNode, Span } from '../graph/graph';
import { STRUCTURE, type Structure } from '../graph/structure';
import type { Value } from '../graph/value';
import { MAX_ELEMENTS, TOO_MANY } from './limits';
import { Abort, quote, type Report } from './report';
import { addAttribute } from './values';

export type AttributeMap = Map<string, Value>;

/** A node's index, or the id of an element that may come later in the file. */
export type End = number | string;

export type EdgeDraft = Omit<GraphEdge, 'source' | 'target'> & { source: End; target: End };

/** Finds the text of an element's id, or of the id at an edge's end, for a diagnostic. */
export type Locator = (element: Span, part: 'id' | 'source' | 'target') => Span;

/** A top-level graph. Its elements are those added from its start to the next one's. */
export interface Section {
  id: string;
  attributes: AttributeMap;
  span: Span;
  firstNode: number;
  firstEdge: number;
  nodeIds: Map<string, number>;
}

export function structure(role: Structure): AttributeMap {
  return new Map([[STRUCTURE, role]]);
}

/** Gathers what a reader finds into one flat graph. */
export class GraphBuilder {
  readonly sections: Section[] = [];
  /** Attributes of the file, outside any graph. */
  readonly attributes: AttributeMap = new Map();
  readonly nodes: GraphNode[] = [];
  locate: Locator = span => span;
  private readonly edges: EdgeDraft[] = [];
  private readonly nodeIds = new Map<string, number>();
  private readonly handles = new Map<EdgeDraft, number>();
  private edgeIds?: Map<string | undefined, EdgeDraft>;

  constructor(readonly report: Report) {}

  startGraph(id: string | undefined, span: Span): Section {
    const section: Section = {
      id: id || `#${this.sections.length + 1}`,
      attributes: new Map(),
      span,
      firstNode: this.nodes.length,
      firstEdge: this.edges.length,
      nodeIds: new Map(),
    };
    this.sections.push(section);
    return section;
  }

  addNode(id: string, attributes: AttributeMap, span: Span): number {
    const section = this.sections[this.sections.length - 1];
    const earlier = section.nodeIds.get(id);
    if (earlier === undefined) section.nodeIds.set(id, this.nodes.length);
    else this.reportDuplicate('error', id, span, this.nodes[earlier].span);
    return this.addUnnamedNode(this.nodeIds.has(id) ? `${section.id}/${id}` : id, attributes, span);
  }

  /** A node that nothing in the file can name. Its id is made unique. */
  addUnnamedNode(label: string, attributes: AttributeMap, span: Span): number {
    this.checkRoom(span);
    let id = label;
    while (this.nodeIds.has(id)) id += `#${this.nodes.length}`;
    this.nodeIds.set(id, this.nodes.length);
    return this.nodes.push({ id, attributes, span }) - 1;
  }

  addEdge(edge: EdgeDraft): void {
    this.checkRoom(edge.span);
    this.edges.push(edge);
  }

  addContainment(parent: number, child: number, span: Span): void {
    this.addEdge({ source: parent, target: child, directed: true, attributes: structure('contains'), span });
  }

  /** A node that stands for an edge, so that the edge can hold a graph or be another edge's end. */
  handleOf(edge: EdgeDraft): number {
    let handle = this.handles.get(edge);
    if (handle !== undefined) return handle;
    handle = this.addUnnamedNode(
      `(${edge.id ?? `${edge.source}–${edge.target}`})`,
      structure('edge'),
      edge.span,
    );
    this.handles.set(edge, handle);
    for (const part of ['source', 'target'] as const) {
      const attributes = structure(edge.directed ? part : 'end');
      this.addEdge({ source: handle, target: edge[part], directed: true, attributes, span: edge.span });
    }
    return handle;
  }

  reportDuplicate(severity: 'error' | 'warning', id: string, span: Span, earlier: Span): void {
    const { line } = this.report.placeOf(earlier.start);
    this.report.add(severity, `Duplicate id ${quote(id)}: line ${line} has it too.`, this.locate(span, 'id'));
  }

  /** After a reading that broke off, a missing node may well be in the rest, and is not reported. */
  finish(complete: boolean, picked?: Section): Graph {
    const edges: GraphEdge[] = [];
    let at = 0;
    for (let e = 0; e < this.edges.length; e++) {
      while (this.sections[at + 1]?.firstEdge <= e) at++;
      const edge = this.edges[e];
      edge.source = this.resolve(edge, 'source', this.sections[at], complete);
      edge.target = this.resolve(edge, 'target', this.sections[at], complete);
      if (edge.source >= 0 && edge.target >= 0) edges.push(edge as GraphEdge);
    }
    const shown = picked ? [picked] : this.sections;
    const attributes = this.attributes;
    for (const section of shown) {
      const prefix = shown.length > 1 ? `${section.id}.` : '';
      for (const [name, value] of section.attributes) addAttribute(attributes, prefix + name, value);
    }
    const graph = { nodes: this.nodes, edges, attributes, span: shown[0]?.span ?? { start: 0, end: 0 } };
    if (picked) return this.restrict(graph, picked);
    return { ...graph, parts: shown.map(({ id, firstNode }) => ({ id, firstNode })) };
  }

  private restrict(graph: Graph, section: Section): Graph {
    const from = section.firstNode;
    const to = this.sections[this.sections.indexOf(section) + 1]?.firstNode ?? this.nodes.length;
    const edges = graph.edges
      .filter(({ source, target }) => Math.min(source, target) >= from && Math.max(source, target) < to)
      .map(edge => ({ ...edge, source: edge.source - from, target: edge.target - from }));
    return { ...graph, nodes: graph.nodes.slice(from, to), edges };
  }

  private resolve(edge: EdgeDraft, part: 'source' | 'target', section: Section, complete: boolean): number {
    const end = edge[part];
    if (typeof end === 'number') return end;
    const node = section.nodeIds.get(end) ?? this.nodeIds.get(end);
    if (node !== undefined || !complete) return node ?? -1;
    const other = (this.edgeIds ??= new Map(this.edges.map(each => [each.id, each]))).get(end);
    if (other) return this.handleOf(other);
    const message = `The edge ${part === 'source' ? 'starts' : 'ends'} at a missing node: no node has the id ${quote(end)}.`;
    this.report.add('error', message, this.locate(edge.span, part));
    return -1;
  }

  private checkRoom(span: Span): void {
    if (this.nodes.length + this.edges.length >= MAX_ELEMENTS) throw new Abort(TOO_MANY, span);
  }
}
