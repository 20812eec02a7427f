// Parallel edges that nothing tells apart. An edit to one of them may be meant for any.
import { groupedBy } from '../graph/collections';
import { SIDES, type Alignment, type AlignedEdge, type Version } from './alignment';
import type { MergeRoles } from './roles';
import { bundleKey } from './side';

/** Parallel edges that were alike, of which the sides changed some differently. Only ids could tell which. */
export function twinEdges(alignment: Alignment, roles: MergeRoles): AlignedEdge[][] {
  const keyIn = (version: Version) => (edge: AlignedEdge) =>
    edge[version] ? roles.keyOf('edge', edge[version].attributes, true) : 'none';
  const idIn = (version: Version, edge: AlignedEdge): string | undefined =>
    alignment.graphs[version].edges[edge[version]!.index].id;
  const keepsId = (edge: AlignedEdge): boolean =>
    idIn('base', edge) !== undefined &&
    SIDES.every(
      side => alignment.sides[side].keepsIds && (!edge[side] || idIn(side, edge) === idIn('base', edge)),
    );
  const wereChangedApart = (twins: AlignedEdge[]): boolean =>
    new Set((['base', ...SIDES] as const).map(version => twins.map(keyIn(version)).sort().join('\n')))
      .size === 3;
  const edges = alignment.edges.filter(
    edge => edge.base && SIDES.every(side => alignment.hasEnds(side, edge)),
  );
  return [
    ...groupedBy(edges, edge => bundleKey(edge.source, edge.target, { ...edge, ...edge.base! })).values(),
  ]
    .flatMap(bundle => (bundle.length > 1 ? [...groupedBy(bundle, keyIn('base')).values()] : []))
    .filter(twins => twins.length > 1 && wereChangedApart(twins) && !twins.every(keepsId));
}

/**
 * Whether one side removed one of several equal edges on adjacent lines, and the other side edited one. The lines then
 * merge cleanly, since a diff takes the last for the removed one, though the edited one may have been meant.
 */
export function mayEditRemovedTwin(alignment: Alignment, roles: MergeRoles): boolean {
  return twinEdges(alignment, roles).some(
    twins =>
      twins.some((edge, at) => twins[at + 1]?.base!.index === edge.base!.index + 1) &&
      SIDES.filter(side => twins.some(edge => !edge[side])).length === 1,
  );
}
