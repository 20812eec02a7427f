import type { Graph } from '../../graph/graph';
import type { ViewGraph } from '../../protocol/diff-view';
import { graphIn, type Pack } from './dataset-tasks';
import { viewGraphOf } from './view-graph';

/** A larger graph is a blot in a small picture, and slow to lay out. */
const MOST_NODES = 300;

/** Some graphs of a data set, for small pictures. */
export function sketches({ pack, indices }: { pack: Pack; indices: number[] }): (ViewGraph | null)[] {
  return indices.map(index => {
    const graph = graphIn(pack, index);
    if (graph.nodes.length > MOST_NODES) return null;
    return viewGraphOf(graph, { graph, diagnostics: [], graphIds: [] }, { name: '' }, symbolsOf(graph));
  });
}

/** The values of the first attribute that is one or two characters at every node, such as an atom's element. */
function symbolsOf({ nodes }: Graph): string[] | undefined {
  return [...(nodes[0]?.attributes.keys() ?? [])]
    .map(name => nodes.map(({ attributes }) => attributes.get(name)))
    .map(values => values.map(value => (typeof value === 'string' ? value.trim() : '')))
    .find(texts => texts.every(text => /^\S\S?$/.test(text)));
}
