import { addTo } from '../../graph/collections';
import type { GraphEdge } from '../../graph/graph';
import { valueKey } from '../../graph/value';
import type { Profile } from '../../meaning/profile';

/** All the edges that run one way between a node and one neighbour. */
export interface Arc {
  other: number;
  /** `>` leaves the node, `<` reaches it, and `-` has no direction. */
  direction: '>' | '<' | '-';
  content: string;
}

const OPPOSITE = { '>': '<', '<': '>', '-': '-' } as const;

/** A graph's arcs by node, computed only for the nodes that are asked about. */
export class Adjacency {
  /** Each node's last edge, and at `2 * edge` and `2 * edge + 1` the edges before it at its source and its target. */
  private readonly lastEdge: Int32Array;
  private readonly earlierEdge: Int32Array;
  private readonly known = new Map<number, Arc[]>();
  private readonly counts = new Map<number, Map<string, number>>();

  constructor(
    private readonly profile: Profile,
    private readonly ignoresDirection = false,
  ) {
    const { nodes, edges } = profile.graph;
    this.lastEdge = new Int32Array(nodes.length).fill(-1);
    this.earlierEdge = new Int32Array(2 * edges.length);
    edges.forEach(({ source, target }, at) => {
      if (source === target) return;
      this.earlierEdge[2 * at] = this.lastEdge[source];
      this.earlierEdge[2 * at + 1] = this.lastEdge[target];
      this.lastEdge[source] = this.lastEdge[target] = at;
    });
  }

  private edgesAt(node: number): GraphEdge[] {
    const { edges } = this.profile.graph;
    const found: GraphEdge[] = [];
    for (
      let at = this.lastEdge[node];
      at >= 0;
      at = this.earlierEdge[2 * at + Number(edges[at].target === node)]
    )
      found.push(edges[at]);
    return found.reverse();
  }

  of(node: number): Arc[] {
    let arcs = this.known.get(node);
    if (arcs) return arcs;
    const contents = new Map<string, string[]>();
    for (const edge of this.edgesAt(node)) {
      const key =
        (!edge.directed || this.ignoresDirection ? '-' : edge.source === node ? '>' : '<') +
        (edge.source + edge.target - node);
      const content = this.profile.valuesOf(edge, 'content').map(([, value]) => valueKey(value));
      addTo(contents, key, content.join());
    }
    arcs = [...contents].map(([key, all]) => ({
      other: Number(key.slice(1)),
      direction: key[0] as Arc['direction'],
      content: all.sort().join(';'),
    }));
    this.known.set(node, arcs);
    return arcs;
  }

  /** How many nodes have an arc like this one to its neighbour: with any content, and with this one. */
  countAlike({ other, direction, content }: Arc): [plain: number, withContent: number] {
    let counts = this.counts.get(other);
    if (!counts) {
      this.counts.set(other, (counts = new Map()));
      for (const arc of this.of(other)) {
        for (const key of [arc.direction, `${arc.direction} ${arc.content}`])
          counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
    return [counts.get(OPPOSITE[direction])!, counts.get(`${OPPOSITE[direction]} ${content}`)!];
  }
}
