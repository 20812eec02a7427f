// What a format's files mean, beyond their nodes, edges and attributes. Only `meaning/` and the verifier ask.
import { textIn } from '../graph/attributes';
import type {
  Arrowheads,
  ArrowShape,
  Course,
  Direction,
  NodeGeometry,
  Paint,
  Shape,
  Text,
} from '../graph/drawing';
import { writtenIdOf, type ElementKind, type Graph } from '../graph/graph';
import type { GraphEdge, GraphElement, GraphNode } from '../graph/graph';
import type { LoopLabel } from '../graph/text';
import type { Value } from '../graph/value';

export interface Conventions {
  /** The attributes that only say how things are drawn. `*` stands for any text. */
  appearance: readonly string[];
  /** Of those, the ones that say where or how large. */
  layout?: RegExp;
  /** The graph's attributes that change whenever a file is saved. They are left out when it is read. */
  saveNoise?: readonly string[];
  /** Values have no types, so 1 is "1", and an empty one is none. */
  isUntyped?: boolean;
  /** There are no truth values, so `true` is written 1. */
  lacksTruthValues?: boolean;
  /** The program sometimes writes empty fields and sometimes leaves them out, so the two are the same. */
  hasEmptyFields?: boolean;

  /**
   * `names`: the author chooses them. `numbers`: they only count. `stable`: an editor makes them up, and
   * leaves each with its element. Absent where it varies from file to file.
   */
  ids?: 'names' | 'numbers' | 'stable';
  /**
   * As in Mermaid, authors letter their nodes (`A`, `B2`) and letter them anew as they insert some. Such an id is no
   * name beside a label.
   */
  hasLetteredIds?: boolean;
  /** The attribute that repeats a node's id, such as `name` in DOT. */
  idAttribute?: string;
  /** Whether the id is the text that a node is drawn with. */
  drawsId(node: GraphNode): boolean;
  /** The attributes that hold an element's text. The first that it has is drawn. */
  textAttributes?: Partial<Record<ElementKind, readonly string[]>>;
  /** A value's text where the format reads it otherwise than it is written. `owner` is absent for the graph's own. */
  textOf?(name: string, written: string, owner?: GraphElement): Text | undefined;
  /** The attributes whose lines are drawn below a node's label, such as a class's members. */
  rowsOf?(node: GraphNode): string[];
  /** What to call a node that has no text, such as an icon. */
  nameOf?(node: GraphNode, graph: Graph): string;
  /** The name of the picture that a node is drawn as, where that is none of our shapes. */
  iconOf?(node: GraphNode): string | undefined;
  /** Whether an edge is a line of its node's text. */
  isLabelLoop?(edge: GraphEdge): boolean;
  /** What such a line says of its node. */
  readLoop?(label: string): LoopLabel;
  /** A collection's items in words, where they are codes. */
  itemsOf?(name: string, items: string[]): string[] | undefined;
  /** Whether a change is only the editor's: a default that it now writes out, or a text that it measured anew. */
  isHousekeeping?(name: string, from: Value | null, to: Value | null): boolean;
  /** An attribute's name for people, where the whole name says more than they need. */
  shortName?(name: string): string;
  /** Where an attribute is one part of a value, as a colour's red is: that value's name and text. */
  wholeOf?(element: GraphElement, name: string): [name: string, text: string] | undefined;

  /**
   * The meaning of an appearance attribute, as a name and a value: `shape=doublecircle` means `['accepting', 'yes']`.
   * Nothing if it is only decoration.
   */
  factOf?(element: GraphElement, name: string, graph: Graph): Fact | undefined;
  /** Whether a node is a group that is drawn, or one that only steers the layout. */
  groupKindOf?(node: GraphNode): 'group' | 'layout' | undefined;
  isHidden?(element: GraphElement): boolean;
  /** Absent where the edge's direction alone decides. */
  arrowheadsOf?(edge: GraphEdge): Arrowheads | undefined;
  /** The names of the groups at whose frames an edge is drawn to end, or empty texts. */
  endGroupsOf?(edge: GraphEdge): [atSource: string, atTarget: string];
  shapeOf(node: GraphNode): Shape | undefined;
  paintOf?(element: GraphElement): Paint | undefined;
  geometryOf?(node: GraphNode, graph: Graph): NodeGeometry | undefined;
  courseOf?(edge: GraphEdge, graph: Graph): Course | undefined;
  /** The attribute that holds a node's place as a list of numbers. */
  placeAttribute?: string;
  /** How to read coordinates: whether y counts upward, and whether they are degrees. */
  axesOf?(graph: Graph): { countsUp: boolean; isOnGlobe?: boolean };
  /** The way that the graph's own tools lay it out in layers. */
  directionOf?(graph: Graph): Direction;
}

export type Fact = [name: string, value: string];

/** An id as tools count them out: `7`, `_7`, `n7`, `n0::n7`. */
const COUNTED_ID = /^(n\d+::)*[_n]?\d+$/;
const OWN_TEXT = /(^|[._:])(label|name|title|text|caption|symbol|chem|element)$/i;

const SHAPE_NAMES: [Shape, RegExp][] = [
  ['dot', /^point$/i],
  ['ring', /^double/i],
  ['diamond', /diamond|decision|hexagon|gateway/i],
  ['oval', /ellipse|oval|circle|egg|terminator|start\d/i],
  ['rounded', /round|^mrecord$/i],
];

/** The nearest of our shapes to one that a file names. Nothing for no name. */
export function shapeNamed(name: string): Shape | undefined {
  return name ? (SHAPE_NAMES.find(([, pattern]) => pattern.test(name))?.[0] ?? 'box') : undefined;
}

const ARROW_NAMES: [ArrowShape, RegExp][] = [
  ['hollow-diamond', /^([oe][lr]?|white_)diamond/i],
  ['diamond', /diamond/i],
  ['triangle', /^(o[lr]?normal|empty|white_delta|triangle)/i],
  ['crow', /^[olr]*(crow(?!s)|inv)|many/i],
  ['bar', /^[olr]*(tee|box)|one|dash|t_shape/i],
  ['circle', /^odot|transparent_circle|optional/i],
  ['dot', /dot|circle/i],
];

/** The nearest of our arrowheads to one that a file names. */
export function arrowNamed(name: string): ArrowShape | '' {
  return name ? (ARROW_NAMES.find(([, pattern]) => pattern.test(name))?.[0] ?? 'arrow') : '';
}

/** The nearest of our line styles to one that a file names. */
export function dashNamed(name: string): Paint['dash'] {
  return /dash/i.test(name) ? 'dashed' : /dot/i.test(name) ? 'dotted' : undefined;
}

export function namesIn(list: string): readonly string[] {
  return list.trim().split(/\s+/);
}

/** The conventions of a format that declares none. */
export const PLAIN: Conventions = {
  appearance: [],
  // A node with no text of its own is known by its id, unless that is only a counter such as `n7`.
  drawsId(node) {
    if (COUNTED_ID.test(writtenIdOf(node))) return false;
    for (const [name, value] of node.attributes) if (value !== '' && OWN_TEXT.test(name)) return false;
    return true;
  },
  shapeOf: node => shapeNamed(textIn(node, 'shape')),
};

/** For formats whose ids only tie edges to nodes, such as a molfile's atom numbers. */
export const NUMBERED: Partial<Conventions> = { ids: 'numbers', drawsId: () => false };
