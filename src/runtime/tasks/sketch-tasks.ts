import type { ViewGraph } from '../../protocol/diff-view';
import { graphIn, type Pack } from './dataset-tasks';
import { viewGraphOf } from './view-graph';

/** A larger graph is a blot in a small picture, and slow to lay out. */
const MAX_NODES = 300;

/** Some graphs of a data set, for small pictures. */
export function sketches({ pack, indices }: { pack: Pack; indices: number[] }): (ViewGraph | null)[] {
  return indices.map(index => {
    const graph = graphIn(pack, index);
    if (graph.nodes.length > MAX_NODES) return null;
    return viewGraphOf(graph, { graphIds: [] }, { name: '' });
  });
}
