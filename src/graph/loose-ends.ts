// A drawing program lets an edge end at nothing. Such an edge is read as a loop at its other end, with an attribute
// that says which end is loose. Edges that are loose at both ends are loops at one node that stands for nothing.
import type { HasAttributes } from './structure';

export const LOOSE = '(loose)';
/** The id of that node. */
export const LOOSE_ENDS = '(loose ends)';

export type Loose = 'source' | 'target' | 'both';

export function looseValue([source, target]: boolean[]): Loose | undefined {
  return source ? (target ? 'both' : 'source') : target ? 'target' : undefined;
}

export function looseOf({ attributes }: HasAttributes): Loose | undefined {
  return attributes.get(LOOSE) as Loose | undefined;
}

/** For the source and the target, whether it is loose. */
export function looseEnds(loose: Loose | undefined): [boolean, boolean] {
  return [loose === 'source' || loose === 'both', loose === 'target' || loose === 'both'];
}

/** The attributes that say what the source and the target are tied to within a node, or in place of one. */
export const PORTS = ['tailport', 'headport'];

/** For each end that has no node but is tied to another edge, that edge in words. Nothing if neither is. */
export function edgesMetBy(edge: HasAttributes): (string | null)[] | undefined {
  const met = looseEnds(looseOf(edge)).map((isLoose, at) =>
    isLoose && edge.attributes.has(PORTS[at]) ? String(edge.attributes.get(PORTS[at])) : null,
  );
  return met.some(Boolean) ? met : undefined;
}
