// Which removed graph became which added one. Git goes by lines, so a new layout or new ids hide a rename from it.
import { addTo } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { Captions } from '../meaning/captions';

/** How often a graph has each named node, and each edge between such nodes. */
export type Fingerprint = Map<string, number>;

/** Half of their nodes and edges in common makes two graphs one, as half of their lines does for git. */
const MIN_LIKENESS = 0.5;

export function fingerprintOf(graph: Graph): Fingerprint {
  const captions = new Captions(graph);
  const degrees = new Int32Array(graph.nodes.length);
  for (const { source, target } of graph.edges) for (const end of [source, target]) degrees[end]++;
  const names = graph.nodes.map((node, at) => {
    const loops = captions.labelLoopsOf(at);
    const lines = (loops.length ? loops : [node]).flatMap(each => captions.of(each).lines);
    return lines.sort().join(' ') || `degree ${degrees[at]}`;
  });
  const edges = graph.edges.map(edge => {
    const ends = [names[edge.source], names[edge.target]];
    return [...(edge.directed ? ends : ends.sort()), ...captions.of(edge).lines].join('\n');
  });
  const counts: Fingerprint = new Map();
  for (const key of [...names, ...edges]) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Pairs positions in the two lists, the most alike first. `bonusOf` adds what else speaks for a pair. */
export function pairByLikeness(
  removed: Fingerprint[],
  added: Fingerprint[],
  bonusOf: (from: number, to: number) => number,
): [from: number, to: number][] {
  const holders = new Map<string, number[]>();
  added.forEach((counts, to) => counts.forEach((_, key) => addTo(holders, key, to)));
  const sizes = added.map(sizeOf);
  const candidates = removed.flatMap((counts, from) => {
    const shared = new Float64Array(added.length);
    for (const [key, count] of counts)
      for (const to of holders.get(key) ?? []) shared[to] += Math.min(count, added[to].get(key)!);
    const size = sizeOf(counts);
    return sizes.flatMap((other, to) => {
      const score = (shared[to] && (2 * shared[to]) / (size + other)) + bonusOf(from, to);
      return score >= MIN_LIKENESS ? { from, to, score } : [];
    });
  });
  const [gone, taken] = [new Set<number>(), new Set<number>()];
  return candidates
    .sort((p, q) => q.score - p.score)
    .flatMap(({ from, to }): [number, number][] => {
      if (gone.has(from) || taken.has(to)) return [];
      gone.add(from);
      taken.add(to);
      return [[from, to]];
    });
}

/** A bonus that pairs two graphs however unlike they are, unless either has a better match. */
export const SURE = MIN_LIKENESS;

function sizeOf(counts: Fingerprint): number {
  return [...counts.values()].reduce((sum, count) => sum + count, 0);
}
