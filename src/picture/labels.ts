// The text that the picture draws for an element: its caption, or the attribute that the user has picked.
import { describeValue } from '../diff/describe';
import type { Caption } from '../graph/drawing';
import type { ElementKind } from '../graph/graph';
import type { Side } from '../graph/side';
import { linesOf } from '../graph/text';
import { abridge } from '../graph/wording';
import type { Union } from './union';

/** The user's choices: an attribute's name after a dot, `BY_ID` or `NO_LABEL`. */
export type LabelChoices = Partial<Record<ElementKind, string>>;

export const [BY_ID, NO_LABEL] = ['id', 'none'];

const MAX_LABEL_LENGTH = 28;
/** In a drawing with more nodes than this at places of their own, ids are clutter. */
const MAX_PLACED_IDS = 30;
const NO_CAPTION: Caption = { lines: [], from: [] };

/** An element's label on a side, or on the other if it has only that. */
export function labelAt(
  union: Union,
  at: number,
  preferred: Side,
  labels: LabelChoices,
  fallsBackToId = true,
): Caption {
  const choice = labels[union.operations[at].element];
  const { id, caption, texts, attributes } = union.elementAt(at, preferred);
  const byId = id === undefined ? NO_CAPTION : { lines: [id], from: [] };
  if (choice === NO_LABEL) return NO_CAPTION;
  if (choice === BY_ID) return byId;
  if (choice === undefined) {
    const { axes, nodes } = union.snapshot[union.anyAddressOf(at, preferred).side];
    return caption ?? (fallsBackToId && !(axes && nodes.length > MAX_PLACED_IDS) ? byId : NO_CAPTION);
  }
  const [name, value] = attributes.find(([each]) => each === choice.slice(1)) ?? [];
  if (name === undefined) return fallsBackToId ? byId : NO_CAPTION;
  if (caption?.from[0] === name) return caption;
  const lines = texts?.find(([each]) => each === name)?.[1];
  return {
    lines: lines ?? (typeof value === 'string' ? linesOf(value) : [describeValue(value!)]),
    from: [name],
  };
}

/** A node's kind or type, to go under a name that the user has not chosen. */
export function kindOf(union: Union, at: number, side: Side, labels: LabelChoices): Caption {
  return (labels.node === undefined && union.elementAt(at, side).kind) || NO_CAPTION;
}

/** Whether an edge's label was written to be seen, or was asked for. Others show only where there is room. */
export function isLabelWanted(union: Union, edge: number, side: Side, labels: LabelChoices): boolean {
  return (
    labels.edge !== undefined || /label$|^name$/i.test(union.elementAt(edge, side).caption?.from[0] ?? '')
  );
}

/** The label on one short line. */
export function labelOf(union: Union, at: number, side: Side, labels: LabelChoices): string {
  const text = labelAt(union, at, side, labels).lines.join(' ');
  // A long path says the most at its end.
  const telling =
    text.length > MAX_LABEL_LENGTH && !/\s/.test(text) ? (/[#/\\]([^#/\\]+)$/.exec(text)?.[1] ?? text) : text;
  return abridge(telling, MAX_LABEL_LENGTH);
}
