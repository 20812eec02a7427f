import type { GraphEdge } from '../../graph/graph';
import { valueKey } from '../../graph/value';
import type { Profile } from '../../meaning/profile';

/** All the edges that run one way between a node and one neighbour. */
export interface Link {
  other: number;
  /** `>` leaves the node, `<` reaches it, and `-` has no direction. */
  way: '>' | '<' | '-';
  content: string;
}

const OPPOSITE = { '>': '<', '<': '>', '-': '-' } as const;

/** A graph's links by node, worked out for the nodes that are asked about. */
export class Links {
  private readonly edgesAt: GraphEdge[][];
  private readonly known = new Map<number, Link[]>();
  private readonly counts = new Map<number, Map<string, number>>();

  constructor(
    private readonly profile: Profile,
    private readonly ignoresDirection = false,
  ) {
    this.edgesAt = profile.nameKeys.map(() => []);
    for (const edge of profile.graph.edges) {
      if (edge.source === edge.target) continue;
      this.edgesAt[edge.source].push(edge);
      this.edgesAt[edge.target].push(edge);
    }
  }

  of(node: number): Link[] {
    let links = this.known.get(node);
    if (links) return links;
    const contents = new Map<string, string[]>();
    for (const edge of this.edgesAt[node]) {
      const key =
        (!edge.directed || this.ignoresDirection ? '-' : edge.source === node ? '>' : '<') +
        (edge.source + edge.target - node);
      const content = this.profile.valuesOf(edge, 'content').map(([, value]) => valueKey(value));
      if (!contents.get(key)?.push(content.join())) contents.set(key, [content.join()]);
    }
    links = [...contents].map(([key, all]) => ({
      other: Number(key.slice(1)),
      way: key[0] as Link['way'],
      content: all.sort().join(';'),
    }));
    this.known.set(node, links);
    return links;
  }

  /** How many nodes have a link like this one to its neighbour: with any content, and with this one. */
  rivalsOf({ other, way, content }: Link): [plain: number, withContent: number] {
    let counts = this.counts.get(other);
    if (!counts) {
      this.counts.set(other, (counts = new Map()));
      for (const link of this.of(other)) {
        for (const key of [link.way, `${link.way} ${link.content}`])
          counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
    return [counts.get(OPPOSITE[way])!, counts.get(`${OPPOSITE[way]} ${content}`)!];
  }
}
