// What an attribute is to the author of a file. docs/costs.md says how each role is found and priced.
import type { ElementKind } from './graph';

export const ROLES = {
  node: ['name', 'number', 'content', 'position', 'appearance', 'generated'],
  edge: ['content', 'appearance', 'generated'],
} as const;

export type Role = (typeof ROLES.node)[number];

/** By attribute name. Read it with `Object.entries` or `Object.hasOwn`: any text can be a name. */
export type Roles = Record<ElementKind, Record<string, Role>>;

/** These two take a role as if they were attributes: a node's id, and the labels of its loops. */
export const ID = '(id)';
export const LOOPS = '(loops)';

/** What `fitted` costs found out about some graphs. */
export interface Fit {
  roles: Roles;
  /** Those of the roles that were given or kept from earlier, and that the graphs alone would not get. */
  departures: Roles;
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

const LAYOUT =
  /^(layout|pos|bb|lp|\w+_lp|xlp|rects|vertices|_\w*draw_)$|(^|[._:])([xyzwh]|[st][xy]|(anchor|up)[xy]|width|height)$|geometry|Insets\.|\.(path|points?|line|bends?)(\.|$)|^edgeAnchor\.|ModelParameter/i;

/** Whether an attribute of appearance says where or how large, and not in what style. */
export function isLayout(name: string): boolean {
  return LAYOUT.test(name) && !/(Style|\.graphics|^graphics)\.(width|line)$/.test(name);
}
