import type { Attributes, Graph, GraphElement } from './graph';
import { valuesEqual } from './value';

export function attributesEqual(p: Attributes, q: Attributes): boolean {
  if (p.size !== q.size) return false;
  for (const [name, value] of p) {
    const other = q.get(name);
    if (other === undefined || !valuesEqual(value, other)) return false;
  }
  return true;
}

/** The graph without these attributes, nor the attributes nested in them. */
export function withoutAttributes(graph: Graph, names: readonly string[]): Graph {
  if (!names.length) return graph;
  const isKept = (name: string): boolean => !names.some(gone => name === gone || name.startsWith(`${gone}.`));
  const strip = <Owner extends GraphElement | Graph>(owner: Owner): Owner => ({
    ...owner,
    attributes: new Map([...owner.attributes].filter(([name]) => isKept(name))),
  });
  return { ...strip(graph), nodes: graph.nodes.map(strip), edges: graph.edges.map(strip) };
}
