// What every style of picture takes and gives.
import type { JSX } from 'preact';
import type { Status } from '../diff/describe';
import type { Direction } from '../graph/drawing';
import type { RunLayout } from './layouts';
import type { Union } from './union';
import type { Shown } from './folding';
import type { Box, Point, Size } from './geometry';
import type { LabelChoices } from './labels';
import type { Viewpoint } from './viewpoint';

export type Style = 'diagram' | 'drawn' | 'network';

export type { Direction };

/** What the picture needs of the place where it is made. */
export interface Tools {
  /** Measures text as it will be set. `font` is its weight and size, such as `600 13px`. */
  rulerFor(font: string): (text: string) => number;
  runLayout: RunLayout;
}

export interface SheetRequest {
  tools: Tools;
  union: Union;
  shown: Shown;
  /** The nodes of the groups that the user has folded. */
  foldedGroups: Set<number>;
  labels: LabelChoices;
  /** The room's width over its height. */
  aspect: number;
  isFlipped: boolean;
  /** What is not shown is to be drawn behind the rest. */
  isMap: boolean;
  /** The user's choice, in place of the file's. */
  direction?: Direction;
  showsWholeText: boolean;
}

/** What one pane asks of a sheet. */
export interface PaneView {
  viewpoint: Viewpoint;
  scale: number;
  size: Size;
  selected?: number;
  /** Further elements that a selected row tells of. */
  highlighted?: Set<number>;
  fresh: Set<number>;
  /** Leave the files' own colours and line styles out. */
  isPlain?: boolean;
}

/** The union, laid out. Its lengths are pixels at a scale of 1. */
export interface Sheet {
  style: Style;
  union: Union;
  /** The same object for as long as nodes keep their places. */
  layout: object;
  extent: Box;
  /** Where the two sides together cover other ground than the overlay. */
  extentOfSides?: Box;
  /** Pixels of the screen that it needs around its extent. */
  margin: Size;
  /** The least scale at which its elements can be made out, and the most that fitting gives it. */
  legibleScale: number;
  largestScale: number;
  /** Where it is too large to be read whole, it opens on its changes at this scale or more. */
  minOpeningScale: number;
  /** All of it grows and shrinks with the zoom. Otherwise it draws itself at the scale, with marks of one size. */
  isScaled: boolean;
  /** Its nodes and its changes in outline. An edge's spot is its middle, and its `span` takes in its ends. */
  spots: { box: Box; span?: Box; status: Status }[];
  /** The nodes have kept their places, but laying out again would give a better picture. */
  isUntidy: boolean;
  boundsOf(at: number): Box | undefined;
  /** The element at a point, where not all are drawn one by one. */
  elementNear?(point: Point, reach: number): number | undefined;
  /** SVG elements as plain objects. Their classes say what they are, and a style sheet how they look. */
  draw(view: PaneView): JSX.Element;
}

/** Makes one style's sheets, and remembers places from each to the next. Long layouts come as promises. */
export type Sheets = (request: SheetRequest) => Sheet | Promise<Sheet>;
