// The lines of text in a box or on a link, for both graphs at once.
import { diffArrays } from 'diff';
import type { Caption, NodeGeometry } from '../../graph/drawing';
import { SIDES } from '../../graph/side';
import { describeChange } from '../../diff/describe';
import { abridge, plural } from '../../graph/wording';
import type { Side } from '../../protocol/diff-view';
import type { SheetRequest } from '../sheet';
import type { Union } from '../union';
import type { Size } from '../geometry';
import { kindOf, labelAt, type LabelChoices } from '../labels';
import { markOf } from '../viewpoint';

/** A `note` says what else changed, and `minor` is a node's kind or a count. */
export type RowKind = 'plain' | 'title' | 'minor' | 'note';

export interface TextRow {
  text: string;
  kind: RowKind;
  /** The element that it belongs to: the box's own, or a loop that labels it. */
  at: number;
  /** The one side that has it. */
  only?: Side;
  /** The side whose wording it is, where the two differ in a way that is not marked. */
  variant?: Side;
  /** It starts a compartment, and has a line above it. */
  isRuled?: boolean;
  /** The part in which it differs from the line that it replaces, in pixels from its start. */
  stress?: [from: number, to: number];
  width: number;
}

export interface Text extends Size {
  rows: TextRow[];
  /** Set flush left under a title, as a table or a listing is. */
  isListing: boolean;
}

type Line = Omit<TextRow, 'width' | 'stress'>;

/** As boxes.css has them. */
export const FONTS: Record<RowKind, string> = {
  plain: '13px',
  title: '600 13px',
  minor: '11px',
  note: '11px',
};
export const ROW_HEIGHTS: Record<RowKind, number> = { plain: 15, title: 16, minor: 13, note: 13 };
/** The room for a changed line's sign. */
export const GUTTER = 11;

const MAX_ROWS = 14;
const MAX_EXPANDED_ROWS = 200;
const MAX_NOTES = 3;
const MAX_CENTRED_LINES = 5;
/** In characters. */
const MAX_WIDTH = { prose: 32, listing: 72, note: 36 };
const MAX_LINE_LENGTH = 400;

export function heightOf(rows: TextRow[]): number {
  return rows.reduce((sum, { kind }) => sum + ROW_HEIGHTS[kind], 0);
}

/** How much larger than ours the author's text is. */
export function exactScale({ fontSize = 12 }: NodeGeometry): number {
  return Math.max(0.2, Math.min(8, fontSize / 13));
}

export class Typesetter {
  private readonly union: Union;
  private readonly labels: LabelChoices;
  private readonly options: { showsWholeText: boolean; keepsAuthorsLines: boolean };
  private readonly rulers: Record<string, (text: string) => number>;

  constructor({ union, labels, showsWholeText, tools }: SheetRequest, keepsAuthorsLines: boolean) {
    this.union = union;
    this.labels = labels;
    this.options = { showsWholeText, keepsAuthorsLines };
    this.rulers = Object.fromEntries(
      Object.entries(FONTS).map(([kind, font]) => [kind, tools.rulerFor(font)]),
    );
  }

  /** Whether a side's text of a node is set flush left. */
  isListing(at: number, loops: number[], side: Side): boolean {
    const { lines, form } = this.caption(at, side);
    const own = loops.filter(loop => this.union.addressOf(loop, side));
    return (!!form && lines.length > 1) || lines.length + own.length > MAX_CENTRED_LINES;
  }

  /** `remarks` follow the node's own text. */
  node(at: number, loops: number[], remarks: [RowKind, string][]): Text {
    const own = [...this.linesOf(at, 'plain', side => this.label(at, side)), ...this.loopLines(at, loops)];
    const hasTitle = own.length > 1 && SIDES.some(side => this.caption(at, side).form === 'table');
    const isListing = SIDES.some(side => this.isListing(at, loops, side));
    if (hasTitle) {
      for (const side of SIDES) {
        const first = own.find(({ only, variant }) => (only ?? variant ?? side) === side);
        if (first) first.kind = 'title';
        const lines = own.filter(({ only, variant }) => (only ?? variant ?? side) === side);
        // Where a line replaces a compartment's first, the rule goes above the two.
        for (const start of this.caption(at, side).breaks ?? [])
          if (lines[start] && !(lines[start].only && own[own.indexOf(lines[start]) - 1]?.isRuled))
            lines[start].isRuled = true;
      }
    }
    // A box whose size the author chose has no room for more.
    const { box } = this.union.elementAt(at, 'second').geometry ?? {};
    const kinds =
      this.options.keepsAuthorsLines && box?.left !== box?.right
        ? []
        : this.linesOf(at, 'minor', side => kindOf(this.union, at, side, this.labels).lines);
    const rest = remarks.map(([kind, text]) => ({ at, kind, text }));
    return this.set(
      [...this.shortened(own), ...kinds, ...this.notes(at, kinds.length > 0), ...rest],
      isListing,
      this.roomOf(at),
    );
  }

  heading(at: number, remarks: [RowKind, string][]): Text {
    const lines = this.linesOf(at, 'title', side => this.label(at, side));
    const rest = remarks.map(([kind, text]) => ({ at, kind, text }));
    return this.set([...this.shortened(lines), ...this.notes(at), ...rest], true, this.roomOf(at));
  }

  edge(at: number, isLabelled: (side: Side) => boolean): Text {
    const lines = this.linesOf(at, 'minor', side => (isLabelled(side) ? this.label(at, side) : []));
    // Between boxes that cannot make room, a note would cover what it is about.
    const isCramped = this.options.keepsAuthorsLines && this.union.elementAt(at, 'second').course?.exact;
    return this.set([...this.shortened(lines), ...(isCramped ? [] : this.notes(at))], false);
  }

  /** In pixels of our text, the width at which the author's program breaks a node's lines. */
  private roomOf(at: number): number | undefined {
    const { geometry } = this.union.elementAt(at, 'second');
    if (!this.options.keepsAuthorsLines || !geometry?.exact) return undefined;
    const { box, wraps, isUpright } = geometry.exact.text;
    return wraps
      ? (isUpright ? box.bottom - box.top : box.right - box.left) / exactScale(geometry)
      : Infinity;
  }

  /** Where loops are the labels, a node without any has no text. */
  private caption(at: number, preferred: Side): Caption {
    const { union, labels, options } = this;
    const { hasLabelLoops } = union.snapshot[union.anyAddressOf(at, preferred).side];
    const showsId = !options.keepsAuthorsLines && !(hasLabelLoops && labels.node === undefined);
    return labelAt(union, at, preferred, labels, showsId);
  }

  private label(at: number, side: Side): string[] {
    return this.caption(at, side).lines;
  }

  /** The lines of both sides, merged. */
  private linesOf(at: number, kind: RowKind, read: (side: Side) => string[]): Line[] {
    const [before, after] = SIDES.map(read);
    const lines = (texts: string[], rest?: Partial<Line>): Line[] =>
      texts.map(text => ({ text, kind, at, ...rest }));
    if (before.join('\n') === after.join('\n')) return lines(after);
    if (markOf(this.union, at) === 'unchanged')
      return [...lines(before, { variant: 'first' }), ...lines(after, { variant: 'second' })];
    const parts = diffArrays(before, after, { maxEditLength: 2 * MAX_EXPANDED_ROWS });
    if (!parts) return [...lines(before, { only: 'first' }), ...lines(after, { only: 'second' })];
    return parts.flatMap(({ value, added, removed }) =>
      lines(value, { only: added ? 'second' : removed ? 'first' : undefined }),
    );
  }

  /** Headings come first. A changed line is shown as it is written. */
  private loopLines(node: number, loops: number[]): Line[] {
    const { union } = this;
    const lines = loops.flatMap(at => {
      const sides = SIDES.filter(side => union.addressOf(at, side));
      const isOwnChange = sides.length === 1 && union.status[at] !== union.status[node];
      const read = (side: Side): string[] => {
        const { drawnAs, caption } = union.elementAt(at, side);
        return (drawnAs === 'label' && caption?.lines) || [];
      };
      return this.linesOf(at, 'plain', read).map((line): Line => {
        const heading = !line.only && !isOwnChange && union.elementAt(at, line.variant ?? 'second').heading;
        return {
          ...line,
          ...(heading && { text: heading, kind: 'title' }),
          ...(isOwnChange && { only: sides[0] }),
        };
      });
    });
    return lines.sort((p, q) => Number(q.kind === 'title') - Number(p.kind === 'title'));
  }

  /** The changes that the text does not show. */
  private notes(at: number, showsKind = false): Line[] {
    const { union, labels } = this;
    const { kind, changes } = union.operations[at];
    if (kind !== 'substitute') return [];
    const shown = SIDES.flatMap(side => [
      ...labelAt(union, at, side, labels).from,
      ...(showsKind ? kindOf(union, at, side, labels).from : []),
    ]);
    // A new label says enough, without the new id that goes with it.
    const { idAttribute } = union.snapshot.second;
    if (idAttribute && changes.some(({ name }) => shown.includes(name))) shown.push(idAttribute);
    const rest = changes.filter(({ name, appearance }) => !appearance && !shown.includes(name));
    const max = at < union.nodeCount ? MAX_NOTES : 1;
    const texts = rest
      .slice(0, max)
      .map(change =>
        abridge(describeChange({ ...change, name: change.shortName ?? change.name }, kind, 18), 48),
      );
    if (rest.length > max) texts.push(`and ${rest.length - max} more`);
    return texts.map(text => ({ text, kind: 'note', at }));
  }

  /** A long text keeps its start and its changed lines, with a line to either side of them. */
  private shortened(lines: Line[]): Line[] {
    const variants = SIDES.map(side => lines.filter(({ variant }) => variant === side));
    if (variants.every(own => own.length) && variants.flat().length === lines.length)
      return variants.flatMap(own => this.shortened(own));
    const max =
      this.options.showsWholeText || (lines.length && this.roomOf(lines[0].at))
        ? MAX_EXPANDED_ROWS
        : MAX_ROWS;
    if (lines.length <= max) return lines;
    const changed = [...lines.keys()].filter(row => lines[row].only);
    const kept = new Set([0, ...changed.slice(0, 2 * max)]);
    for (const row of [...changed.flatMap(each => [each - 1, each + 1]), ...lines.keys()])
      if (kept.size < max - 2 && lines[row]) kept.add(row);
    const shortened: Line[] = [];
    for (let row = 0; row < lines.length;) {
      let end = row;
      while (end < lines.length && !kept.has(end)) end++;
      const left = lines.slice(row, end);
      if (left.length < 2) shortened.push(lines[row++]);
      else {
        const changes = left.filter(({ only }) => only).length;
        const text = `… ${plural(left.length, 'more line')}${changes ? `, ${changes} changed` : ''}`;
        shortened.push({ text, kind: 'minor', at: lines[0].at, variant: lines[0].variant });
        row = end;
      }
    }
    return shortened;
  }

  private set(lines: Line[], isListing: boolean, room?: number): Text {
    const maxWidth = isListing || this.options.keepsAuthorsLines ? MAX_WIDTH.listing : MAX_WIDTH.prose;
    const rows = lines.flatMap(line =>
      (room === undefined || line.kind === 'note'
        ? wrapped(abridge(line.text, MAX_LINE_LENGTH), line.kind === 'note' ? MAX_WIDTH.note : maxWidth)
        : wrappedTo(abridge(line.text, 5 * MAX_LINE_LENGTH), room, this.rulers[line.kind])
      ).map((text, piece): TextRow => ({
        ...line,
        isRuled: line.isRuled && !piece,
        text,
        width: this.rulers[line.kind](text),
      })),
    );
    this.stressDifferences(rows);
    const gutters = rows.some(({ only }) => only) ? (isListing ? 1 : 2) : 0;
    return {
      rows,
      isListing,
      width: Math.ceil(rows.reduce((max, { width }) => Math.max(max, width), 0) + gutters * GUTTER),
      height: Math.max(...SIDES.map(side => heightOf(rows.filter(({ variant = side }) => variant === side)))),
    };
  }

  /** Where so many old lines give way to as many new ones, finds the words in which each pair differs. */
  private stressDifferences(rows: TextRow[]): void {
    const runFrom = (start: number, side: Side): number => {
      let end = start;
      while (rows[end]?.only === side) end++;
      return end - start;
    };
    for (let start = 0; start < rows.length; start++) {
      const count = runFrom(start, 'first');
      if (count && runFrom(start + count, 'second') === count)
        for (let row = start; row < start + count; row++) this.stress(rows[row], rows[row + count]);
      start += Math.max(0, count - 1);
    }
  }

  private stress(...pair: [TextRow, TextRow]): void {
    const [p, q] = pair.map(({ text }): string[] => text.match(/[\p{L}\p{N}]+|[^]/gu) ?? []);
    const minLength = Math.min(p.length, q.length);
    let [head, tail] = [0, 0];
    while (head < minLength && p[head] === q[head]) head++;
    while (head + tail < minLength && p.at(-1 - tail) === q.at(-1 - tail)) tail++;
    if (!head && !tail) return;
    [p, q].forEach((words, side) => {
      const widthTo = (end: number): number => this.rulers[pair[side].kind](words.slice(0, end).join(''));
      pair[side].stress = [widthTo(head), widthTo(words.length - tail)];
    });
  }
}

/** Breaks at blanks, as a browser does. */
function wrappedTo(text: string, room: number, ruler: (text: string) => number): string[] {
  const lines: string[] = [];
  for (const word of room === Infinity ? [text] : text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && ruler(longer) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Breaks at blanks. A word is cut only if it is far too long, and then after a sign if it has one. */
function wrapped(text: string, maxWidth: number): string[] {
  const lines: string[] = [];
  let rest = text;
  while (rest.length > 1.25 * maxWidth) {
    const blank = rest.lastIndexOf(' ', maxWidth);
    if (blank < maxWidth / 4 && rest.length <= MAX_WIDTH.listing) break;
    const head = rest.slice(0, blank < maxWidth / 4 ? MAX_WIDTH.listing : blank);
    const whole = head.replace(/[\ud800-\udbff]$/, '');
    const line = blank < maxWidth / 4 ? (/^.{20,}[^\p{L}\p{N}]/u.exec(whole)?.[0] ?? whole) : whole;
    lines.push(line.trimEnd());
    rest = rest.slice(line.length).trimStart();
  }
  return [...lines, rest];
}
