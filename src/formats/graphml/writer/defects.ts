import { textIn } from '../../../graph/attributes';
import { groupedBy } from '../../../graph/collections';
import { structureOf } from '../../../graph/structure';
import { holdersOf, mixedDirections, repeatedEdgeIds } from '../../writing/defects';
import type { Source } from '../../writing/plan';
import type { Defect } from '../../writing/settings';
import { parseXmlParts, type XmlPart } from '../../xml/writer/part';
import { exceedsInt, fitsType, keysIn } from './keys';

/** What networkx, igraph or yEd refuse or misread. */
export function graphmlDefects({ text, graph }: Source): Defect[] {
  const root = parseXmlParts(text);
  root.measure();
  const keys = keysIn(root);
  const defects = [...repeatedEdgeIds(graph), ...mixedDirections(graph)];
  // networkx knows a key by its id alone, whether it is for nodes or for edges.
  const byId = groupedBy(keys, ({ id }) => id);
  for (const [id, [, again]] of byId)
    if (again) defects.push({ kind: `key id ${id}`, cause: `Two keys would have the id ${id}.` });
  for (const [, [{ name }, again]] of groupedBy(keys, key => `${key.domain} ${key.name}`))
    if (again)
      defects.push({
        kind: `key ${name}`,
        cause: `Two keys would be named ${name}.`,
        ...holdersOf(graph, name),
      });

  const [nodeAt, edgeAt] = [graph.nodes, graph.edges].map(
    elements => new Map(elements.flatMap((each, at) => (structureOf(each) ? [] : [[each.span.start, at]]))),
  );
  const placeOf = ({ start }: XmlPart): Pick<Defect, 'nodes' | 'edges'> => ({
    nodes: nodeAt.has(start) ? [nodeAt.get(start)!] : [],
    edges: edgeAt.has(start) ? [edgeAt.get(start)!] : [],
  });
  const ports = new Set<string>();
  const graphsAround = new Map<number | undefined, XmlPart | undefined>();
  const edges: XmlPart[] = [];
  for (const part of root.descendants()) {
    if (part.name === 'node') graphsAround.set(nodeAt.get(part.start), part.parent);
    if (part.name === 'edge' && edgeAt.has(part.start)) edges.push(part);
    if (part.name === 'port') {
      let node = part;
      while (node.name === 'port') node = node.parent!;
      ports.add(`${nodeAt.get(node.start)} ${part.field('name')}`);
    }
    const id = part.name === 'data' ? part.field('key') : undefined;
    if (id === undefined) continue;
    const [key, other] = byId.get(id) ?? [];
    if (!key)
      defects.push({ kind: 'no key', cause: `The key ${id} would be gone.`, ...placeOf(part.parent!) });
    else if (!other && key.type === 'int' && exceedsInt(part))
      defects.push({
        kind: 'int',
        cause: `${key.name} would be too large for an int.`,
        ...placeOf(part.parent!),
      });
    else if (!other && !fitsType(part, key))
      defects.push({
        kind: `type of ${key.name}`,
        cause: `${key.name} would have a value that is no ${key.type}.`,
        ...placeOf(part.parent!),
      });
  }
  for (const part of edges) {
    const at = edgeAt.get(part.start)!;
    for (const end of ['source', 'target'] as const) {
      const [node, port] = [graph.edges[at][end], textIn(graph.edges[at], `${end}port`)];
      if (port && !ports.has(`${node} ${port}`))
        defects.push({ kind: 'port', cause: `The port ${port} would be gone.`, nodes: [node], edges: [at] });
      const around = graphsAround.get(node);
      if (
        around &&
        around !== part.parent &&
        !part.parent!.holds(around) &&
        part.parent!.parent!.name === 'node'
      )
        defects.push({
          kind: 'edge in group',
          cause: 'An edge would be in a group that its end has left.',
          edges: [at],
        });
    }
  }
  return defects;
}
