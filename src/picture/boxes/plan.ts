// Boxes and links as plain data, before and after a layout.
import type { Direction, NodeGeometry } from '../../graph/drawing';
import type { Side } from '../../graph/side';
import type { Box, Point, Size } from '../geometry';

/** A group's size is that of its heading. */
export interface PlannedBox extends Size {
  /** The group that holds it, which comes earlier in the list. */
  parent?: number;
  isGroup: boolean;
}

export interface PlannedLink {
  source: number;
  target: number;
  label?: Size;
}

export interface LayoutInput {
  boxes: PlannedBox[];
  links: PlannedLink[];
  direction: Direction;
  aspect: number;
}

/** It may start and end anywhere on or in its boxes: the drawing trims it to their shapes. */
export interface Route {
  points: Point[];
  /** The middle of its label. */
  label?: Point;
  /** Where its author gave it several: the middle and the lines of each, as the file on `labelSide` has them. */
  labels?: { centre: Point; lines: string[] }[];
  labelSide?: Side;
  /** How far from a bend it starts to curve. With `Infinity`, its bends are the corners of a curve. */
  bendRadius?: number;
  /** Its author fixed its ends. One that lies outside its box stays there. */
  isExact?: true;
}

export interface TextSetting {
  scale: number;
  /** From the middle of its box. */
  shift?: Point;
  /** With its boxes from the middle of the node's. */
  exact?: NodeGeometry['exact'];
}

/** In the order of the plan. */
export interface Layout {
  boxes: Box[];
  routes: Route[];
  /** For each box, where its text is not set as usual. */
  settings?: (TextSetting | undefined)[];
  /** All is where its author put it, so links may cross boxes and are drawn over them. */
  isExact?: true;
}

/** How far from a bend a laid-out link starts to curve. */
export const WIDE_BEND = 36;

/** Between a group's border and its members. */
export const GROUP_PADDING = 8;

/** The groups around a box, from the inside out. */
export function groupsAround(boxes: Pick<PlannedBox, 'parent'>[], box: number): number[] {
  const groups: number[] = [];
  for (let at = boxes[box].parent; at !== undefined; at = boxes[at].parent) groups.push(at);
  return groups;
}

/** The room that a group needs for a member. */
export function roomFor({ left, top, right, bottom }: Box, heading: Size): Box {
  return {
    left: left - GROUP_PADDING,
    top: top - Math.max(GROUP_PADDING, heading.height),
    right: right + GROUP_PADDING,
    bottom: bottom + GROUP_PADDING,
  };
}
