// What it takes to draw a graph without knowing its format. `meaning/` works these out, for each file alone.
// A field is absent where it would be false or empty.
import type { ArrowShape, Caption, Course, Direction, NodeGeometry, Paint, Point, Shape } from './drawing';
import type { Loose } from './loose-ends';

interface ElementFacts {
  /** One without lines is blank on purpose. */
  caption?: Caption;
  /** The lines of those attributes that the format reads otherwise than they are written. */
  texts?: [name: string, lines: string[]][];
  isHidden?: true;
  /** Its colours are `#rrggbb`. */
  paint?: Paint;
}

export interface NodeFacts extends ElementFacts {
  /** Its type or kind, where the caption is something else. */
  kind?: Caption;
  shape?: Shape;
  /** Without text it is only a dot. */
  isBare?: true;
  /** A group that only steers the layout. */
  isFrameless?: true;
  /** A group that is one of its file's pages. */
  isPage?: true;
  /** The name of the picture that its author sees, and that we lack. */
  icon?: string;
  /** The index of the group that it is drawn in. No group lies in itself by way of others. */
  group?: number;
  geometry?: NodeGeometry;
  /** Its coordinates, as the file has them. */
  place?: Point;
}

export type Arrows = [atSource: ArrowShape | '', atTarget: ArrowShape | ''];

export interface EdgeFacts extends ElementFacts {
  /** What it is drawn as, if not as a line: a group around its target, or a line of its node's text. */
  drawnAs?: 'nesting' | 'label';
  /** Of such a line, the text that it has as a heading. */
  heading?: string;
  /** Absent where its direction alone decides. */
  arrows?: Arrows;
  /** The indices of the groups at whose frames it ends, or -1. */
  endGroups?: [atSource: number, atTarget: number];
  /** The ends at which it is attached to nothing. It is then stored as a loop, and not drawn as one. */
  loose?: Loose;
  course?: Course;
  /** A bond's order where that is not 1. It is 1.5 in an aromatic ring. */
  order?: number;
}

export interface GraphFacts {
  /** The way that its own tools lay it out in layers. */
  direction?: Direction;
  /** Most nodes have a box of their own. */
  hasGeometry?: true;
  /** Present if most nodes have a place of their own: whether y counts upward, and whether it may be in degrees. */
  axes?: { countsUp: boolean; isOnGlobe?: boolean };
  /** Its nodes' texts are the labels of their loops. */
  hasLabelLoops?: true;
  /** Present on a molecule, with the attribute that holds a bond's order. */
  molecule?: { orderName?: string };
  /** The attribute that repeats a node's id, such as `name` in DOT. */
  idAttribute?: string;
}
