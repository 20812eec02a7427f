import { structure, type GraphBuilder } from '../builder';
import { quote } from '../report';
import { setWritten } from './attributes';
import type { Scope } from './scope';

interface Host {
  node: number;
  /** The members met so far, and those of the hosts inside it. */
  held: Set<number>;
  deeper: Set<number>;
}

/**
 * A subgraph with a name or attributes is a node that contains its members. Bare braces only group.
 * `scopes` are all the subgraphs of one graph, in the order of the text.
 */
export function addSubgraphNodes(root: Scope, scopes: Scope[], builder: GraphBuilder): void {
  keepInFirstCluster(root, new Map(), builder);
  const hosts = new Map<Scope | undefined, Host | undefined>();
  for (const scope of scopes) {
    let host = hosts.get(scope.parent);
    if (isHost(scope)) {
      const attributes = structure('subgraph');
      for (const [name, written] of scope.attributes) setWritten(attributes, name, written);
      if (scope.name !== undefined) attributes.set('name', scope.name);
      const node = builder.addUnnamedNode(`(${scope.name ?? 'subgraph'})`, attributes, scope.span);
      if (host) builder.addContainment(host.node, node, scope.span);
      host = { node, held: new Set(), deeper: heldDeeper(scope, new Set()) };
    }
    hosts.set(scope, host);
    for (const [member, span] of scope.ownMembers) {
      if (!host || host.held.has(member)) continue;
      host.held.add(member);
      // To name a node again around the subgraph that holds it says nothing new.
      if (!host.deeper.has(member)) builder.addContainment(host.node, member, span);
    }
  }
}

/** Braces that only repeat the graph's own attributes are bare too, and Graphviz leaves them out. */
function isHost({ name, attributes, root }: Scope): boolean {
  return (
    name !== undefined ||
    [...attributes].some(([each, { text }]) => text && text !== root.attributes.get(each)?.text)
  );
}

/** By a subgraph's name and its attribute `cluster`. */
export function isCluster(name = '', cluster = ''): boolean {
  return /^cluster/i.test(name) || /^(true|yes|[1-9]\d*)$/i.test(cluster);
}

function heldDeeper(scope: Scope, held: Set<number>): Set<number> {
  for (const child of scope.children) {
    if (isHost(child)) for (const member of child.members) held.add(member);
    else heldDeeper(child, held);
  }
  return held;
}

/**
 * Graphviz puts a node in the first of the clusters side by side that name it. Later ones mostly name it only
 * as the end of an edge.
 */
function keepInFirstCluster(scope: Scope, homes: Map<number, Scope>, builder: GraphBuilder): void {
  for (const child of scope.children) {
    if (!isCluster(child.name, child.attributes.get('cluster')?.text)) {
      keepInFirstCluster(child, homes, builder);
      continue;
    }
    const taken = [...child.members].filter(member => homes.has(member));
    for (const member of child.members) if (!homes.has(member)) homes.set(member, child);
    if (taken.length) expel(child, new Set(taken), homes, builder);
    keepInFirstCluster(child, new Map(), builder);
  }
}

function expel(scope: Scope, nodes: Set<number>, homes: Map<number, Scope>, builder: GraphBuilder): void {
  for (const member of scope.members) {
    if (!nodes.has(member)) continue;
    const span = scope.declarations.get(member);
    const [node, home] = [builder.nodes[member].id, homes.get(member)!.name ?? ''].map(quote);
    if (span)
      builder.note(`${node} is in the cluster ${home} already, and stays there, as in Graphviz.`, span);
    scope.members.delete(member);
    scope.ownMembers.delete(member);
  }
  for (const child of scope.children) expel(child, nodes, homes, builder);
}
