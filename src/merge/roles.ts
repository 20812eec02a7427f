import { isFormatAppearance, isLayout } from '../meaning/appearance';
import { Profile } from '../meaning/profile';
import { namesOf } from '../meaning/names';
import { attributesKey } from '../formats/writing/keys';
import { differingNames } from '../formats/writing/plan';
import { groupedBy, memoised } from '../graph/collections';
import { elementsOf, type Attributes, type ElementKind, type Graph, type GraphNode } from '../graph/graph';
import { ID, overlaid, type Role, type Roles } from '../graph/roles';
import { structureOf } from '../graph/structure';
import { spelled, type Value } from '../graph/value';
import { idAttributeOf } from '../meaning/naming';

/** An attribute with fewer new values than this was not rewritten by a tool: an author may have typed them. */
const MIN_REWRITTEN = 3;

export type Owner = ElementKind | 'graph';

/** The base's nodes and edges, each with its index in one side. */
interface MatchedSide {
  base: Graph;
  graph: Graph;
  nodeMap: Int32Array;
  edgeMap: Int32Array;
  keepsIds: boolean;
}

/** What the attributes of the three graphs are to their authors. */
export class MergeRoles {
  private readonly roles: Roles;
  readonly profileOf = memoised(
    (graph: Graph): Profile => new Profile(graph, { roles: this.roles, departures: overlaid() }),
  );
  private readonly layouts = new Map<string, boolean>();
  /** Whether the nodes have yEd's graphics, whose geometry is read under the plain names `x` and `y`. */
  private readonly hasBoxes = memoised((graph: Graph): boolean => {
    const { geometryOf, placeAttribute } = this.profileOf(graph).conventions;
    const isDrawn = ({ attributes }: GraphNode): boolean =>
      [...attributes.keys()].some(name => isFormatAppearance(graph, name));
    return !!geometryOf && !placeAttribute && graph.nodes.some(isDrawn);
  });
  private rewritten?: Map<Graph, Set<string>>;
  private renumbered: Graph[] = [];

  /** `fits` are the roles found for the base with each side. */
  constructor(
    /** The base, ours and theirs. */
    readonly graphs: Graph[],
    private readonly fits: Roles[],
  ) {
    // Only a side that renumbered shows that an attribute is a running number, so that role wins if either fit found it.
    const counting = (roles: Record<string, Role>): Record<string, Role> =>
      Object.fromEntries(Object.entries(roles).filter(([, role]) => isCounting(role)));
    this.roles = overlaid(
      ...fits,
      ...fits.map(({ node, edge }) => ({ node: counting(node), edge: counting(edge) })),
    );
  }

  nameOf(graph: Graph, node: number): string {
    return namesOf(this.profileOf(graph)).distinct[node];
  }

  /**
   * A role is a guess, so an attribute is taken for a number that a tool gives out only on a side that shows it: by
   * new ids, or by new values on many elements. Likewise `x` and `y` are data unless both sides moved most nodes.
   */
  confirm(sides: MatchedSide[]): void {
    this.rewritten = new Map(sides.map(side => [side.graph, rewrittenBy(side)]));
    this.renumbered = sides.filter(({ keepsIds }) => !keepsIds).map(({ graph }) => graph);
  }

  /** Whether an attribute only numbers the elements, as an id does: on this side, or else on either. */
  isSerial(owner: Owner, name: string, attributes?: Attributes, side?: Graph): boolean {
    if (owner === 'graph' || !isCounting(this.roleOf(owner, name))) return false;
    if (attributes && structureOf({ attributes })) return false;
    const shows = (graph: Graph): boolean =>
      this.renumbered.includes(graph) || !!this.rewritten!.get(graph)?.has(`${owner} ${name}`);
    return !this.rewritten || (side ? shows(side) : this.graphs.some(shows));
  }

  /** Whether an attribute may be one that only repeats the id. */
  repeatsId(name: string): boolean {
    return isCounting(this.roleOf('node', name));
  }

  /** Whether the nodes of a side are known by their ids. */
  isNamedById(side: Graph): boolean {
    const { node } = this.fits[this.graphs.lastIndexOf(side) - 1];
    return [ID, idAttributeOf(side)].some(name => name !== undefined && node[name] === 'name');
  }

  /** Equal for nodes that differ at most in their names, numbers and layout. */
  contentKeyOf({ attributes }: GraphNode): string {
    const isOwn = (name: string): boolean =>
      !this.isName(name) &&
      this.roleOf('node', name) !== 'position' &&
      name !== idAttributeOf(this.graphs[1]);
    return this.keyOf('node', new Map([...attributes].filter(([name]) => isOwn(name))), true);
  }

  isName(name: string): boolean {
    return this.roleOf('node', name) === 'name';
  }

  /** Whether an attribute is a running number that is drawn. */
  isShownNumber(name: string): boolean {
    return this.roleOf('node', name) === 'number';
  }

  isLayout(owner: Owner, name: string): boolean {
    const key = `${owner} ${name}`;
    if (!this.layouts.has(key))
      this.layouts.set(
        key,
        this.graphs.some(graph => isLayout(graph, name)),
      );
    if (!this.layouts.get(key)) return false;
    if (owner !== 'graph' && this.roleOf(owner, name) !== 'appearance') return false;
    if (this.graphs.some(graph => isFormatAppearance(graph, name) || this.hasBoxes(graph))) return true;
    return owner !== 'graph' && [...(this.rewritten?.values() ?? [])].every(names => names.has(key));
  }

  /** A node's attributes, and its id if that is what it is called. */
  attributesOf(node: GraphNode): Attributes {
    const isNamedById = this.roleOf('node', ID) === 'name' && !structureOf(node);
    return isNamedById ? new Map([...node.attributes, [ID, node.id]]) : node.attributes;
  }

  /** The names under which an element has changed. A new number is no change. */
  changes(owner: Owner, before: Attributes, after: Attributes, side?: Graph): string[] {
    const isNewNumber = (name: string): boolean =>
      this.isSerial(owner, name, after, side) &&
      (name === idAttributeOf(this.graphs[1]) || patternOf(before.get(name)) === patternOf(after.get(name)));
    return differingNames(before, after).filter(name => !isNewNumber(name));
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

/** What stays of a value when a tool numbers it afresh: `s3` and `s12` have one shape, and `Paid` another. */
function patternOf(value: Value | undefined): string | undefined {
  return value === undefined ? value : spelled(value).replace(/[\da-f]*\d[\da-f]*|\b[a-f]{4,}\b/gi, '#');
}

/** The attributes that a side changed on at least half of the elements that it kept, each after its owner. */
function rewrittenBy({ base, graph, nodeMap, edgeMap }: MatchedSide): Set<string> {
  const rewritten = new Set<string>();
  for (const [owner, map] of [
    ['node', nodeMap],
    ['edge', edgeMap],
  ] as const) {
    const [before, after] = [elementsOf(base, owner), elementsOf(graph, owner)];
    const kept = [...before.keys()].filter(at => after[map[at]] && !structureOf(before[at]));
    const changed = kept.flatMap(at => differingNames(before[at].attributes, after[map[at]].attributes));
    for (const [name, { length }] of groupedBy(changed, each => each))
      if (length >= Math.max(MIN_REWRITTEN, kept.length / 2)) rewritten.add(`${owner} ${name}`);
  }
  return rewritten;
}
