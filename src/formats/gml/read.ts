import type { Span } from '../../graph/graph';
import { spelled, type Value } from '../../graph/value';
import type { AttributeMap, GraphBuilder, Section } from '../builder';
import { Abort } from '../report';
import { keepEntries, takeIds } from './attributes';
import { describesCluster, readClusters, readYedGroups } from './groups';
import { GmlScanner, type GmlEntry } from './scanner';

export function readGml(builder: GraphBuilder): void {
  const scanner = new GmlScanner(builder.report.text);
  const others: GmlEntry[] = [];
  // OGDF has written `directed` before the graph.
  let directed = false;
  for (let key; (key = scanner.nextKey(0));) {
    const name = key.name.toLowerCase();
    if (name === 'graph' && scanner.opensList()) {
      readGraph(scanner, builder, key.span, directed);
      continue;
    }
    const entry = scanner.entry(key, 0);
    const section = builder.sections.at(-1);
    if (name === 'rootcluster' && entry.list && section) readRootCluster(entry, section, builder);
    else if (name === 'directed' && !section) directed = isTrue(entry.value);
    // Who wrote the file, and with which version, is no change.
    else if (name !== 'creator' && name !== 'version') others.push(entry);
  }
  if (!builder.sections.length) throw new Abort('The file has no graph [ … ].', { start: 0, end: 1 });
  keepEntries(others, builder.attributes);
}

function readGraph(scanner: GmlScanner, builder: GraphBuilder, span: Span, directedByFile: boolean): void {
  const section = builder.startGraph(undefined, span);
  const others: GmlEntry[] = [];
  const clusters: GmlEntry[] = [];
  let directed: boolean | undefined;
  let isMultigraph = false;
  for (let key; (key = scanner.nextKey(1));) {
    const entry = scanner.entry(key, 1);
    const name = entry.name.toLowerCase();
    if (name === 'node' && entry.list) readNode(entry, builder);
    else if (name === 'edge' && entry.list) readEdge(entry, builder);
    else if (name === 'rootcluster' && entry.list) clusters.push(entry);
    else if (name === 'directed') directed = isTrue(entry.value);
    else if (name === 'multigraph') isMultigraph = isTrue(entry.value);
    else if (name === 'id' && entry.value !== undefined) section.id = spelled(entry.value);
    else if (entry.name !== 'Creator') others.push(entry);
  }
  keepEntries(others, section.attributes);
  // `directed` and `multigraph` may follow the edges that they speak of.
  for (const edge of builder.edges.slice(section.firstEdge)) {
    edge.directed = directed ?? directedByFile;
    // networkx tells the edges between two nodes apart by `key`.
    const key = isMultigraph ? edge.attributes.get('key') : undefined;
    if (key === undefined) continue;
    (edge.attributes as AttributeMap).delete('key');
    edge.id ??= spelled(key);
  }
  readYedGroups(section, builder);
  for (const entry of clusters) readRootCluster(entry, section, builder);
}

function readRootCluster({ name, list }: GmlEntry, section: Section, builder: GraphBuilder): void {
  keepEntries(list!.filter(describesCluster), section.attributes, `${name}.`);
  readClusters(list!, section, builder);
}

/** A node that no edge touches needs no id. */
function readNode({ list, span }: GmlEntry, builder: GraphBuilder): void {
  const { ids, rest } = takeIds(list!, ['id']);
  const attributes = attributesOf(rest);
  if (ids[0] !== undefined) builder.addNode(ids[0], attributes, span);
  else builder.addUnnamedNode(`(${spelled(attributes.get('label') ?? 'node')})`, attributes, span);
}

function readEdge({ list, span }: GmlEntry, builder: GraphBuilder): void {
  const { ids, rest } = takeIds(list!, ['source', 'target', 'id']);
  const [source, target, id] = ids;
  if (source === undefined || target === undefined)
    builder.report.add('error', `The edge has no ${source === undefined ? 'source' : 'target'}.`, span);
  else builder.addEdge({ id, source, target, directed: false, attributes: attributesOf(rest), span });
}

function attributesOf(entries: GmlEntry[]): AttributeMap {
  const attributes: AttributeMap = new Map();
  keepEntries(entries, attributes);
  return attributes;
}

function isTrue(value: Value | undefined): boolean {
  return value !== 0 && !/^(0|false)$/i.test(String(value));
}
