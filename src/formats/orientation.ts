// An undirected edge has no first end, yet a port belongs to one of the two. Each such edge is therefore turned
// to start at the lesser node, so that `a:n -- b:s` equals `b:s -- a:n` and differs from `b:n -- a:s`.
import { attributesEqual } from '../graph/attributes';
import { writtenIdOf, type Attributes, type GraphEdge, type GraphNode } from '../graph/graph';
import { valueKey } from '../graph/value';

/** An edge's attributes as they would be written with its ends exchanged. */
export type Reversal = (attributes: Attributes) => Attributes;

/** The reversal in which each of these pairs of names is exchanged. */
export function exchanging(pairs: [string, string][]): Reversal {
  const partners = new Map(pairs.flatMap(([p, q]) => [[p, q] as const, [q, p] as const]));
  return attributes => {
    for (const name of attributes.keys()) {
      if (partners.has(name))
        return new Map([...attributes].map(([each, value]) => [partners.get(each) ?? each, value]));
    }
    return attributes;
  };
}

export function orientEdges(nodes: GraphNode[], edges: GraphEdge[], reverse: Reversal): void {
  const ranks: string[] = [];
  const rankOf = (node: number): string => (ranks[node] ??= rank(nodes[node]));
  for (const edge of edges) {
    if (edge.directed || !edge.attributes.size) continue;
    const { source, target, attributes } = edge;
    const reversed = reverse(attributes);
    if (reversed === attributes || attributesEqual(reversed, attributes)) continue;
    if (source === target ? keyOf(attributes) < keyOf(reversed) : rankOf(source) < rankOf(target)) continue;
    Object.assign(edge, { source: target, target: source, attributes: reversed, turned: true });
  }
}

/** Nodes are ordered by name first, so that an edit to another attribute turns no edge. The id only breaks ties. */
function rank(node: GraphNode): string {
  const { attributes } = node;
  const name = attributes.get('name') ?? attributes.get('label') ?? '';
  return `${valueKey(name)}\0${keyOf(attributes)}\0${writtenIdOf(node)}`;
}

function keyOf(attributes: Attributes): string {
  return [...attributes]
    .map(([name, value]) => `${name}=${valueKey(value)}`)
    .sort()
    .join('\n');
}
