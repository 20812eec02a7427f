// What an attribute is to the author of a file. docs/costs.md says how each role is found and priced.
import type { ElementKind } from './graph';

export const ROLES = {
  node: ['name', 'number', 'content', 'position', 'appearance', 'generated'],
  edge: ['content', 'appearance', 'generated'],
} as const;

/** Where a graph's hierarchy is to be found: in its drawn groups, in edges such as `Belongs_To`, in dotted names, or nowhere. */
export const HIERARCHY_SOURCES = ['groups', 'edges', 'names', 'none'] as const;

export type HierarchySource = (typeof HIERARCHY_SOURCES)[number];

export type Role = (typeof ROLES.node)[number] | HierarchySource;

/** By attribute name. Read it with `Object.entries` or `Object.hasOwn`: any text can be a name. */
export type Roles = Record<ElementKind, Record<string, Role>>;

/** These two take a role as if they were attributes: a node's id, and the labels of its loops. */
export const ID = '(id)';
export const LOOPS = '(loops)';

/** This stands among the nodes' roles too, with its source for a role. */
export const HIERARCHY = '(hierarchy)';

/** The roles that an attribute can be given. */
export function rolesFor(element: ElementKind, name: string): readonly Role[] {
  return element === 'node' && name === HIERARCHY ? HIERARCHY_SOURCES : ROLES[element];
}

/** Who gave an attribute its role. The user outranks the format, and the format a guess. */
export type Authority = 'user' | 'format' | 'guess';

/** What `fitted` costs found out about some graphs. */
export interface Fit {
  roles: Roles;
  /** Those of the roles that were given or kept from earlier, and that the graphs alone would not get. */
  departures: Roles;
  /** By attribute, who gave it its role. */
  authorities?: Record<ElementKind, Record<string, Authority>>;
  /** The graphs are of several formats, which write one value in different ways. */
  mixesFormats?: true;
  /** Where positions are content: the distance at which a move costs as much as another change. */
  reach?: number;
}

/** All of these roles in one; a later one wins. */
export function overlaid(...layers: (Partial<Roles> | undefined)[]): Roles {
  const merged = (element: ElementKind): Record<string, Role> =>
    Object.fromEntries(layers.flatMap(layer => Object.entries(layer?.[element] ?? {})));
  return { node: merged('node'), edge: merged('edge') };
}

export function withRole(roles: Record<string, Role>, wanted: Role): string[] {
  return Object.keys(roles).filter(name => roles[name] === wanted);
}

/** The attributes, or the id, to which the user gave this role. */
export function chosenAs(fit: Fit | undefined, element: ElementKind, role: Role): string[] {
  return withRole(fit?.roles[element] ?? {}, role).filter(
    name => fit!.authorities?.[element][name] === 'user',
  );
}
