import { structureOf } from '../../graph/structure';
import { forbiddenNames, plainEdges, repeatedEdgeIds } from '../writing/defects';
import type { Part } from '../writing/part';
import type { Source } from '../writing/plan';
import type { Defect, Setting } from '../writing/settings';
import { TEXT } from '../writing/tree/dialect';
import type { XmlPart } from '../xml/writer/part';
import { graphSettings, topGraphsOf } from '../xml/writer/settings';

/** What the DTD allows as an id. */
export const XML_NAME = /^[\p{L}_:][\p{L}\p{N}_:.-]*$/u;

/** What the graphs say of their edges, and the defaults that Graphviz writes. */
export function gxlSettings(part: Part, keys: Iterable<string>): Map<string, Setting> {
  const root = part as XmlPart;
  const settings = graphSettings(root, {
    edgemode: 'edgemode',
    hypergraph: 'hypergraph',
    edgeids: 'edgeids',
  });
  const [top, other] = topGraphsOf(root);
  if (!top?.elements.length || other) return settings;
  const add = (kind: string, name: string, attr?: XmlPart): void =>
    void settings.set(`default ${kind} ${name}`, {
      subject: `the default ${name} of ${kind}s`,
      attribute: name,
      part: attr,
      value: attr?.elements[0]?.fields().get(TEXT),
      take({ part: model }) {
        const copy = (model as XmlPart | undefined)?.clone();
        if (attr) attr.replaceWith(copy ? [copy] : []);
        else if (copy) (top.elements.find(each => each.name !== 'type') ?? top.elements[0]).putBefore(copy);
      },
    });
  for (const key of keys) {
    const [, kind, name] = /^default (node|edge) (.*)/s.exec(key) ?? [];
    if (kind) add(kind, name);
  }
  for (const attr of top.elements) {
    const kind = attr.name === 'attr' && attr.field('kind');
    if (kind === 'node' || kind === 'edge')
      add(kind, attr.field('name')?.replace(`${kind}:`, '') ?? '', attr);
  }
  return settings;
}

/** What GXL's DTD or its manual forbid. */
export function gxlDefects({ text, graph }: Source): Defect[] {
  const nodes = [...graph.nodes.keys()].filter(at => !structureOf(graph.nodes[at]));
  const ids = new Set(graph.nodes.map(({ id }) => id));
  return [
    ...repeatedEdgeIds(graph),
    ...plainEdges(graph)
      .filter(at => ids.has(graph.edges[at].id!))
      .map(at => ({
        kind: 'id',
        cause: `A node and an edge would have the id ${graph.edges[at].id}.`,
        edges: [at],
      })),
    ...nodes
      .filter(at => !XML_NAME.test(graph.nodes[at].writtenId ?? graph.nodes[at].id))
      .map(at => ({ kind: 'node id', cause: `GXL allows no id ${graph.nodes[at].id}.`, nodes: [at] })),
    ...forbiddenNames(graph, /^[\p{L}\p{N}_:.#-]+$/u, "GXL's DTD"),
    ...(/<rel[\s>]/.test(text) && !/\shypergraph\s*=\s*["']true/.test(text)
      ? [{ kind: 'hypergraph', cause: 'A graph that is no hypergraph would have a relation.' }]
      : []),
  ];
}
