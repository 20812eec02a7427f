import { SharedAttributes } from '../graph/shared-attributes';
import { abridge } from '../graph/wording';
import type {
  Attributes,
  ElementKind,
  Graph,
  GraphEdge,
  GraphElement,
  GraphNode,
  Span,
} from '../graph/graph';
import { STRUCTURE, type Structure } from '../graph/structure';
import type { Value } from '../graph/value';
import { MAX_ELEMENTS, maxWeight, TOO_HEAVY, TOO_MANY } from './limits';
import { orientEdges, type Reversal } from './orientation';
import { withWrittenIds } from './parts';
import { Abort, quote, type Report } from './report';
import { addAttribute, weightOf } from './values';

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

const MIN_SHARING = 2000;
const MAX_NOTES = 3;
const MAX_PREFIX_LENGTH = 300;

export function structure(role: Structure): AttributeMap {
  return new Map([[STRUCTURE, role]]);
}

/** A graph's id as the start of other names. It may be repeated for every node, so it must not be huge. */
function prefixOf({ id }: Section): string {
  return abridge(id, MAX_PREFIX_LENGTH);
}

/** Gathers what a reader finds into one flat graph. */
export class GraphBuilder {
  readonly sections: Section[] = [];
  /** Attributes of the file, outside any graph. */
  readonly attributes: AttributeMap = new Map();
  readonly nodes: GraphNode[] = [];
  readonly edges: EdgeDraft[] = [];
  readonly notes: string[] = [];
  locate: Locator = span => span;
  /** Set by a format in which some attributes of an edge belong to one of its ends. */
  reversal?: Reversal;
  /** An edge may end at a node of another top-level graph. */
  sharesIds = true;
  /** Spaces around an id do not count, unless they alone tell two nodes apart. */
  trimsIds = false;
  /** What the reader has found out about the whole graph. */
  readonly traits: Pick<Graph, 'isDirectionUnstated' | 'edgeDefaults' | 'pages'> = {};
  private spent = 0;
  /** The ids of all graphs. While there is only one, and every node has an id, they are its own map. */
  private nodeIds = new Map<string, number>();
  private readonly shared = { node: new SharedAttributes(), edge: new SharedAttributes() };
  private readonly handles = new Map<EdgeDraft, number>();
  private edgeIds?: Map<string | undefined, EdgeDraft>;

  constructor(readonly report: Report) {}

  /** For attributes that are complete. In a large graph, elements with equal ones hold the same map. */
  share(element: ElementKind, attributes: Attributes): Attributes {
    return this.isSharing ? this.shared[element].for(attributes) : attributes;
  }

  get isSharing(): boolean {
    return this.nodes.length + this.edges.length >= MIN_SHARING;
  }

  startGraph(id: string | undefined, span: Span): Section {
    const section: Section = {
      id: id || `#${this.sections.length + 1}`,
      attributes: new Map(),
      span,
      firstNode: this.nodes.length,
      firstEdge: this.edges.length,
      nodeIds: this.sections.length || this.nodes.length ? new Map() : this.nodeIds,
    };
    if (this.sections.length) this.separateIds();
    this.sections.push(section);
    return section;
  }

  addNode(id: string, attributes: Attributes, span: Span): number {
    const section = this.sections[this.sections.length - 1];
    const earlier = section.nodeIds.get(id);
    if (earlier === undefined && section.nodeIds === this.nodeIds) return this.push(id, attributes, span);
    this.separateIds();
    if (earlier === undefined) section.nodeIds.set(id, this.nodes.length);
    else this.reportDuplicate('error', id, span, this.nodes[earlier].span);
    if (!this.nodeIds.has(id)) return this.addUnnamedNode(id, attributes, span);
    const node = this.addUnnamedNode(`${prefixOf(section)}/${id}`, attributes, span);
    this.nodes[node].writtenId = id;
    return node;
  }

  /** A node that nothing in the file can name. Its id is made unique. */
  addUnnamedNode(label: string, attributes: Attributes, span: Span): number {
    this.separateIds();
    let id = label;
    while (this.nodeIds.has(id)) id += `#${this.nodes.length}`;
    return this.push(id, attributes, span);
  }

  private separateIds(): void {
    if (this.nodeIds === this.sections[0]?.nodeIds) this.nodeIds = new Map(this.nodeIds);
  }

  private push(id: string, attributes: Attributes, span: Span): number {
    this.checkRoom(span);
    this.nodeIds.set(id, this.nodes.length);
    return this.nodes.push({ id, attributes, span }) - 1;
  }

  addEdge(edge: EdgeDraft): void {
    this.checkRoom(edge.span);
    this.edges.push(edge);
  }

  /** Gives an element the defaults that it has no value for. */
  addDefaults(attributes: AttributeMap, defaults: Attributes, span: Span): void {
    this.spend(defaults.size, span);
    for (const [name, value] of defaults) if (!attributes.has(name)) attributes.set(name, value);
  }

  /** To be called before work that the text's length does not pay for, so that too much is refused at once. */
  spend(weight: number, span: Span, elements = 0): void {
    this.checkRoom(span, elements);
    if ((this.spent += weight) > maxWeight(this.report.text.length)) throw new Abort(TOO_HEAVY, span);
  }

  addContainment(parent: number, child: number, span: Span): void {
    this.addEdge({ source: parent, target: child, directed: true, attributes: structure('contains'), span });
  }

  /** A node that stands for an edge, so that the edge can hold a graph or be another edge's end. */
  handleOf(edge: EdgeDraft): number {
    let handle = this.handles.get(edge);
    if (handle !== undefined) return handle;
    handle = this.addUnnamedNode(
      `(${edge.id ?? `${String(edge.source).trim()}–${String(edge.target).trim()}`})`,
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

  /** A warning that a comparison repeats, since the file is read otherwise than its author may think. */
  note(message: string, span: Span): void {
    this.report.add('warning', message, span);
    if (this.notes.length < MAX_NOTES)
      this.notes.push(`Line ${this.report.placeOf(span.start).line}: ${message}`);
  }

  reportDuplicate(severity: 'error' | 'warning', id: string, span: Span, earlier: Span): void {
    const { line } = this.report.placeOf(earlier.start);
    this.report.add(severity, `Duplicate id ${quote(id)}: line ${line} has it too.`, this.locate(span, 'id'));
  }

  /** After a reading that broke off, a missing node may well be in the rest, and is not reported. */
  finish(complete: boolean, picked?: Section): Graph {
    if (this.trimsIds) this.trimIds();
    const edges: GraphEdge[] = [];
    let at = 0;
    for (let e = 0; e < this.edges.length; e++) {
      while (this.sections[at + 1]?.firstEdge <= e) at++;
      const edge = this.edges[e];
      edge.source = this.resolve(edge, 'source', this.sections[at], complete);
      edge.target = this.resolve(edge, 'target', this.sections[at], complete);
      if (edge.source >= 0 && edge.target >= 0) edges.push(edge as GraphEdge);
    }
    if (this.reversal) orientEdges(this.nodes, edges, this.reversal);
    if (complete) this.inspect([this.nodes, edges]);
    const shown = picked ? [picked] : this.sections;
    const attributes = this.attributes;
    for (const section of shown) {
      const prefix = shown.length > 1 ? `${prefixOf(section)}.` : '';
      for (const [name, value] of section.attributes) addAttribute(attributes, prefix + name, value);
    }
    const span = shown[0]?.span ?? { start: 0, end: 0 };
    const graph = { nodes: this.nodes, edges, attributes, span, ...this.traits };
    if (picked) return this.restrict(graph, picked);
    return { ...graph, parts: shown.map(({ id, firstNode }) => ({ id, firstNode })) };
  }

  private trimIds(): void {
    for (const section of this.sections) {
      for (const [id, index] of section.nodeIds) {
        const trimmed = id.trim();
        if (trimmed === id || section.nodeIds.has(trimmed)) continue;
        this.separateIds();
        section.nodeIds.set(trimmed, index);
        const unique = this.nodeIds.has(trimmed) ? `${prefixOf(section)}/${trimmed}` : trimmed;
        if (this.nodeIds.has(unique)) continue;
        this.nodeIds.set((this.nodes[index].id = unique), index);
        if (unique !== trimmed) this.nodes[index].writtenId = trimmed;
      }
    }
  }

  private inspect(lists: GraphElement[][]): void {
    let room = maxWeight(this.report.text.length);
    for (const elements of lists) {
      for (const { attributes, span } of elements) {
        if ((room -= weightOf(attributes)) < 0) throw new Abort(TOO_HEAVY, span);
      }
    }
  }

  private restrict(graph: Graph, section: Section): Graph {
    const from = section.firstNode;
    const to = this.sections[this.sections.indexOf(section) + 1]?.firstNode ?? this.nodes.length;
    const edges = graph.edges
      .filter(({ source, target }) => Math.min(source, target) >= from && Math.max(source, target) < to)
      .map(edge => ({ ...edge, source: edge.source - from, target: edge.target - from }));
    return { ...graph, nodes: withWrittenIds(graph.nodes.slice(from, to)), edges };
  }

  private resolve(edge: EdgeDraft, part: 'source' | 'target', section: Section, complete: boolean): number {
    const written = edge[part];
    if (typeof written === 'number') return written;
    const asWritten = section.nodeIds.get(written);
    if (asWritten !== undefined) return asWritten;
    const end = this.trimsIds ? written.trim() : written;
    const node = section.nodeIds.get(end) ?? (this.sharesIds ? this.nodeIds.get(end) : undefined);
    if (node !== undefined || !complete) return node ?? -1;
    const other = (this.edgeIds ??= new Map(this.edges.map(each => [each.id, each]))).get(end);
    if (other) return this.handleOf(other);
    const message = `The edge ${part === 'source' ? 'starts' : 'ends'} at a missing node: no node has the id ${quote(end)}.`;
    this.report.add('error', message, this.locate(edge.span, part));
    return -1;
  }

  private checkRoom(span: Span, more = 1): void {
    if (this.nodes.length + this.edges.length + more > MAX_ELEMENTS) throw new Abort(TOO_MANY, span);
  }
}
