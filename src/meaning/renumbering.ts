// Whether the ids of one file still mean the same nodes in the next.
import { naturalOrder } from '../graph/text';
import { textIn } from '../graph/attributes';
import { writtenIdOf, type Graph } from '../graph/graph';
import { structureOf } from '../graph/structure';

/** Ids are stable if this share of the nodes that are paired by name kept theirs. A few may be an author's edits. */
const MIN_KEPT_IDS = 0.95;
/** With fewer nodes than this paired by name, the edges decide. */
const MIN_PAIRS = 3;
/**
 * An edit touches few edges. If more than this share is lost between nodes that both files have, they were renumbered.
 */
const MAX_LOST_EDGES = 0.15;
/** An author who swaps two steps of a chain changes only edges at those two. */
const MAX_EDITED_NODES = 2;

type EdgeTriple = [source: string, target: string, label: string];

/** `pairs` has the ids, before and after, of the nodes that their names pair. */
export function areIdsStable(first: Graph, second: Graph, pairs: [string, string][]): boolean {
  const kept = pairs.filter(([before, after]) => before === after).length;
  if (pairs.length >= MIN_PAIRS || kept < pairs.length) return kept >= MIN_KEPT_IDS * pairs.length;
  return Math.min(first.edges.length, second.edges.length) >= 3 && shareKeptById(first, second) >= 0.8;
}

/** The share of the edges that join the same ids in both files. */
export function shareKeptById(first: Graph, second: Graph): number {
  const [before, after] = [first, second].map(
    ({ nodes, edges }) => new Set(edges.map(edge => `${nodes[edge.source].id}\0${nodes[edge.target].id}`)),
  );
  return [...before].filter(triple => after.has(triple)).length / (Math.max(before.size, after.size) || 1);
}

/**
 * Whether the files show that a tool gave the nodes new numbers. After `q0 -> q1 [a]; q1 -> q2 [b]`, the file
 * `q0 -> q1 [start]; q1 -> q2 [a]; q2 -> q3 [b]` does: its edges fit if every number is shifted by one.
 */
export function wasRenumbered(first: Graph, second: Graph): boolean {
  return showsRenumbering(first, second) || showsRenumbering(second, first);
}

function showsRenumbering(first: Graph, second: Graph): boolean {
  const [before, after] = [first, second].map(plainIds);
  const later = new Set(after);
  const common = new Set(before.filter(id => later.has(id)));
  if (2 * common.size < Math.min(before.length, after.length) || labelsMoved(first, second)) return true;

  const [oldEdges, newEdges] = [first, second].map(triplesOf);
  const [oldKeys, newKeys] = [oldEdges, newEdges].map(triples => new Set(triples.map(keyOf)));
  const keptById = oldEdges.filter(triple => newKeys.has(keyOf(triple))).length;
  if (keptById === oldEdges.length) return false;
  const keptByShift = before.length === after.length ? 0 : maxKeptByShift(before, after, oldEdges, newKeys);
  if (keptByShift > keptById + Number(keptByShift < Math.min(oldEdges.length, newEdges.length))) return true;

  const amongCommon = (triples: EdgeTriple[]): EdgeTriple[] =>
    triples.filter(([p, q]) => common.has(p) && common.has(q));
  const lost = amongCommon(oldEdges).filter(triple => !newKeys.has(keyOf(triple)));
  const gained = amongCommon(newEdges).filter(triple => !oldKeys.has(keyOf(triple)));
  // Where no node came or went, a tool has no cause to renumber. It then takes a full shuffle, which loses most edges.
  const max = common.size === Math.max(before.length, after.length) ? 0.5 : MAX_LOST_EDGES;
  return lost.length > max * (lost.length + keptById) && isWidespread(lost) && isWidespread(gained);
}

function plainIds({ nodes }: Graph): string[] {
  return nodes.flatMap(node => (structureOf(node) ? [] : writtenIdOf(node)));
}

/** An undirected edge is listed both ways. */
function triplesOf({ nodes, edges }: Graph): EdgeTriple[] {
  return edges.flatMap((edge): EdgeTriple[] => {
    if (structureOf(edge)) return [];
    const [source, target] = [writtenIdOf(nodes[edge.source]), writtenIdOf(nodes[edge.target])];
    const triple: EdgeTriple = [source, target, textIn(edge, 'label')];
    return edge.directed ? [triple] : [triple, [target, source, triple[2]]];
  });
}

function keyOf(triple: EdgeTriple): string {
  return triple.join('\0');
}

/** Whether the same unique labels are on other ids now: `n1 [label=Parse]` became `n2 [label=Parse]`. */
function labelsMoved(first: Graph, second: Graph): boolean {
  const [before, after] = [first, second].map(({ nodes }) => {
    const owners = new Map<string, string | undefined>();
    for (const node of nodes) {
      const label = structureOf(node) ? '' : textIn(node, 'label');
      if (label) owners.set(label, owners.has(label) ? undefined : writtenIdOf(node));
    }
    return owners;
  });
  const pairs = [...before].flatMap(([label, id]): [string, string][] => {
    const other = after.get(label);
    return id === undefined || other === undefined ? [] : [[id, other]];
  });
  return pairs.length >= MIN_PAIRS && !areIdsStable(first, second, pairs);
}

/** The most edges that are kept if the sorted ids stay up to some point and are shifted from there on. */
function maxKeptByShift(
  before: string[],
  after: string[],
  triples: EdgeTriple[],
  newKeys: Set<string>,
): number {
  const places = new Map(before.toSorted(naturalOrder).map((id, at) => [id, at]));
  const sorted = after.toSorted(naturalOrder);
  const shift = after.length - before.length;
  // Whether an edge is kept changes only where the point passes one of its ends, so all points are tried in one pass.
  const steps = new Int32Array(before.length + 2);
  for (const [source, target, label] of triples) {
    const ends = [places.get(source) ?? 0, places.get(target) ?? 0];
    const points = [0, Math.min(...ends) + 1, Math.max(...ends) + 1, before.length + 1];
    for (let at = 0; at < 3; at++) {
      const [p, q] = ends.map(end => sorted[end < points[at] ? end : end + shift]);
      if (!newKeys.has(keyOf([p, q, label]))) continue;
      steps[points[at]]++;
      steps[points[at + 1]]--;
    }
  }
  let [kept, max] = [0, 0];
  for (const step of steps) max = Math.max(max, (kept += step));
  return max;
}

/** Whether some edges remain once the `MAX_EDITED_NODES` nodes that have the most of them are taken away. */
function isWidespread(triples: EdgeTriple[]): boolean {
  let left = triples;
  for (let round = 0; round < MAX_EDITED_NODES && left.length; round++) {
    const degrees = new Map<string, number>();
    for (const [p, q] of left) for (const end of [p, q]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
    const [busiest] = [...degrees].reduce((best, each) =>
      each[1] > best[1] || (each[1] === best[1] && each[0] < best[0]) ? each : best,
    );
    left = left.filter(([p, q]) => p !== busiest && q !== busiest);
  }
  return left.length > 0;
}
