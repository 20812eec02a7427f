// An edge that a side points elsewhere is read as one removed and one added. Here the two are taken for one edge again,
// wherever the other side did something to it too.
import { groupedBy } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { structureOf } from '../graph/structure';
import { SIDES, type Alignment, type AlignedEdge, type AlignedElement } from './alignment';
import { listed, type ConflictLog } from './conflict-log';
import type { Choice } from './result';
import type { MergeRoles } from './roles';
import { NONE, type MergeSide } from './side';

export interface Repointing {
  dropped: Set<AlignedEdge>;
  /** Old edges that stay although a side has them no more. */
  kept: Set<AlignedEdge>;
  /** For a new edge, the three versions whose attributes it gets. */
  versions: Map<AlignedEdge, AlignedElement>;
}

export function mergeRepointed(alignment: Alignment, roles: MergeRoles, log: ConflictLog): Repointing {
  const result: Repointing = { dropped: new Set(), kept: new Set(), versions: new Map() };
  const found = SIDES.map(side => repointedIn(alignment.sides[side], roles));
  const entries = SIDES.map(side => new Map(alignment.edges.map(edge => [edge[side]?.index, edge])));
  for (const index of new Set(found.flatMap(each => [...each.keys()]))) {
    const old = alignment.edges[index];
    const moved = found.map((each, at) => each.has(index) && entries[at].get(each.get(index)!.edge)!);
    if (moved.some(edge => edge && edge.ours && edge.theirs)) continue;
    const involved = [old, ...moved.flatMap(edge => edge || [])];
    const told = (edge: AlignedEdge): string => `made it ${log.nameOf(edge)}`;
    const about = { subject: log.subjectOf([old]) };
    if (moved[0] && moved[1]) {
      const conflict = {
        ...about,
        ours: told(moved[0]),
        theirs: told(moved[1]),
        both: 'keeps the two edges',
      };
      const answer = log.decide(`ends of edge ${index}`, involved, { kind: 'ends', ...conflict });
      if (answer !== 'both') result.dropped.add(moved[Number(answer === 'ours')] as AlignedEdge);
      continue;
    }
    const [mover, other]: Choice[] = moved[0] ? [...SIDES] : SIDES.toReversed();
    const edge = (moved[0] || moved[1]) as AlignedEdge;
    const changes = old[other] && roles.changes('edge', old.base!.attributes, old[other].attributes);
    if (!alignment.hasEnds(other, old) || changes?.length === 0) continue;
    const isCertain = changes && found[SIDES.indexOf(mover)].get(index)!.isCertain;
    const words = { [mover]: told(edge), [other]: changes ? `changed ${listed(changes)}` : 'removed it' };
    const both = changes && `changes ${listed(changes)} of ${log.nameOf(edge)}`;
    const answer = isCertain
      ? 'both'
      : log.decide(`removal of edge ${index}`, involved, {
          kind: 'removal',
          ...about,
          ours: words.ours,
          theirs: words.theirs,
          both,
        });
    if (isCertain)
      log.note(
        `${log.nameOf(old)} is now ${log.nameOf(edge)}, and has the other side's change to ${listed(changes)}.`,
        involved,
      );
    if (answer === 'both') result.versions.set(edge, { ...old, [mover]: edge[mover] });
    if (answer === other) result.dropped.add(edge);
    (answer === other && changes ? result.kept : result.dropped).add(old);
  }
  return result;
}

/** For the base's edges that a side lacks, the new edge that keeps one end and the id, or the end and all attributes. */
function repointedIn(side: MergeSide, roles: MergeRoles): Map<number, { edge: number; isCertain: boolean }> {
  const { base, graph, nodeMap, baseNodes, edgeMap, baseEdges } = side;
  const found = new Map<number, { edge: number; isCertain: boolean }>();
  const unmatched = ({ edges }: Graph, map: Int32Array): Set<number> =>
    new Set([...edges.keys()].filter(at => map[at] === NONE && !structureOf(edges[at])));
  const [gone, added] = [unmatched(base, edgeMap), unmatched(graph, baseEdges)];
  if (!gone.size || !added.size) return found;
  const idsHold =
    new Set(base.edges.flatMap(({ id }) => id ?? [])).size ===
      base.edges.filter(edge => !structureOf(edge)).length &&
    base.edges.every(({ id }, at) => edgeMap[at] === NONE || graph.edges[edgeMap[at]].id === id);
  const endsOf = (each: Graph, at: number): number[] =>
    [each.edges[at].source, each.edges[at].target].map(end => (each === base ? nodeMap[end] : end));
  const contentOf = (each: Graph, at: number): string => roles.keyOf('edge', each.edges[at].attributes, true);
  const byId = (each: Graph, at: number): string[] => (idsHold ? [each.edges[at].id ?? ''] : []);
  const byReversal = (each: Graph, at: number): string[] => [
    `${endsOf(each, at).sort()} ${contentOf(each, at)}`,
  ];
  const byEnd = (each: Graph, at: number): string[] =>
    endsOf(each, at).map((end, role) => `${end} ${each.edges[at].directed && role} ${contentOf(each, at)}`);
  for (const keysOf of [byId, byReversal, byEnd]) {
    const [before, after] = [base, graph].map(each =>
      groupedBy(
        [...(each === base ? gone : added)].flatMap(at =>
          [...new Set(keysOf(each, at))].map(key => ({ key, at })),
        ),
        ({ key }) => key,
      ),
    );
    for (const [key, [{ at: old }, other]] of before) {
      const [{ at: edge } = { at: NONE }, rival] = after.get(key) ?? [];
      if (other || rival || !gone.has(old) || !added.has(edge)) continue;
      const [oldEnds, newEnds] = [endsOf(base, old), endsOf(graph, edge)];
      // An edge from a removed node's place to a new node's is part of a rename.
      const isRename = oldEnds.includes(NONE) && newEnds.some(end => baseNodes[end] === NONE);
      if (isRename || !oldEnds.some(end => newEnds.includes(end))) continue;
      const isCertain = keysOf === byId && contentOf(base, old) === contentOf(graph, edge);
      found.set(old, { edge, isCertain });
      gone.delete(old);
      added.delete(edge);
    }
  }
  return found;
}
