import type { Span } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import type { AttributeMap, GraphBuilder, Section } from '../builder';
import { Abort, quote } from '../report';
import { addAttribute, guessValue, parseNumber } from '../values';
import {
  findAttribute,
  flatten,
  keepStrayText,
  keepXmlAttributes,
  spanOf,
  startTagOf,
  untrimmedAttribute,
  xmlAttribute,
} from '../xml/attributes';
import { parseXml, type XmlElement } from '../xml/parse';
import { directionBy } from '../xml/typed-text';
import { GexfAttributes } from './attributes';

const EDGE_TYPES = new Map([
  ['directed', true],
  ['undirected', false],
  ['mutual', false],
]);
const GRAPH_SYNTAX = ['id', 'name', 'defaultedgetype', 'mode', 'idtype', 'type'];
const STRUCTURE_TAGS = ['node', 'edge', 'nodes', 'edges', 'parents', 'attributes'];

export function readGexf(builder: GraphBuilder): void {
  new GexfReader(builder).read();
}

class GexfReader {
  private readonly attributes: GexfAttributes;
  private graph?: { element: XmlElement; section: Section };
  private isFromNetworkx = false;
  /** The nodes that are open, the innermost last. */
  private readonly around: number[] = [];
  /** A parent may be named before it is declared. */
  private parents: { id: string; child: number; span: Span; isPid: boolean }[] = [];
  /** The nodes whose label is their id. */
  private copies: AttributeMap[] = [];

  constructor(private readonly builder: GraphBuilder) {
    this.attributes = new GexfAttributes(builder);
    builder.trimsIds = true;
    builder.locate = (span, part) => findAttribute(builder.report.text, span.start, [part]) ?? span;
  }

  read(): void {
    const { text } = this.builder.report;
    if (declaresLate(text)) {
      parseXml(text, {
        close: element => {
          if (element.tag === 'attributes') this.attributes.declare(element);
          return element.tag === 'node' || element.tag === 'edge';
        },
      });
    }
    const root = parseXml(text, {
      open: element => this.open(element),
      close: element => this.close(element),
    });
    if (!this.builder.sections.length) throw new Abort('The file has no <graph>.', startTagOf(root));
    for (const child of root.children) flatten(child, this.builder.attributes);
  }

  private open(element: XmlElement): void {
    const { builder } = this;
    if (element.tag === 'graph' && element.depth === 1) {
      this.graph = { element, section: builder.startGraph(xmlAttribute(element, 'id'), startTagOf(element)) };
    } else if (element.tag === 'node' || element.tag === 'edge') {
      if (!this.graph) throw new Abort(`<${element.name}> must be inside a <graph>.`, element);
      if (element.tag === 'edge') return;
      const id = untrimmedAttribute(element, 'id');
      if (id === undefined) throw new Abort('The node has no id.', element);
      const node = builder.addNode(id, new Map(), spanOf(element));
      if (this.around.length) builder.addContainment(this.around.at(-1)!, node, startTagOf(element));
      this.around.push(node);
    }
  }

  /** True drops the element, once it is read. */
  private close(element: XmlElement): boolean {
    if (element.tag === 'node') this.readNode(element, this.around.pop()!);
    else if (element.tag === 'edge') this.readEdge(element);
    else if (element.tag === 'attributes') this.attributes.declare(element);
    else if (element.tag === 'meta' && (element.depth === 1 || element.parent === this.graph?.element))
      this.readMeta(element);
    else if (element === this.graph?.element) this.readGraph(element, this.graph.section);
    else return false;
    return true;
  }

  /** Who wrote the file, and when, is no change. */
  private readMeta(meta: XmlElement): void {
    for (const child of meta.children) {
      if (child.tag === 'creator') this.isFromNetworkx = /networkx/i.test(child.text);
      else if (child.tag.startsWith('lastmodified')) continue;
      else if (child.text || child.children.length) flatten(child, this.builder.attributes);
    }
  }

  private readGraph(element: XmlElement, section: Section): void {
    const name = xmlAttribute(element, 'name');
    if (name) section.attributes.set('name', name);
    this.describe(element, GRAPH_SYNTAX, section.attributes);
    this.addDefaultWeights(section);
    this.addParents(section);
    // networkx copies the id where there is no label. Among real labels, one that equals its id is chance.
    if (this.isFromNetworkx || 2 * this.copies.length >= section.nodeIds.size)
      for (const attributes of this.copies) attributes.delete('label');
    this.parents = [];
    this.copies = [];
    this.graph = undefined;
  }

  /**
   * Gephi leaves out a weight of 1. A graph with no weight at all gets the default only when it is compared with one
   * that has weights.
   */
  private addDefaultWeights({ firstEdge }: Section): void {
    const edges = this.builder.edges.slice(firstEdge).filter(edge => !structureOf(edge));
    const bare = edges.filter(({ attributes }) => !attributes.has('weight'));
    if (bare.length) this.builder.traits.edgeDefaults = [['weight', 1]];
    if (bare.length < edges.length)
      for (const { attributes } of bare) (attributes as AttributeMap).set('weight', 1);
  }

  private addParents({ nodeIds }: Section): void {
    const { builder, parents } = this;
    const find = (id: string): number | undefined => nodeIds.get(id) ?? nodeIds.get(id.trim());
    // networkx writes any attribute named `pid` there, such as a process's id.
    const arePidsData =
      this.isFromNetworkx && parents.some(({ id, isPid }) => isPid && find(id) === undefined);
    for (const { id, child, span, isPid } of parents) {
      const parent = find(id);
      if (isPid && arePidsData)
        addAttribute(builder.nodes[child].attributes as AttributeMap, 'pid', guessValue(id.trim()));
      else if (parent !== undefined) builder.addContainment(parent, child, span);
      else
        builder.report.add('error', `The parent is a missing node: no node has the id ${quote(id)}.`, span);
    }
  }

  private readNode(element: XmlElement, index: number): void {
    const node = this.builder.nodes[index];
    const attributes = node.attributes as AttributeMap;
    node.span = spanOf(element);
    this.describe(element, ['id', 'pid'], attributes);
    if (attributes.get('label') === xmlAttribute(element, 'id')) this.copies.push(attributes);
    const listed = element.children.flatMap(({ tag, children }) => (tag === 'parents' ? children : []));
    const named = new Set<string>();
    for (const each of [element, ...listed]) {
      const id = untrimmedAttribute(each, each === element ? 'pid' : 'for');
      if (!id || named.has(id) || (this.around.length && this.builder.nodes[this.around.at(-1)!].id === id))
        continue;
      named.add(id);
      this.parents.push({ id, child: index, span: startTagOf(each), isPid: each === element });
    }
  }

  private readEdge(element: XmlElement): void {
    const { builder } = this;
    const [source, target] = ['source', 'target'].map(name => untrimmedAttribute(element, name));
    if (source === undefined || target === undefined) {
      const message = `The <edge> has no "${source === undefined ? 'source' : 'target'}".`;
      return builder.report.add('error', message, startTagOf(element));
    }
    // networkx writes any attribute named `type` here.
    const type = xmlAttribute(element, 'type') ?? '';
    const isDirection = EDGE_TYPES.has(type.toLowerCase());
    const [owner, name] = isDirection ? [element, 'type'] : [this.graph!.element, 'defaultedgetype'];
    const directed = directionBy(owner, name, EDGE_TYPES, builder.report.text) ?? false;
    const attributes: AttributeMap = new Map();
    if (xmlAttribute(owner, name)?.toLowerCase() === 'mutual') attributes.set('mutual', true);
    if (type && !isDirection) attributes.set('type', type);
    const weight = xmlAttribute(element, 'weight');
    if (weight !== undefined) addAttribute(attributes, 'weight', parseNumber(weight) ?? weight);
    this.describe(element, ['id', 'source', 'target', 'type', 'weight'], attributes);
    // It only tells the edges between two nodes apart.
    attributes.delete('networkx_key');
    builder.addEdge({
      id: xmlAttribute(element, 'id'),
      source,
      target,
      directed,
      attributes,
      span: spanOf(element),
    });
  }

  private describe(element: XmlElement, syntax: string[], into: AttributeMap): void {
    keepXmlAttributes(element, syntax, into);
    keepStrayText(element, into);
    const children = element.children.flatMap(child => {
      if (child.tag === 'nodes' || child.tag === 'edges') return child.children;
      return STRUCTURE_TAGS.includes(child.tag) ? [] : child;
    });
    this.attributes.describe(element, children, into);
  }
}

function declaresLate(text: string): boolean {
  const declaration = /<(\w+:)?attributes[\s>]/gi;
  const start = text.search(/<(\w+:)?(node|edge)\s/i);
  declaration.lastIndex = start;
  return start >= 0 && declaration.test(text);
}
