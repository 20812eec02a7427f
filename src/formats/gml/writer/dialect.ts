import type { Attributes } from '../../../graph/graph';
import { isContainment, STRUCTURE, structureOf } from '../../../graph/structure';
import type { Value } from '../../../graph/value';
import type { Document } from '../../writing/document';
import type { FreeIds } from '../../writing/ids';
import { endsKey } from '../../writing/keys';
import {
  commonDirection,
  Unwritable,
  type Plan,
  type PlannedEdge,
  type PlannedNode,
} from '../../writing/plan';
import { TEXT, type Dialect } from '../../writing/tree/dialect';
import { gmlEntry, gmlScalar, type GmlPart } from './part';

/** For each kind of list, its entries that are no attributes of it. */
const SYNTAX = new Map(
  Object.entries({
    graph: ['node', 'edge', 'directed', 'multigraph'],
    node: ['id', 'gid'],
    edge: ['id', 'source', 'target', 'key'],
    rootcluster: ['cluster', 'vertex'],
    cluster: ['id', 'cluster', 'vertex'],
  }),
);

export class GmlDialect implements Dialect<GmlPart> {
  private readonly hasWholeIds: boolean;
  private clusters?: GmlPart[];

  constructor(
    private readonly file: Document<GmlPart>,
    private readonly donor?: Document<GmlPart>,
  ) {
    this.hasWholeIds = file.graph.nodes.every(({ id }) => /^(-?\d+$|\()/.test(id));
  }

  isMember({ name, parent }: GmlPart): boolean {
    if (!parent || !SYNTAX.get(parent.name)?.includes(name)) return false;
    if (name === 'key') return !!parent.parent?.child('multigraph');
    if (parent.name === 'graph') return !parent.parent?.parent;
    return parent.name.endsWith('cluster') || parent.parent?.name === 'graph';
  }

  isSyntax(): boolean {
    return false;
  }

  identity({ kind, key }: GmlPart): string {
    return `${kind} ${key}`;
  }

  attributesOf(part: GmlPart): Attributes | undefined {
    const isRoot = part === this.file.root;
    const text = part.text(inner => inner.isComment || this.isMember(inner));
    const edge = `node [ id 0 ] ${text.slice(0, -1)}\nsource 0 target 0 ]`;
    const sample = part.name === 'edge' ? edge : part.name === 'cluster' ? `rootcluster [ ${text} ]` : text;
    const { graph, diagnostics } = this.file.read(isRoot ? text : `graph [ ${sample} ]`);
    if (diagnostics.some(({ severity }) => severity === 'error')) return undefined;
    return (isRoot ? graph : part.name === 'edge' ? graph.edges[0] : graph.nodes[0]).attributes;
  }

  /** Points in a name lead into lists. */
  addAttribute(part: GmlPart, name: string, value: Value): void {
    if (!/^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}_][\p{L}\p{N}_]*)*$/u.test(name))
      throw new Unwritable(`GML cannot hold an attribute named ${JSON.stringify(name)}.`);
    const path = name.split('.');
    let owner = part === this.file.root ? this.topGraphs()[0] : part;
    for (const key of path.slice(0, -1))
      owner =
        owner.children.find(child => child.kind === 'list' && child.key === key) ??
        this.add(owner, `${key} []`);
    let items = typeof value === 'object' && value.kind !== 'number' ? value.items : [value];
    if (!items.length) this.add(owner, `${path.at(-1)} "[]"`);
    if (items.length === 1 && items[0] !== value) items = ['_networkx_list_start', ...items];
    for (const item of items) this.add(owner, `${path.at(-1)} ${gmlScalar(item)}`);
  }

  copy(part: GmlPart): GmlPart {
    return this.file.copyFrom(
      this.donor!,
      part,
      inner => inner.name !== 'id' && /graph|cluster/.test(inner.parent!.name) && this.isMember(inner),
    );
  }

  /** Without OGDF's tree of clusters, a group is a node that says so, as yEd writes it. */
  adapt({ nodes, edges }: Plan): void {
    const hosts = new Set(edges.filter(isContainment).map(({ source }) => nodes[source]));
    for (const node of nodes) {
      const isCluster = structureOf(node) === 'graph' || structureOf(node) === 'subgraph';
      if (isCluster && (this.donor ?? this.rootCluster())) {
        node.attributes = new Map(node.attributes).set(STRUCTURE, 'graph');
        continue;
      }
      if (!isCluster && (!hosts.has(node) || node.attributes.get('isGroup'))) continue;
      node.attributes = new Map([...node.attributes].filter(([name]) => name !== STRUCTURE)).set(
        'isGroup',
        1,
      );
    }
  }

  topGraphs(): GmlPart[] {
    return this.file.root.children.filter(({ name, kind }) => name === 'graph' && kind === 'list');
  }

  create(element: PlannedNode | PlannedEdge): GmlPart {
    const name = 'source' in element ? 'edge' : structureOf(element) === 'graph' ? 'cluster' : 'node';
    const part = gmlEntry(`${name} []`);
    const members = this.topGraphs()[0].children;
    const model = members.find(each => each.name === name) ?? members.find(each => each.name === 'node');
    const spreads = model ? model.children[0]?.lineBreak : this.topGraphs()[0].inner.includes('\n');
    if (model) part.head = model.head.replace(/^\w+/, name).replace(/(?<=\n)[ \t]*/, model.indentation);
    return Object.assign(part, { inner: spreads ? this.file.lineEnd : ' ' });
  }

  idOf(part: GmlPart): string | undefined {
    return part.name === 'edge' ? undefined : part.child('id')?.fields().get(TEXT);
  }

  giveId(part: GmlPart, wish: string, ids: FreeIds): void {
    if (part.name === 'edge') return;
    const id = ids.claim(this.hasWholeIds && !/^-?\d+$/.test(wish) ? ids.next('') : wish);
    if (id !== this.idOf(part)) this.set(part, 'id', /^-?\d+$/.test(id) ? id : gmlScalar(id));
  }

  containerIn(group: GmlPart | undefined, top: GmlPart, node: GmlPart): GmlPart {
    return node.name === 'cluster' ? (group ?? this.rootCluster() ?? this.addRootCluster(top)) : top;
  }

  noteGroup(node: GmlPart, group: GmlPart | undefined): void {
    if (node.name === 'cluster') return;
    if (group?.name === 'node') this.refer(node, 'gid', group);
    else node.child('gid')?.remove();
    const id = this.idOf(node)!;
    for (const vertex of this.vertices()) if (vertexId(vertex) === id) vertex.remove();
    const cluster = group?.name === 'cluster' ? group : this.rootCluster();
    if (cluster) this.add(cluster, `vertex ${gmlScalar(id)}`);
  }

  connect(part: GmlPart, _edge: PlannedEdge, [source, target]: GmlPart[]): void {
    this.refer(part, 'source', source);
    this.refer(part, 'target', target);
  }

  /** One entry says whether all edges are directed, and another that two may join the same nodes. */
  prepare(plan: Plan): void {
    const [before, after] = [this.file.graph, plan].map(({ edges }) =>
      edges.filter(edge => !isContainment(edge)),
    );
    const tops = this.topGraphs();
    const ids = new Set(
      tops.flatMap(top => top.children.map(part => part.name === 'node' && this.idOf(part))),
    );
    for (const vertex of this.vertices())
      if (!ids.has(vertexId(vertex)) && !ids.has(`v${vertexId(vertex)}`)) vertex.remove();
    if (tops.length > 1 || !after.length) return;
    const isSet = (name: string): boolean => !/^"?(0|false)"?$/i.test(tops[0].child(name)?.tail ?? '0');
    if (commonDirection(plan, 'GML') !== (before[0]?.directed ?? isSet('directed')))
      this.set(tops[0], 'directed', after[0].directed ? '1' : '0');
    if (hasParallels(after) && !hasParallels(before) && !isSet('multigraph'))
      this.set(tops[0], 'multigraph', '1');
  }

  /** Parallel edges need keys that differ. */
  finish(): void {
    const keys = new Set<string>();
    for (const edge of this.topGraphs().flatMap(top => top.children)) {
      const key = edge.name === 'edge' && edge.child('key');
      if (!key || !edge.parent!.child('multigraph')) continue;
      const ends = endsKey(
        edge.child('source')?.tail,
        edge.child('target')?.tail,
        edge.parent!.child('directed')?.tail === '1',
      );
      while (keys.has(`${ends} ${key.tail}`))
        key.tail = /^\d+$/.test(key.tail) ? String(Number(key.tail) + 1) : '0';
      keys.add(`${ends} ${key.tail}`);
    }
  }

  private rootCluster(): GmlPart | undefined {
    const { root } = this.file;
    this.clusters ??= [root, ...this.topGraphs()].flatMap(({ children }) =>
      children.filter(({ name }) => name === 'rootcluster'),
    );
    return this.clusters[0];
  }

  private addRootCluster(top: GmlPart): GmlPart {
    const cluster = Object.assign(gmlEntry('rootcluster []'), { inner: this.file.lineEnd });
    top.putAfter(cluster);
    cluster.lead = this.file.lineEnd;
    this.clusters = [cluster];
    return cluster;
  }

  private vertices(): GmlPart[] {
    return [...(this.rootCluster()?.descendants() ?? [])].filter(
      ({ name, kind }) => name === 'vertex' && kind === 'scalar',
    );
  }

  private refer(part: GmlPart, name: string, node: GmlPart): void {
    const id = node.child('id');
    if (!id) throw new Unwritable('Give every node an id first.');
    if (part.child(name)?.fields().get(TEXT) !== id.fields().get(TEXT)) this.set(part, name, id.tail);
  }

  private set(part: GmlPart, name: string, written: string): void {
    const entry = gmlEntry(`${name} ${written}`);
    if (part.child(name)) part.child(name)!.takeField(TEXT, entry);
    else this.add(part, entry.text());
  }

  private add(owner: GmlPart, text: string): GmlPart {
    const entry = gmlEntry(text);
    const element =
      owner.name === 'graph' && owner.children.find(({ name }) => name === 'node' || name === 'edge');
    if (element) element.putBefore(entry);
    else owner.append(entry, this.file.step);
    if (entry.kind === 'list') entry.inner = entry.lineBreak || ' ';
    return entry;
  }
}

function vertexId(vertex: GmlPart): string {
  return vertex
    .fields()
    .get(TEXT)!
    .replace(/^v(?=\d)/, '');
}

function hasParallels(edges: PlannedEdge[]): boolean {
  return (
    new Set(edges.map(({ source, target, directed }) => endsKey(source, target, directed))).size <
    edges.length
  );
}
