// The text that stands for a node or an edge, in the picture and in every list. It depends on the element's own file and
// on the user's settings, and not on the file that it is compared with, so a graph reads the same in any comparison.
import type { Conventions } from '../formats/conventions';
import { conventionsOf } from '../formats/formats';
import { addTo, sampleOf } from '../graph/collections';
import type { Caption, Text } from '../graph/drawing';
import {
  elementsOf,
  writtenIdOf,
  type ElementKind,
  type Graph,
  type GraphElement,
  type GraphNode,
} from '../graph/graph';
import { ID } from '../graph/roles';
import { STRUCTURE, structureOf } from '../graph/structure';
import { breaksOf, linesOf } from '../graph/text';
import { formatValue, spelled, type Value } from '../graph/value';
import { isCommonAppearance, isFormatAppearance } from './appearance';
import { areWords, hasWord } from './ids';
import { isNameLike, nameRank } from './naming';
import { placeNames } from './places';

/** Where nothing names an element, one of these may still say what it is. */
const KINDS = [/^symbol$/i, /^(chem|element)$/i, /^(type|kind|role|valence)$/i, /^type\d$/i];
/** These say where an edge ends or how it is drawn, in any format. */
const EDGE_DETAIL = /^(.*[._])?((head|tail|source|target)?port|arrow.*|dir)$|^marker(Start|End)/i;
const MAX_SAMPLES = 500;
/** A text longer than this is a description and no caption, unless its attribute is called `name`, `type` or the like. */
const MAX_TAG_LENGTH = 28;
const NO_CAPTION: Caption = { lines: [], from: [] };

export class Captions {
  /** The attributes that could stand for an element, the best first. */
  readonly order: Record<ElementKind, string[]>;
  private readonly conventions: Conventions;
  private loops?: Map<number, GraphElement[]>;

  /** `chosen` are the attributes that the user has made the nodes' names. */
  constructor(
    private readonly graph: Graph,
    chosen: string[] = [],
  ) {
    this.conventions = conventionsOf(graph);
    const { textAttributes = {}, idAttribute } = this.conventions;
    const orderOf = (element: ElementKind): string[] => [
      ...(textAttributes[element] ?? rankedNames(graph, element)),
    ];
    // Where the id is an attribute, the format says when it is drawn.
    const own = chosen.filter(name => name !== idAttribute && !(idAttribute && name === ID));
    this.order = { node: [...new Set([...own, ...orderOf('node')])], edge: orderOf('edge') };
  }

  /** A value as its format means it, and otherwise as it is written. */
  textOf(name: string, value: Value, owner?: GraphElement): Text {
    if (typeof value !== 'string') return { lines: [owner?.spellings?.[name] ?? formatValue(value)] };
    return this.conventions.textOf?.(name, value, owner) ?? { lines: linesOf(value) };
  }

  /** Empty for an element that has no text, or whose text is blank. */
  of(element: GraphElement): Caption {
    const { attributes } = element;
    const isNode = !('source' in element);
    if (isNode && element.isBlank) return { lines: [], from: ['label'] };
    const name = this.order[isNode ? 'node' : 'edge'].find(each =>
      each === ID ? !structureOf(element) : (attributes.get(each) ?? '') !== '',
    );
    if (name === undefined) return NO_CAPTION;
    if (name === ID) return { lines: [writtenIdOf(element as GraphNode)], from: [ID] };
    const text = this.textOf(name, attributes.get(name)!, element);
    const further = this.furtherLabels(element, name);
    const rows = isNode ? (this.conventions.rowsOf?.(element) ?? []) : [];
    if (!further.length && !rows.length) return { ...text, from: [name] };
    const linesIn = (names: string[]): string[] =>
      names.flatMap(each => this.textOf(each, attributes.get(each)!, element).lines);
    return {
      lines: [...text.lines, ...linesIn(further), ...linesIn(rows)],
      form: linesIn(rows).length ? 'table' : text.form,
      breaks: breaksOf([[...text.lines, ...linesIn(further)], ...rows.map(row => linesIn([row]))]),
      from: [name, ...further, ...rows],
    };
  }

  /** A node's type or kind, to go under a caption that is something else. */
  kindOf(node: GraphNode): Caption {
    const name = this.kindName(node);
    if (name === undefined || this.of(node).from.includes(name)) return NO_CAPTION;
    return { ...this.textOf(name, node.attributes.get(name)!, node), from: [name] };
  }

  /** The loops that are a node's lines of text, as in GROOVE. */
  labelLoopsOf(node: number): GraphElement[] {
    if (!this.loops) {
      this.loops = new Map();
      for (const edge of this.graph.edges) {
        if (!this.conventions.isLabelLoop?.(edge)) continue;
        addTo(this.loops, edge.source, edge);
      }
    }
    return this.loops.get(node) ?? [];
  }

  /** An element of yEd's may have several labels, and an edge of DOT's one at each end. */
  private furtherLabels(element: GraphElement, first: string): string[] {
    const { attributes } = element;
    if ('source' in element && this.conventions.textAttributes?.edge?.includes('headlabel'))
      return this.order.edge.filter(name => name !== first && attributes.has(name));
    return first === 'label' && attributes.has('label2')
      ? [...attributes.keys()].filter(name => /^label\d+$/.test(name))
      : [];
  }

  private kindName({ attributes }: GraphNode): string | undefined {
    const isDeclared = !!this.conventions.textAttributes?.node && !this.conventions.idAttribute;
    return (isDeclared ? ['type'] : this.order.node).find(
      name => /^(type|kind)$/i.test(name) && attributes.has(name),
    );
  }
}

/** Names first, then ids that are words, then any attribute that tells the elements apart, then kinds and tags. */
function rankedNames(graph: Graph, element: ElementKind): string[] {
  const samples = sampleOf(elementsOf(graph, element), MAX_SAMPLES).filter(each => !structureOf(each));
  const values = new Map<string, string[]>();
  const texts = new Set<string>();
  for (const { attributes } of samples) {
    attributes.forEach((value, name) => {
      if (value === '' || typeof value === 'object') return;
      addTo(values, name, spelled(value));
      if (typeof value === 'string') texts.add(name);
    });
  }
  const places = placeNames(graph, [...values.keys()]);
  const isOnlyText = (name: string): boolean => /label\w*\.text$/i.test(name) && !values.has('label');
  const isAppearance = (name: string): boolean =>
    isFormatAppearance(graph, name) || isCommonAppearance(name, false) || EDGE_DETAIL.test(name);
  const distinctness = (name: string): number => new Set(values.get(name)).size / values.get(name)!.length;
  const isInformative = (name: string): boolean => {
    const given = values.get(name)!;
    if (name === STRUCTURE || places.includes(name) || (isAppearance(name) && !isOnlyText(name)))
      return false;
    return given.length >= 0.1 * samples.length && (new Set(given).size > 1 || given.length <= 2);
  };
  const names = [...values.keys()]
    .filter(isInformative)
    .sort((p, q) => distinctness(q) - distinctness(p) || (p < q ? -1 : 1));
  const tags = names.filter(name => texts.has(name) && values.get(name)!.every(text => /\p{L}/u.test(text)));
  const isKey = (name: string): boolean =>
    values.get(name)!.length >= Math.max(4, 0.8 * samples.length) &&
    distinctness(name) >= 0.95 &&
    values.get(name)!.every(hasWord);
  const ids = element === 'node' ? (samples as GraphNode[]).map(writtenIdOf) : [];
  const kinds = KINDS.flatMap(pattern =>
    [...values.keys()].filter(
      name => pattern.test(name) && (names.includes(name) || pattern !== KINDS[2] || element === 'edge'),
    ),
  );
  return [
    ...new Set([
      // `label` comes first even if few elements have one, since it was written to be shown.
      'label',
      ...names.filter(isNameLike).sort((p, q) => nameRank(p) - nameRank(q)),
      ...(ids.length && conventionsOf(graph).ids !== 'numbers' && areWords(ids) ? [ID] : []),
      ...(element === 'node' ? tags.filter(name => isKey(name) && !kinds.includes(name)) : []),
      ...kinds,
      ...tags.filter(name => values.get(name)!.every(text => text.length <= MAX_TAG_LENGTH)),
    ]),
  ];
}
