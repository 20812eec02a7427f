import type { Conventions, Fact } from '../formats/conventions';
import { conventionsOf } from '../formats/formats';
import { writtenIdOf, type ElementKind, type Graph, type GraphElement, type GraphNode } from '../graph/graph';
import {
  chosenAs,
  HIERARCHY,
  ID,
  LOOPS,
  withRole,
  type Fit,
  type HierarchySource,
  type Role,
} from '../graph/roles';
import { STRUCTURE, structureOf } from '../graph/structure';
import { spelled, type Value } from '../graph/value';
import { isFormatAppearance } from './appearance';
import { Captions } from './captions';
import { Groups, type NodeKind } from './groups';
import { addressIn, areWords, isShortSerial, looksGenerated, withoutCounters } from './ids';
import { nameRank } from './naming';
import { placeNames, placeOf } from './places';

const LETTERED = /^[a-z]{1,2}\d*$/i;
const MAY_HAVE_MARKUP = /[\\<{|&%*\n\r\t\u00a0]| {2}/;

/**
 * One graph as its author means it, given the roles of its attributes. Its keys are for comparing: they leave out
 * what a tool made up. What is shown comes from `captions`.
 */
export class Profile {
  readonly conventions: Conventions;
  readonly hierarchy?: HierarchySource;
  readonly groups: Groups;
  readonly kinds: NodeKind[];
  /** What each node is known by, in lines; empty if nothing names it. */
  readonly nameKeys: string[];
  /** A second name, such as the id beside a label; empty if there is none. */
  readonly aliases: string[];
  /** The aliases that are not ids. An id beside a label helps to find a node, but a changed one is no rename. */
  readonly writtenAliases: string[];
  /** The attributes that name the nodes, by rank. */
  readonly nameAttributes: string[];
  /** Whether the names are the labels of loops, which are priced as the edges that they are. */
  readonly isNamedByLoops: boolean;
  private readonly roles: Record<ElementKind, Map<string, Role>>;
  private readonly chosenAppearance: Record<ElementKind, string[]>;
  private readonly addresses = new Set<string>();
  private readonly prefixedWithId: Set<string>;
  private readonly numbering?: string;
  private readonly known: { captions?: Captions; placeNames?: string[]; idsAreWords?: boolean } = {};

  constructor(
    readonly graph: Graph,
    private readonly fit: Fit,
  ) {
    const [{ nodes }, { roles }] = [graph, fit];
    this.conventions = conventionsOf(graph);
    this.hierarchy = roles.node[HIERARCHY] as HierarchySource | undefined;
    this.groups = new Groups(graph, this.conventions, this.hierarchy === 'edges');
    this.kinds = this.groups.kinds;
    this.roles = { node: new Map(Object.entries(roles.node)), edge: new Map(Object.entries(roles.edge)) };
    this.chosenAppearance = {
      node: chosenAs(fit, 'node', 'appearance'),
      edge: chosenAs(fit, 'edge', 'appearance'),
    };
    const names = withRole(roles.node, 'name').sort((p, q) => nameRank(p) - nameRank(q) || (p < q ? -1 : 1));
    this.nameAttributes = names;
    for (const { id } of nodes) this.addresses.add(addressIn(id) ?? '');
    this.addresses.delete('');
    this.prefixedWithId = new Set(names.filter(name => startsWithOwnId(nodes, name)));
    this.numbering = withRole(roles.node, 'number').sort().at(-1);
    this.isNamedByLoops = names.includes(LOOPS);
    const loops = this.isNamedByLoops ? loopLabels(graph) : [];
    this.aliases = new Array<string>(nodes.length);
    this.writtenAliases = new Array<string>(nodes.length);
    this.nameKeys = nodes.map((node, at) => {
      const [key = '', ...others] = this.nameKeysOf(node, loops[at]);
      this.aliases[at] = others.join('\n');
      this.writtenAliases[at] = others
        .filter(text => text !== writtenIdOf(node) || node.attributes.get('name') === text)
        .filter(text => !(this.conventions.hasLetteredIds && LETTERED.test(text)))
        .map(text => (text === writtenIdOf(node) || structureOf(node) ? withoutCounters(text) : text))
        .join('\n');
      return key;
    });
  }

  get captions(): Captions {
    const chosen = (): string[] => chosenAs(this.fit, 'node', 'name').filter(name => name !== LOOPS);
    return (this.known.captions ??= new Captions(this.graph, chosen()));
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

  /** A value without its markup and its generated parts, such as a memory address. Nothing if that leaves nothing. */
  keyOf(element: GraphElement, name: string, value: Value | null | undefined): Value | undefined {
    const role = this.roleOn(element, name);
    if (value === null || value === undefined || value === '' || role === 'generated') return undefined;
    // Between formats `true` may have to be written 1.
    if (typeof value === 'boolean') return this.fit.mixesFormats ? Number(value) : String(value);
    if (typeof value !== 'string') return value;
    const isId = name === this.conventions.idAttribute;
    if (isId && structureOf(element) && looksGenerated(value)) return undefined;
    let text = value;
    if (role === 'name' && this.prefixedWithId.has(name)) text = afterId(text, element.id ?? '') ?? text;
    if (this.addresses.size && !isId)
      text = text.replace(/0x[\da-f]+/gi, hex => (this.addresses.has(hex) ? '0x…' : hex));
    if (/label\d*$/i.test(name) && MAY_HAVE_MARKUP.test(text))
      return this.captions.textOf(name, text, element).lines.join('\n') || undefined;
    if (this.fit.mixesFormats && /^(true|false)$/i.test(text)) return Number(text.length === 4);
    return /^[-\d]/.test(text) && String(Number(text)) === text && text !== '-Infinity' ? Number(text) : text;
  }

  /**
   * The meaning of an appearance attribute, such as inheritance for a hollow arrowhead. Nothing if the user has set
   * its role to appearance.
   */
  factOf(element: GraphElement, name: string): Fact | undefined {
    const { factOf } = this.conventions;
    if (!factOf || !element.attributes.has(name) || this.roleOn(element, name) !== 'appearance')
      return undefined;
    const isChosen = this.chosenAppearance['source' in element ? 'edge' : 'node'].includes(name);
    return isChosen ? undefined : factOf(element, name, this.graph);
  }

  /** Each fact once, by its name. */
  factsOf(element: GraphElement): Map<string, string> {
    const facts = new Map<string, string>();
    if (this.conventions.factOf) {
      for (const name of element.attributes.keys()) {
        const fact = this.factOf(element, name);
        if (fact) facts.set(...fact);
      }
    }
    return facts;
  }

  /** The keys of the attributes that have this role and say something, by name. Content includes the facts. */
  valuesOf(element: GraphElement, role: Role): [string, Value][] {
    const values: [string, Value][] = [];
    element.attributes.forEach((value, name) => {
      const key =
        name !== STRUCTURE && this.roleOn(element, name) === role
          ? this.keyOf(element, name, value)
          : undefined;
      if (key !== undefined) values.push([name, key]);
    });
    // Facts are left out between formats: a GraphML copy of a DOT file has `arrowhead` too, but gives it no meaning.
    if (role === 'content' && !this.fit.mixesFormats && this.conventions.factOf && element.attributes.size) {
      for (const [name, fact] of this.factsOf(element)) values.push([`(${name})`, fact]);
      if ('isBlank' in element && this.conventions.drawsId(withoutLabel(element)))
        values.push(['(blank)', 'yes']);
    }
    return values.length > 1 ? values.sort((p, q) => (p[0] < q[0] ? -1 : 1)) : values;
  }

  drawsId(node: GraphNode): boolean {
    return !structureOf(node) && this.conventions.drawsId(node);
  }

  /** A node's running number, if it shows one. */
  numberOf(node: number): string {
    const [{ numbering }, element] = [this, this.graph.nodes[node]];
    if (numbering === undefined || structureOf(element)) return '';
    const isUndrawnId = numbering === this.conventions.idAttribute && !this.drawsId(element);
    return isUndrawnId ? '' : spelled(element.attributes.get(numbering) ?? writtenIdOf(element));
  }

  /** Where a node is drawn; empty if the file does not say. */
  placeOf(node: number): string {
    return this.placesOf(node)[0] ?? '';
  }

  /** A node's coordinates, and then its size; as much of that as the file says. */
  pointOf(node: number): number[] | undefined {
    const names = (this.known.placeNames ??= placeNames(this.graph, [...this.roles.node.keys()]));
    const { attributes } = this.graph.nodes[node];
    return names.some(name => attributes.has(name))
      ? placeOf(attributes, [...names, 'width', 'height'])
      : undefined;
  }

  /** Where a node is drawn, and the middle of its box; as much of that as the file says. */
  placesOf(node: number): string[] {
    const numbers = this.pointOf(node);
    if (!numbers) return [];
    const [x, y, width, height] = numbers;
    return [
      `at ${x} ${y}`,
      ...(height === undefined ? [] : [`around ${Math.round(x + width / 2)} ${Math.round(y + height / 2)}`]),
    ];
  }

  private nameKeysOf(node: GraphNode, loops?: string[]): string[] {
    const keys: string[] = [];
    for (const name of structureOf(node) === 'subgraph' ? ['label', 'name'] : this.nameAttributes) {
      const value =
        name === LOOPS
          ? loops?.sort().join('\n')
          : name === ID
            ? writtenIdOf(node)
            : this.keyOf(node, name, node.attributes.get(name));
      const text = value === undefined ? '' : spelled(value);
      if (text && !keys.includes(text) && !(keys.length && this.isMadeUp(name, text))) keys.push(text);
    }
    return keys;
  }

  /** Whether a second name is a tool's. `a1` is an author's where the other ids are words. */
  private isMadeUp(name: string, text: string): boolean {
    if (looksGenerated(text)) return true;
    if (name !== this.conventions.idAttribute) return name === ID && isShortSerial(text);
    return isShortSerial(text) && !(this.known.idsAreWords ??= areWords(this.graph.nodes.map(writtenIdOf)));
  }
}

function withoutLabel(node: GraphNode): GraphNode {
  return { ...node, attributes: new Map([...node.attributes].filter(([name]) => name !== 'label')) };
}

function loopLabels({ edges }: Graph): string[][] {
  const labels: string[][] = [];
  for (const { source, target, attributes } of edges) {
    const label = source === target ? attributes.get('label') : undefined;
    if (label !== undefined) (labels[source] ??= []).push(spelled(label));
  }
  return labels;
}

function afterId(text: string, id: string): string | undefined {
  const rest = text.startsWith(id) ? /^(?:[\s:|]|\\[nl])+(.+)$/s.exec(text.slice(id.length)) : null;
  return rest?.[1];
}

/**
 * Whether the labels start with their nodes' running numbers, as in a control-flow graph with `12 [label="12: return
 * x"]`.
 */
function startsWithOwnId(nodes: GraphNode[], name: string): boolean {
  const starts = ({ id, attributes }: GraphNode): boolean => {
    const value = attributes.get(name);
    return typeof value === 'string' && isShortSerial(id) && afterId(value, id) !== undefined;
  };
  let others = 0;
  return nodes.length > 2 && nodes.every(node => starts(node) || ++others <= nodes.length / 5);
}
