// The words in which a format says how its graphs are drawn. Lengths are pixels, with y downward.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export type Direction = 'DOWN' | 'RIGHT' | 'UP' | 'LEFT';

/** A `ring` has two outlines, as an automaton's accepting state does. */
export type Shape = 'box' | 'rounded' | 'oval' | 'ring' | 'diamond' | 'dot' | DrawnShape;

/** The further shapes of drawing programs. `text` has no outline. */
export type DrawnShape =
  | 'text'
  | 'stadium'
  | 'cylinder'
  | 'hexagon'
  | 'slanted'
  | 'trapezoid'
  | 'triangle'
  | 'step'
  | 'document'
  | 'note'
  | 'folder'
  | 'process'
  | 'cloud'
  | 'actor'
  | 'lifeline'
  | 'line';

/** What is drawn at an edge's ends: nothing if empty, `arrow` for any plain arrow, else the format's word for it. */
export type Arrowheads = [atSource: string, atTarget: string];

export const ARROW = 'arrow';

/** The arrowheads that we draw. UML and ER diagrams mean something by all but the first. */
export type ArrowShape =
  'arrow' | 'triangle' | 'diamond' | 'hollow-diamond' | 'dot' | 'circle' | 'crow' | 'bar';

/** An element's own colours and line style. A format gives CSS colours, and `meaning/` checks them. */
export interface Paint {
  fill?: string;
  stroke?: string;
  dash?: 'dashed' | 'dotted';
  isBold?: true;
}

/** A label as its reader sees it. */
export interface Text {
  lines: string[];
  /** A `table` has a title above its rows. A `listing` is set flush left. */
  form?: 'table' | 'listing';
  /** The lines of a table that start a compartment, such as a class's first method. */
  breaks?: number[];
  /** How a table's text is shared among its cells and ports. It is for comparing, not for showing. */
  cells?: string[];
}

/** The text that stands for a node or an edge. */
export interface Caption extends Text {
  /** The attributes that it shows. `ID` is the node's id. */
  from: string[];
}

/** Where a file puts a node. */
export interface NodeGeometry {
  /** It has no area where the file gives a place and no size. */
  box: Box;
  /** The middle of its label, from the corner of the box. */
  labelPlace?: Point;
  fontSize?: number;
  /** Present where the author drew the box as it is to be. It never grows or moves to make room for text. */
  exact?: {
    text: TextFrame;
    /** The title bar of a lane or a table. */
    header?: Box;
    /** What lies behind it shows through. */
    isHollow?: true;
    /** In degrees, clockwise. */
    rotation?: number;
    /** How often its shape is turned clockwise within the box. */
    quarterTurns?: number;
    /** Its author has hidden it, or folded the shape around it. */
    isConcealed?: true;
  };
}

/** The room that a label is set in. The label may overflow it. */
export interface TextFrame {
  box: Box;
  /** -1 for the left or the top, 0 for the middle, 1 for the right or the bottom. */
  align: Point;
  wraps: boolean;
  /** It reads upward. */
  isUpright: boolean;
}

/** Where a file leads an edge. */
export interface Course {
  bends: Point[];
  /** Where it leaves and meets its nodes, from their middles. */
  ports?: [Point, Point];
  isSmooth?: boolean;
  /** Present between nodes with `exact` geometry. */
  exact?: {
    /** From end to end. An end that is not fixed to its node's outline lies inside the node. */
    path: Point[];
    isRounded: boolean;
    isConcealed?: true;
    /** At least one, in the order of their lines in the edge's text. */
    labels: EdgeLabel[];
  };
}

export interface EdgeLabel {
  lines: string[];
  /** How far along the edge it is, from 0 to 1. */
  share: number;
  /** How far it is to the left of the edge there, and how far it was then shifted. */
  aside: number;
  offset?: Point;
}

export function boxAround({ x, y }: Point, width: number, height = width): Box {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

export function boxFromCorner([left, top, width, height]: number[]): Box {
  return { left, top, right: left + width, bottom: top + height };
}

export function between(p: Point, q: Point, share = 0.5): Point {
  return { x: p.x + (q.x - p.x) * share, y: p.y + (q.y - p.y) * share };
}

/** `[1, 2, 3, 4]` is the points (1, 2) and (3, 4). */
export function pointsOf(numbers: number[]): Point[] {
  return numbers.flatMap((x, at) => (at % 2 ? [] : { x, y: numbers[at + 1] }));
}
