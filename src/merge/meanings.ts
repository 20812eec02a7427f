import { isFormatAppearance, isLayout } from '../meaning/appearance';
import { Profile } from '../meaning/profile';
import { Names } from '../meaning/names';
import { attributesKey } from '../formats/writing/keys';
import { differingNames } from '../formats/writing/plan';
import type { Attributes, ElementKind, Graph, GraphNode } from '../graph/graph';
import { ID, overlaid, type Role, type Roles } from '../graph/roles';
import { structureOf } from '../graph/structure';

export type Owner = ElementKind | 'graph';

/** What the attributes of the three graphs are to their authors. */
export class Meanings {
  private readonly roles: Roles;
  private readonly profiles = new Map<Graph, Profile>();
  private readonly names = new Map<Graph, string[]>();

  /** `fits` are the roles found for the base with each side. */
  constructor(
    private readonly graphs: Graph[],
    fits: Roles[],
  ) {
    // It takes a side that numbers afresh to show that something is only a number.
    const counting = (roles: Record<string, Role>): Record<string, Role> =>
      Object.fromEntries(Object.entries(roles).filter(([, role]) => isCounting(role)));
    this.roles = overlaid(
      ...fits,
      ...fits.map(({ node, edge }) => ({ node: counting(node), edge: counting(edge) })),
    );
  }

  profileOf(graph: Graph): Profile {
    if (!this.profiles.has(graph))
      this.profiles.set(graph, new Profile(graph, { roles: this.roles, departures: overlaid() }));
    return this.profiles.get(graph)!;
  }

  nameOf(graph: Graph, node: number): string {
    if (!this.names.has(graph)) this.names.set(graph, new Names(this.profileOf(graph)).distinct);
    return this.names.get(graph)![node];
  }

  /** Whether an attribute only numbers the elements, as an id does. */
  isSerial(owner: Owner, name: string, attributes?: Attributes): boolean {
    if (owner === 'graph' || (attributes && structureOf({ attributes }))) return false;
    return isCounting(this.roleOf(owner, name));
  }

  isName(name: string): boolean {
    return this.roleOf('node', name) === 'name';
  }

  /** Whether an attribute is a running number that is drawn. */
  isShownNumber(name: string): boolean {
    return this.roleOf('node', name) === 'number';
  }

  isLayout(owner: Owner, name: string): boolean {
    const isDrawing =
      owner === 'graph'
        ? this.graphs.some(graph => isFormatAppearance(graph, name))
        : this.roleOf(owner, name) === 'appearance';
    return isDrawing && this.graphs.some(graph => isLayout(graph, name));
  }

  /** A node's attributes, and its id if that is what it is called. */
  attributesOf(node: GraphNode): Attributes {
    const isNamedById = this.roleOf('node', ID) === 'name' && !structureOf(node);
    return isNamedById ? new Map([...node.attributes, [ID, node.id]]) : node.attributes;
  }

  /** The names under which an element has changed. A new number is no change. */
  changes(owner: Owner, before: Attributes, after: Attributes): string[] {
    return differingNames(before, after).filter(name => !this.isSerial(owner, name, after));
  }

  /** Equal for elements that differ at most in their numbers, and with `anyLayout` in their layout. */
  keyOf(owner: Owner, attributes: Attributes, anyLayout = false): string {
    const counts = (name: string): boolean =>
      !this.isSerial(owner, name, attributes) && !(anyLayout && this.isLayout(owner, name));
    return attributesKey(new Map([...attributes].filter(([name]) => counts(name))));
  }

  private roleOf(element: ElementKind, name: string): Role | undefined {
    return Object.hasOwn(this.roles[element], name) ? this.roles[element][name] : undefined;
  }
}

function isCounting(role: Role | undefined): boolean {
  return role === 'generated' || role === 'number';
}
