import { coordinateNames } from '../../graph/coordinates';
import type { Attributes, ElementKind, Graph, GraphElement, GraphNode } from '../../graph/graph';
import { labelLines } from '../../graph/label-text';
import { ID, LOOPS, withRole, type Role, type Roles } from '../../graph/roles';
import { groupsOf, isContainment, parentsOf, structureOf } from '../../graph/structure';
import type { Value } from '../../graph/value';
import { asText } from '../expression/operands';
import { isFormatAppearance, onlySteersLayout } from './appearance';
import { addressIn, isShortSerial, looksGenerated } from './ids';
import { nameRank } from './naming';
import { placeOf } from './places';

const MAY_HAVE_MARKUP = /[\\<{|&\n\r\t\u00a0]| {2}/;

/** One graph as its author means it, given the roles of its attributes. */
export class Profile {
  /** What each node is called, in lines; empty if nothing names it. */
  readonly titles: string[];
  /** A second name, such as the id beside a label; empty if there is none. */
  readonly aliases: string[];
  /** The same without ids: beside a name, an id helps to find a node but its change is none. */
  readonly writtenAliases: string[];
  /** Only nodes of one kind can become each other. */
  readonly kinds: string[];
  /** Whether the titles are the labels of loops, which are priced as the edges that they are. */
  readonly isNamedByLoops: boolean;
  private readonly roles: Record<ElementKind, Map<string, Role>>;
  private readonly addresses = new Set<string>();
  private readonly prefixedWithId: Set<string>;
  private readonly numbering?: string;
  private known: { parents?: number[][]; placeNames?: string[]; withDrawnEdges?: Set<GraphNode> } = {};

  constructor(
    readonly graph: Graph,
    roles: Roles,
  ) {
    this.roles = { node: new Map(Object.entries(roles.node)), edge: new Map(Object.entries(roles.edge)) };
    const { nodes } = graph;
    const names = withRole(roles.node, 'name').sort((p, q) => nameRank(p) - nameRank(q) || (p < q ? -1 : 1));
    for (const { id } of nodes) this.addresses.add(addressIn(id) ?? '');
    this.addresses.delete('');
    this.prefixedWithId = new Set(names.filter(name => startsWithOwnId(nodes, name)));
    this.numbering = withRole(roles.node, 'number').sort().at(-1);
    this.isNamedByLoops = names.includes(LOOPS);
    const loops = this.isNamedByLoops ? loopLabels(graph) : [];
    this.aliases = new Array<string>(nodes.length);
    this.writtenAliases = new Array<string>(nodes.length);
    this.titles = nodes.map((node, at) => {
      const [title = '', ...others] = this.namesOf(node, names, loops[at]);
      this.aliases[at] = others.join('\n');
      this.writtenAliases[at] = others
        .filter(text => text !== node.id || node.attributes.get('name') === text)
        .join('\n');
      return title;
    });
    const isGroup = groupsOf(graph);
    this.kinds = nodes.map((node, at) => kindOf(node, isGroup[at] === 1));
  }

  roleOf(element: ElementKind, name: string): Role {
    return this.roles[element].get(name) ?? (isFormatAppearance(this.graph, name) ? 'appearance' : 'content');
  }

  /** A group's label and name are its names, whatever those attributes are to the plain nodes. */
  roleOn(element: GraphElement, name: string): Role {
    if ('source' in element) return this.roleOf('edge', name);
    return structureOf(element) === 'subgraph' && (name === 'label' || name === 'name')
      ? 'name'
      : this.roleOf('node', name);
  }

  /** A value less what a tool made up in it. Nothing if that leaves nothing. */
  withoutNoise(element: GraphElement, name: string, value: Value | null | undefined): Value | undefined {
    const role = this.roleOn(element, name);
    if (value === null || value === undefined || value === '' || role === 'generated') return undefined;
    if (typeof value === 'boolean') return Number(value);
    if (typeof value !== 'string') return value;
    if (role === 'name' && name !== 'label' && structureOf(element) && looksGenerated(value))
      return undefined;
    let text = value;
    if (role === 'name' && this.prefixedWithId.has(name)) text = afterId(text, element.id ?? '') ?? text;
    if (this.addresses.size)
      text = text.replace(/0x[\da-f]+/gi, hex => (this.addresses.has(hex) ? '0x…' : hex));
    // One format has numbers and truth values where another has only text.
    if (!/^([-\d]|(true|false)$)/i.test(text)) return text;
    if (/^[tf]/i.test(text)) return Number(text.length === 4);
    return String(Number(text)) === text && text !== '-Infinity' ? Number(text) : text;
  }

  /** The same, and a label as its plain lines. */
  meaningOf(element: GraphElement, name: string, value: Value | null | undefined): Value | undefined {
    const clean = this.withoutNoise(element, name, value);
    if (typeof clean !== 'string' || !/label$/i.test(name) || !MAY_HAVE_MARKUP.test(clean)) return clean;
    return (
      labelLines(clean, { record: isRecord(element.attributes), name: element.id }).join('\n') || undefined
    );
  }

  /** The attributes that have this role and say something, by name. */
  valuesOf(element: GraphElement, role: Role): [string, Value][] {
    const values: [string, Value][] = [];
    element.attributes.forEach((value, name) => {
      const meaning = this.roleOn(element, name) === role ? this.meaningOf(element, name, value) : undefined;
      if (meaning !== undefined) values.push([name, meaning]);
    });
    return values.length > 1 ? values.sort((p, q) => (p[0] < q[0] ? -1 : 1)) : values;
  }

  /** Whether the element only steers the layout, so that it comes and goes for nothing. */
  isLayoutOnly(element: GraphElement): boolean {
    if (!('source' in element)) return onlySteersLayout(element) && !this.withDrawnEdges().has(element);
    if (!isContainment(element)) return onlySteersLayout(element);
    const { nodes } = this.graph;
    if (this.kinds[element.source] !== 'layout') return this.isLayoutOnly(nodes[element.target]);
    // The edge still counts where nothing else says that the member is in the drawn group further out.
    const parents = (this.known.parents ??= parentsOf(this.graph));
    let outer = parents[element.source][0];
    while (outer !== undefined && this.kinds[outer] === 'layout') outer = parents[outer][0];
    return outer === undefined || parents[element.target].includes(outer);
  }

  /** A node's running number, if the nodes have one. */
  numberOf(node: number): string {
    const element = this.graph.nodes[node];
    if (this.numbering === undefined || structureOf(element)) return '';
    return asText(element.attributes.get(this.numbering) ?? element.id);
  }

  /** Where a node is drawn; empty if the file does not say. */
  placeOf(node: number): string {
    return this.placesOf(node)[0] ?? '';
  }

  /** Where a node is drawn, and the middle of its box; as much of that as the file says. */
  placesOf(node: number): string[] {
    this.known.placeNames ??= coordinateNames([...this.roles.node.keys()]) ?? ['pos', 'layout'];
    const { attributes } = this.graph.nodes[node];
    if (!this.known.placeNames.some(name => attributes.has(name))) return [];
    const [x, y, width, height] = placeOf(attributes, [...this.known.placeNames, 'width', 'height']);
    return [
      `at ${x} ${y}`,
      ...(height === undefined ? [] : [`around ${Math.round(x + width / 2)} ${Math.round(y + height / 2)}`]),
    ];
  }

  /** An invisible node where drawn edges meet is part of the picture. */
  private withDrawnEdges(): Set<GraphNode> {
    const { nodes, edges } = this.graph;
    return (this.known.withDrawnEdges ??= new Set(
      edges.flatMap(edge =>
        isContainment(edge) || onlySteersLayout(edge) ? [] : [nodes[edge.source], nodes[edge.target]],
      ),
    ));
  }

  private namesOf(node: GraphNode, attributes: string[], loops?: string[]): string[] {
    const names: string[] = [];
    for (const name of structureOf(node) === 'subgraph' ? ['label', 'name'] : attributes) {
      const value =
        name === LOOPS
          ? loops?.sort().join('\n')
          : name === ID
            ? node.id
            : this.meaningOf(node, name, node.attributes.get(name));
      const text = value === undefined ? '' : asText(value);
      const isMadeUp = names.length > 0 && (looksGenerated(text) || (name === ID && isShortSerial(text)));
      if (text && !isMadeUp && !names.includes(text)) names.push(text);
    }
    return names;
  }
}

export function isRecord(attributes: Attributes): boolean {
  return /^m?record$/i.test(String(attributes.get('shape')));
}

/** A plain node that only has members is a `holder`: without them it would be a plain node again. */
function kindOf(node: GraphNode, isGroup: boolean): string {
  const structure = structureOf(node);
  if (structure === 'subgraph') return onlySteersLayout(node) ? 'layout' : 'group';
  if (structure) return isGroup && structure === 'graph' ? 'group' : structure;
  if (node.attributes.has('yfiles.foldertype') || node.attributes.get('isGroup')) return 'group';
  return isGroup ? 'holder' : 'node';
}

function loopLabels({ edges }: Graph): string[][] {
  const labels: string[][] = [];
  for (const { source, target, attributes } of edges) {
    const label = source === target ? attributes.get('label') : undefined;
    if (label !== undefined) (labels[source] ??= []).push(asText(label));
  }
  return labels;
}

function afterId(text: string, id: string): string | undefined {
  const rest = text.startsWith(id) ? /^(?:[\s:|]|\\[nl])+(.+)$/s.exec(text.slice(id.length)) : null;
  return rest?.[1];
}

/** Some tools open each label with the node's running number. */
function startsWithOwnId(nodes: GraphNode[], name: string): boolean {
  const starts = ({ id, attributes }: GraphNode): boolean => {
    const value = attributes.get(name);
    return typeof value === 'string' && isShortSerial(id) && afterId(value, id) !== undefined;
  };
  let others = 0;
  return nodes.length > 2 && nodes.every(node => starts(node) || ++others <= nodes.length / 5);
}
