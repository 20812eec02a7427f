import type { Span } from '../../graph/graph';
import { formatValue, type Value } from '../../graph/value';
import type { AttributeMap, GraphBuilder } from '../builder';
import { Abort } from '../report';
import { GmlScanner, type GmlEntry } from './scanner';
import { addAttribute } from '../values';

export function readGml(builder: GraphBuilder): void {
  const scanner = new GmlScanner(builder.report.text);
  for (let key; (key = scanner.nextKey(0));) {
    if (key.name.toLowerCase() === 'graph' && scanner.opensList()) readGraph(scanner, builder, key.span);
    else keep(scanner.entry(key, 0), builder.attributes);
  }
  if (!builder.sections.length) throw new Abort('The file has no graph [ … ].', { start: 0, end: 1 });
}

function readGraph(scanner: GmlScanner, builder: GraphBuilder, span: Span): void {
  const section = builder.startGraph(undefined, span);
  // `directed` may follow the edges that it speaks of.
  const edges: { directed: boolean }[] = [];
  let directed = false;
  for (let key; (key = scanner.nextKey(1));) {
    const entry = scanner.entry(key, 1);
    const name = entry.name.toLowerCase();
    if (name === 'node' && entry.list) readNode(entry, builder);
    else if (name === 'edge' && entry.list) edges.push(...readEdge(entry, builder));
    else if (name === 'directed') directed = isTrue(entry.value);
    else if (name === 'id' && entry.value !== undefined) section.id = idOf(entry.value);
    else if (name !== 'multigraph') keep(entry, section.attributes);
  }
  for (const edge of edges) edge.directed = directed;
}

function readNode(entry: GmlEntry, builder: GraphBuilder): void {
  const { ids, attributes } = split(entry, ['id']);
  if (ids[0] === undefined) builder.report.add('error', 'The node has no id.', entry.span);
  else builder.addNode(ids[0], attributes, entry.span);
}

function readEdge(entry: GmlEntry, builder: GraphBuilder): { directed: boolean }[] {
  const { ids, attributes } = split(entry, ['source', 'target', 'id']);
  const [source, target, id] = ids;
  if (source === undefined || target === undefined) {
    builder.report.add('error', `The edge has no ${source === undefined ? 'source' : 'target'}.`, entry.span);
    return [];
  }
  const edge = { id, source, target, directed: false, attributes, span: entry.span };
  builder.addEdge(edge);
  return [edge];
}

/** Parts an element's entries into the ids under these names, and attributes. */
function split(entry: GmlEntry, names: string[]): { ids: (string | undefined)[]; attributes: AttributeMap } {
  const ids: (string | undefined)[] = [];
  const attributes: AttributeMap = new Map();
  for (const child of entry.list!) {
    const at = names.indexOf(child.name.toLowerCase());
    if (at >= 0 && child.value !== undefined && ids[at] === undefined) ids[at] = idOf(child.value);
    else keep(child, attributes);
  }
  return { ids, attributes };
}

function keep({ name, value, list }: GmlEntry, into: AttributeMap, prefix = ''): void {
  if (!list?.length) return addAttribute(into, prefix + name, value ?? { kind: 'seq', items: [] });
  // Lists of one name, such as a line's points, are numbered to keep their order and their members together.
  const seen = new Map<string, number>();
  for (const child of list) {
    const count = child.list ? (seen.get(child.name) ?? 0) + 1 : 1;
    seen.set(child.name, count);
    keep(count > 1 ? { ...child, name: child.name + count } : child, into, `${prefix}${name}.`);
  }
}

function idOf(value: Value): string {
  return typeof value === 'string' ? value : formatValue(value);
}

function isTrue(value: Value | undefined): boolean {
  return value !== 0 && !/^(0|false)$/i.test(String(value));
}
