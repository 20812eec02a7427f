import type { Span } from '../../graph/graph';
import { formatValue, valueKey, type Value } from '../../graph/value';
import type { AttributeMap, GraphBuilder } from '../builder';
import { Abort, quote } from '../report';
import { keepMember, valueOf } from './attributes';
import { JsonScanner, type Json } from './scanner';

/** A node or a link: the members that give the structure, and the others. */
interface Entry {
  id?: Json;
  source?: Json;
  target?: Json;
  attributes: AttributeMap;
  span: Span;
}

/** A file is one graph, an array of graphs, or one graph after another. */
export function readNodeLink(builder: GraphBuilder): void {
  const scanner = new JsonScanner(builder.report.text);
  const readOne = (): void => new NodeLinkReader(scanner, builder).read();
  if (scanner.peek() === '[') scanner.eachItem(readOne);
  while (scanner.peek()) readOne();
}

class NodeLinkReader {
  private nodes?: Entry[];
  private readonly links: Entry[] = [];
  private directed = false;
  private isMultigraph = false;

  constructor(
    private readonly scanner: JsonScanner,
    private readonly builder: GraphBuilder,
  ) {}

  /** The lists may come in any order, so the graph is built when all are read. */
  read(): void {
    const { scanner, builder } = this;
    scanner.peek();
    const section = builder.startGraph(undefined, { start: scanner.at, end: scanner.at + 1 });
    scanner.eachMember(name => this.readMember(name, section.attributes));
    if (!this.nodes)
      throw new Abort(
        'This JSON is no node-link graph: it has no list "nodes" at its top level.',
        section.span,
      );
    const name = section.attributes.get('name');
    if (name && typeof name === 'string') section.id = name;
    const find = this.addNodes(this.nodes);
    for (const link of this.links) this.addLink(link, find);
  }

  private readMember(name: string, into: AttributeMap): void {
    const { scanner } = this;
    if (['nodes', 'links', 'edges'].includes(name) && scanner.peek() === '[') {
      const list = name === 'nodes' ? (this.nodes ??= []) : this.links;
      return scanner.eachItem(() => {
        const json = scanner.value();
        this.builder.spend(0, json.span, list.length);
        list.push(name === 'nodes' ? nodeOf(json) : linkOf(json));
      });
    }
    const json = scanner.value();
    if (name === 'directed') this.directed = truthOf(name, json);
    else if (name === 'multigraph') this.isMultigraph = truthOf(name, json);
    else if (name === 'links' || name === 'edges') throw new Abort(`"${name}" must be a list.`, json.span);
    else if (name !== 'graph' || !(json.members ?? json.items?.length === 0)) keepMember(name, json, into);
    else
      for (const [each, member] of json.members ?? [])
        if (!isEmptyDefault(each, member)) keepMember(each, member, into);
  }

  /** Returns the way from an end to its node. */
  private addNodes(nodes: Entry[]): (end: Json) => number | undefined {
    const { builder } = this;
    const first = builder.nodes.length;
    const byKey = new Map<string, number>();
    const byText = new Map<string, number>();
    const idName = ['name', 'key', 'label'].find(name => nodes[0]?.attributes.has(name)) ?? '';
    nodes.forEach(({ id, attributes, span }, at) => {
      const name = id ? idOf(id) : attributes.get(idName);
      let text = id ? textOf(name!) : String(at);
      // To Python 1 and "1" are two nodes.
      if (id && byText.has(text) && !byKey.has(valueKey(name!))) text = `${text} (${typeof name})`;
      builder.addNode(text, attributes, span);
      if (name === undefined) return;
      if (!byKey.has(valueKey(name))) byKey.set(valueKey(name), first + at);
      if (!byText.has(textOf(name))) byText.set(textOf(name), first + at);
    });
    const byName = (end: Value): number | undefined => byKey.get(valueKey(end)) ?? byText.get(textOf(end));
    const byPlace = (end: Value): number | undefined =>
      typeof end === 'number' && nodes[end] ? first + end : undefined;
    // D3 and networkx 1 give an end as a place in the list. Nodes with numbers for ids are never taken so.
    const ends = this.links.flatMap(({ source, target }) =>
      source && target ? [endOf(source), endOf(target)] : [],
    );
    const usesPlaces =
      ends.every(end => typeof end === 'number') &&
      !nodes.some(({ id }) => typeof id?.value === 'number') &&
      (!nodes[0]?.id || ends.some(end => byName(end) === undefined));
    return end => (usesPlaces ? byPlace : byName)(endOf(end));
  }

  private addLink(
    { id, source, target, attributes, span }: Entry,
    find: (end: Json) => number | undefined,
  ): void {
    const { builder, directed } = this;
    if (!source || !target)
      return builder.report.add('error', `The link has no "${source ? 'target' : 'source'}".`, span);
    const [from, to] = [source, target].map((end, at) => {
      const node = find(end);
      const missing = `The edge ${at ? 'ends' : 'starts'} at a missing node: no node has the id`;
      if (node === undefined)
        builder.report.add('error', `${missing} ${quote(textOf(endOf(end)))}.`, end.span);
      return node;
    });
    if (from === undefined || to === undefined) return;
    // networkx tells the edges between two nodes apart by `key`.
    const key = this.isMultigraph ? attributes.get('key') : undefined;
    if (key !== undefined) attributes.delete('key');
    const name = id ? idOf(id) : key;
    builder.addEdge({
      id: name === undefined ? name : textOf(name),
      source: from,
      target: to,
      directed,
      attributes,
      span,
    });
  }
}

function nodeOf(json: Json): Entry {
  return json.members ? entryOf(json, ['id']) : { id: json, attributes: new Map(), span: json.span };
}

function linkOf(json: Json): Entry {
  if (json.items?.length === 2)
    return { source: json.items[0], target: json.items[1], attributes: new Map(), span: json.span };
  return entryOf(json, ['id', 'source', 'target']);
}

function entryOf({ members = [], span }: Json, names: ('id' | 'source' | 'target')[]): Entry {
  const entry: Entry = { attributes: new Map(), span };
  for (const [name, member] of members) {
    const part = names.find(each => each === name);
    if (part && !entry[part]) entry[part] = member;
    else keepMember(name, member, entry.attributes);
  }
  return entry;
}

function idOf(json: Json): Value {
  return json.value ?? valueOf(json);
}

/** A force simulation puts the whole node in place of its id. */
function endOf(end: Json): Value {
  const member = (name: string): Json | undefined => end.members?.find(([each]) => each === name)?.[1];
  return idOf(member('id') ?? member('index') ?? member('name') ?? end);
}

function textOf(id: Value): string {
  return typeof id === 'string' ? id : formatValue(id);
}

function truthOf(name: string, { value, span }: Json): boolean {
  if (typeof value === 'boolean' || value === 0 || value === 1) return !!value;
  throw new Abort(`"${name}" must be true or false.`, span);
}

/** networkx adds these to any graph that it has read from XML. */
function isEmptyDefault(name: string, { members }: Json): boolean {
  return /^(node|edge)_default$/.test(name) && members?.length === 0;
}
