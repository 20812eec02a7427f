import { attributesEqual } from '../../graph/attributes';
import type { Span } from '../../graph/graph';
import { spelled, valueKey, valuesEqual, type Value } from '../../graph/value';
import type { AttributeMap, GraphBuilder } from '../builder';
import { Abort, quote } from '../report';
import { keepMember } from './attributes';
import { readingOfEnds } from './ends';
import { endOf, idOf, linkOf, memberOf, nodeOf, takeKey, type JsonElement } from './entries';
import { JsonScanner, type Json } from './scanner';

const LINK_LISTS = ['links', 'edges'];

/** A file is one graph, an array of graphs, or one graph after another. */
export function readNodeLink(builder: GraphBuilder): void {
  const scanner = new JsonScanner(builder.report.text);
  const readOne = (): void => {
    scanner.peek();
    const reader = new NodeLinkReader(builder, { start: scanner.at, end: scanner.at + 1 });
    scanner.eachMember(name => {
      // The long lists are read an item at a time, so that the file is never held as a tree.
      if ((name === 'nodes' || LINK_LISTS.includes(name)) && scanner.peek() === '[') {
        const add = reader.openList(name);
        scanner.eachItem(() => add(scanner.value()));
      } else reader.others.push([name, scanner.value()]);
    });
    reader.finish();
  };
  if (scanner.peek() === '[') scanner.eachItem(readOne);
  while (scanner.peek()) readOne();
}

/** Gathers one graph's members. They may come in any order, so the graph is built when all are there. */
class NodeLinkReader {
  others: [name: string, value: Json][] = [];
  private nodes?: JsonElement[];
  private readonly linkLists = new Map<string, JsonElement[]>();

  constructor(
    private readonly builder: GraphBuilder,
    private readonly span: Span,
    /** It is a graph of the JSON Graph Format, whose edges are directed unless they say otherwise. */
    private readonly isJgf = false,
  ) {}

  /** Returns the way to add an item. */
  openList(name: string): (item: Json) => void {
    const list = name === 'nodes' ? (this.nodes ??= []) : (this.linkLists.get(name) ?? []);
    if (name !== 'nodes') this.linkLists.set(name, list);
    return item => {
      this.builder.spend(0, item.span, list.length);
      list.push(name === 'nodes' ? nodeOf(item) : linkOf(item));
    };
  }

  finish(): void {
    const { builder, nodes } = this;
    if (!nodes) return this.readWrappedGraphs();
    const section = builder.startGraph(undefined, this.span);
    const links = this.links();
    const [stated, isMultigraph] = ['directed', 'multigraph'].map(name => this.takeTruth(name));
    const graphology = this.takeGraphologyType(nodes);
    if (graphology) nodes.forEach(takeKey);
    // networkx tells the edges between two nodes apart by `key`.
    if (graphology || isMultigraph) links.forEach(takeKey);
    const directed = graphology ? graphology !== 'undirected' : (stated ?? (this.isJgf || undefined));
    if (directed === undefined) builder.traits.isDirectionUnstated = true;
    const graph = this.others.find(([name]) => name === 'graph')?.[1];
    const networkx = isMultigraph === undefined ? undefined : graph?.items ? 'early' : 'any';
    this.keepOthers(section.attributes);
    const name = section.attributes.get('name');
    if (name && typeof name === 'string') section.id = name;

    const find = this.addNodes(nodes, links, { networkx, statesDirection: directed !== undefined });
    this.addParents(nodes, find);
    const own = graphology ? 'undirected' : this.isJgf ? 'directed' : undefined;
    for (const link of links) {
      const says = own && link.attributes.get(own);
      if (typeof says === 'boolean') link.attributes.delete(own!);
      this.addLink(link, typeof says === 'boolean' ? says === (own === 'directed') : !!directed, find);
    }
  }

  /** React Flow names a node's group in `parentId`, and did so in `parentNode`. */
  private addParents(nodes: JsonElement[], find: (end: Json) => number | undefined): void {
    const first = this.builder.nodes.length - nodes.length;
    nodes.forEach(({ id, attributes, span }, at) => {
      for (const name of id ? ['parentId', 'parentNode'] : []) {
        const value = attributes.get(name);
        const parent = typeof value === 'string' ? find({ value, span }) : undefined;
        if (parent === undefined || parent === first + at) continue;
        attributes.delete(name);
        return this.builder.addContainment(parent, first + at, span);
      }
    });
  }

  /** The JSON Graph Format has its graph under `graph`, or several under `graphs`. */
  private readWrappedGraphs(): void {
    const graphs = this.take('graphs')?.items ?? [this.take('graph') ?? []].flat();
    if (!graphs.length || this.isJgf)
      throw new Abort('This JSON is no node-link graph: it has no list "nodes" at its top level.', this.span);
    for (const { members = [], span } of graphs) {
      const reader = new NodeLinkReader(this.builder, { start: span.start, end: span.start + 1 }, true);
      for (const [name, json] of members) {
        if (name === 'nodes' && json.members)
          reader.nodes = json.members.map(([value, node]) => {
            const { id, ...entry } = nodeOf(node);
            if (id) keepMember(node.members ? 'id' : 'value', id, entry.attributes);
            return { ...entry, id: { value, span: node.span } };
          });
        else if (json.items && (name === 'nodes' || LINK_LISTS.includes(name)))
          json.items.forEach(reader.openList(name));
        else reader.others.push([name, json]);
      }
      reader.finish();
    }
    this.keepOthers(this.builder.attributes);
  }

  private take(name: string): Json | undefined {
    const json = this.others.findLast(([each]) => each === name)?.[1];
    this.others = this.others.filter(([each]) => each !== name);
    return json;
  }

  private takeTruth(name: string): boolean | undefined {
    const json = this.take(name);
    if (!json) return undefined;
    if (typeof json.value === 'boolean' || json.value === 0 || json.value === 1) return !!json.value;
    throw new Abort(`"${name}" must be true or false.`, json.span);
  }

  /** Graphology, whose form Gephi exports, has `key` for an id, and the direction among its `options`. */
  private takeGraphologyType(nodes: JsonElement[]): string | undefined {
    const options = this.others.find(([name]) => name === 'options')?.[1];
    const type = options && memberOf(options, 'type')?.value;
    const isTyped = type === 'directed' || type === 'undirected' || type === 'mixed';
    const hasAttributes = this.others.some(([name, { members }]) => name === 'attributes' && members);
    if (!(isTyped || hasAttributes) || nodes.some(({ id, attributes }) => id || !attributes.has('key')))
      return undefined;
    if (isTyped) this.take('options');
    this.others = this.others.filter(([name, { members }]) => name !== 'attributes' || members?.length !== 0);
    return isTyped ? type : 'mixed';
  }

  /** Those of `links` and `edges`; without either, of any list whose items have two ends. A repeated list counts once. */
  private links(): JsonElement[] {
    const hasUsualList = this.linkLists.size > 0;
    this.others = this.others.filter(([name, { items, span }]) => {
      if (LINK_LISTS.includes(name)) throw new Abort(`"${name}" must be a list.`, span);
      if (hasUsualList || !items) return true;
      const links = items.map(linkOf);
      const hasEnds = items.every(({ members }, at) => members && links[at].source && links[at].target);
      if (!hasEnds || (!items.length && name !== 'connections')) return true;
      this.linkLists.set(name, links);
      return false;
    });
    const distinct = [...this.linkLists].filter(
      ([, list], at, all) => list.length && !all.slice(0, at).some(([, earlier]) => areEqual(earlier, list)),
    );
    // Of several lists, each may be another kind of edge.
    if (distinct.length > 1 && !hasUsualList)
      for (const [name, list] of distinct) for (const { attributes } of list) attributes.set('(list)', name);
    return distinct.flatMap(([, list]) => list);
  }

  private keepOthers(into: AttributeMap): void {
    for (const [name, json] of this.others) {
      const members = name === 'graph' ? attributesOfGraph(json) : undefined;
      for (const [each, member] of members ?? [[name, json]]) keepMember(each, member, into);
    }
  }

  /** Returns the way from an end to its node. */
  private addNodes(
    nodes: JsonElement[],
    links: JsonElement[],
    origin: { networkx?: 'early' | 'any'; statesDirection: boolean },
  ): (end: Json) => number | undefined {
    const { builder } = this;
    const first = builder.nodes.length;
    const byKey = new Map<string, number>();
    const byText = new Map<string, number>();
    const idName = ['name', 'key', 'label'].find(name => nodes[0]?.attributes.has(name)) ?? '';
    nodes.forEach(({ id, attributes, span }, at) => {
      const name = id ? idOf(id) : attributes.get(idName);
      let text = id ? spelled(name!) : String(at);
      // To Python 1 and "1" are two nodes.
      if (id && byText.has(text) && !byKey.has(valueKey(name!))) text = `${text} (${typeof name})`;
      builder.addNode(text, attributes, span);
      if (name === undefined) return;
      if (!byKey.has(valueKey(name))) byKey.set(valueKey(name), at);
      if (!byText.has(spelled(name))) byText.set(spelled(name), at);
    });
    const byName = (end: Value): number | undefined => byKey.get(valueKey(end));
    const bySpelling = (end: Value): number | undefined => byText.get(spelled(end));
    const { arePlaces, isDoubtful } = readingOfEnds({
      ...{ byName, bySpelling, nodeCount: nodes.length, hasIds: !!nodes[0]?.id, ...origin },
      ends: links.flatMap(({ source, target }) => (source && target ? [endOf(source), endOf(target)] : [])),
    });
    if (isDoubtful) {
      const [taken, other] = arePlaces ? [PLACES, NAMES] : [NAMES, PLACES];
      builder.note(
        `The links' ends are read as ${taken}. As ${other} they would give other edges.`,
        links[0].span,
      );
    }
    return json => {
      const end = endOf(json);
      const place = arePlaces ? Number(end) : (byName(end) ?? bySpelling(end));
      return place !== undefined && nodes[place] ? first + place : undefined;
    };
  }

  private addLink(
    { id, source, target, attributes, span }: JsonElement,
    directed: boolean,
    find: (end: Json) => number | undefined,
  ): void {
    const { builder } = this;
    if (!source || !target)
      return builder.report.add('error', `The link has no "${source ? 'target' : 'source'}".`, span);
    const [from, to] = [source, target].map((end, at) => {
      const node = find(end);
      const missing = `The edge ${at ? 'ends' : 'starts'} at a missing node: no node has the id`;
      if (node === undefined)
        builder.report.add('error', `${missing} ${quote(spelled(endOf(end)))}.`, end.span);
      return node;
    });
    if (from === undefined || to === undefined) return;
    builder.addEdge({ id: id && spelled(idOf(id)), source: from, target: to, directed, attributes, span });
  }
}

const [PLACES, NAMES] = ['places in the list of nodes', "the nodes' ids"];

function areEqual(first: JsonElement[], second: JsonElement[]): boolean {
  const isSameEnd = (p?: Json, q?: Json): boolean => !!p && !!q && valuesEqual(endOf(p), endOf(q));
  return (
    first.length === second.length &&
    first.every(
      ({ source, target, attributes }, at) =>
        isSameEnd(source, second[at].source) &&
        isSameEnd(target, second[at].target) &&
        attributesEqual(attributes, second[at].attributes),
    )
  );
}

/** networkx's `graph`: an object, or in version 1 a list of pairs. Nothing if it is something else. */
function attributesOfGraph({ members, items }: Json): [string, Json][] | undefined {
  const isPair = (item: Json): boolean => item.items?.length === 2 && typeof item.items[0].value === 'string';
  const pairs = items?.every(isPair)
    ? items.map((item): [string, Json] => [String(item.items![0].value), item.items![1]])
    : undefined;
  // networkx adds these two to any graph that it has read from XML.
  return (members ?? pairs)?.filter(
    ([name, json]) => !/^(node|edge)_default$/.test(name) || json.members?.length !== 0,
  );
}
