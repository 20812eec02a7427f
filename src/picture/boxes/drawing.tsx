import type { JSX } from 'preact';
import type { Status } from '../../diff/describe';
import { memoised } from '../../graph/collections';
import { SIDES } from '../../graph/side';
import type { Side } from '../../protocol/diff-view';
import { drawArrowheads } from '../arrowheads';
import { paintAt, UNPAINTED, type Painted } from '../paint';
import type { Union } from '../union';
import {
  along,
  angleOf,
  centreOf,
  distance,
  encloses,
  polar,
  sizeOf,
  written,
  type Point,
} from '../geometry';
import { Glyph, GLYPH_RADIUS } from '../glyph';
import type { PaneView } from '../sheet';
import { looksFrom, tooltipOf, type Look, type Viewpoint } from '../viewpoint';
import { ExactText } from './exact-text';
import { FOLD_WIDTH, GLYPH_WIDTH, markOfBlock, type Figure } from './figure';
import { rowsByLabel } from './link-labels';
import { strokeOf, type Stroke } from './link-path';
import type { Layout } from './plan';
import { Rows, rowsSeen, type SeenRow } from './rows';
import { outlineOf, type Outline } from './shapes';
import { heightOf, type TextRow } from './text';

const SHORT_LINE = 44;

/** Draws a figure in a layout. What no viewpoint changes is worked out once. */
export function boxPainter(figure: Figure, layout: Layout): (view: PaneView) => JSX.Element {
  const shapes = shapesOf(figure, layout);
  return view => new Painter(figure, layout, shapes, view).all();
}

interface Shapes {
  outlines(side: Side): Outline[];
  strokes(side: Side): Stroke[];
  /** The boxes that the author drew behind others, the largest first. */
  backgrounds: number[];
}

function shapesOf({ union, blocks, links }: Figure, { boxes, routes, settings, isExact }: Layout): Shapes {
  const outlines = memoised((side: Side) =>
    blocks.map(({ shapes, text }, at) => {
      const scale = settings?.[at]?.scale ?? 1;
      return outlineOf(
        shapes[side],
        boxes[at],
        { width: text.width * scale, height: text.height * scale },
        settings?.[at]?.exact,
      );
    }),
  );
  const strokes = memoised((side: Side) =>
    links.map(({ at: edge, source, target, arrows }, at) =>
      strokeOf(
        routes[at],
        outlines(side)[source],
        outlines(side)[target],
        arrows[side],
        union.elementAt(edge, side).loose,
      ),
    ),
  );
  const leaves = [...blocks.keys()].filter(at => !blocks[at].isGroup);
  const widthOf = (at: number): number => sizeOf(boxes[at]).width;
  const holds = (at: number, other: number): boolean =>
    widthOf(at) > widthOf(other) &&
    encloses(boxes[at], boxes[other]) &&
    blocks[other].sides.some(side => blocks[at].sides.includes(side));
  const backgrounds = (isExact ? [...blocks.keys()] : leaves)
    .filter(
      at =>
        blocks[at].isGroup ||
        (isExact ? blocks.some((_, other) => holds(at, other)) : leaves.some(other => holds(at, other))),
    )
    .sort((p, q) => widthOf(q) - widthOf(p));
  return { outlines, strokes, backgrounds };
}

/** The side whose groups hold the nodes that move. On the path, they move once the deletions are done. */
function groupingSide({ steps, status }: Union, viewpoint: Viewpoint): Side {
  if (typeof viewpoint !== 'number') return viewpoint === 'first' ? 'first' : 'second';
  return !viewpoint || status[steps[viewpoint - 1]] === 'deleted' ? 'first' : 'second';
}

interface SeenBlock {
  index: number;
  side: Side;
  status: Status;
  rows: SeenRow[];
  /** In the overlay, the place that a node has left for another group. */
  isVacated: boolean;
}

interface SeenLink {
  index: number;
  side: Side;
  status: Status;
}

/** Where both sides show, an element that one of them hides is drawn. */
function isHiddenIn({ side, showsBoth }: Look, isHidden: Record<Side, boolean>): boolean {
  return showsBoth ? SIDES.every(each => isHidden[each]) : isHidden[side];
}

/** On a short line a sign would hide the arrow, so there it stands to one side. */
function besideIfShort(points: Point[]): Point {
  const [from, to, middle] = [points[0], points.at(-1)!, along(points, 0.5)];
  const isShort = points.length < 4 && distance(from, to) < SHORT_LINE;
  return isShort ? polar(middle, angleOf(from, to) - Math.PI / 2, 2 * GLYPH_RADIUS) : middle;
}

/** Draws a figure from one viewpoint. */
class Painter {
  private readonly lookOf: (at: number) => Look | undefined;
  private readonly grouping: Side;
  private readonly selectedBlocks: number[];
  private readonly highlightedBlocks: Set<number>;

  constructor(
    private readonly figure: Figure,
    private readonly layout: Layout,
    private readonly shapes: Shapes,
    private readonly view: Pick<PaneView, 'viewpoint' | 'selected' | 'highlighted' | 'fresh' | 'isPlain'>,
  ) {
    const { union, links } = figure;
    const { viewpoint, selected } = view;
    this.lookOf = looksFrom(union, viewpoint);
    this.grouping = groupingSide(union, viewpoint);
    // A membership is selected in its member, and a label's loop in its node.
    const isBlock = selected !== undefined && !links.some(({ at }) => at === selected);
    this.selectedBlocks = isBlock ? figure.blocksOf(union.endsOf(selected).at(-1)!) : [];
    const drawn = new Set(links.map(({ at }) => at));
    this.highlightedBlocks = new Set(
      [...(view.highlighted ?? [])].flatMap(at =>
        drawn.has(at) ? [] : figure.blocksOf(union.endsOf(at).at(-1)!),
      ),
    );
  }

  all(): JSX.Element {
    const { blocks, links } = this.figure;
    const { backgrounds } = this.shapes;
    const seen = blocks.flatMap((_, index) => this.seenBlock(index) ?? []);
    const frames = seen.filter(({ index }) => blocks[index].isGroup);
    const behind = backgrounds.flatMap(at => seen.filter(({ index }) => index === at));
    const lines = links
      .flatMap((_, index) => this.seenLink(index) ?? [])
      .sort((p, q) => Number(p.status !== 'unchanged') - Number(q.status !== 'unchanged'));
    if (this.layout.isExact)
      return (
        <g class="boxes exact">
          {[...behind, ...seen.filter(block => !behind.includes(block))].map(block => this.block(block))}
          {lines.map(link => this.link(link))}
          {frames.map(block => this.frameHeading(block))}
          {lines.flatMap(link => this.linkLabels(link))}
        </g>
      );
    return (
      <g class="boxes">
        {[...frames, ...behind].map(block => this.block(block))}
        {lines.map(link => this.link(link))}
        {frames.map(block => this.frameHeading(block))}
        {lines.flatMap(link => this.linkLabels(link))}
        {seen
          .filter(block => !blocks[block.index].isGroup && !behind.includes(block))
          .map(block => this.block(block))}
      </g>
    );
  }

  private seenBlock(index: number): SeenBlock | undefined {
    const { union, blocks } = this.figure;
    const { viewpoint } = this.view;
    const block = blocks[index];
    const look = this.lookOf(block.at);
    if (!look || (isHiddenIn(look, block.isHidden) && !this.selectedBlocks.includes(index))) return undefined;
    const isVacated =
      union.operations[block.at].kind === 'substitute' && !block.sides.includes(this.grouping);
    if (isVacated && viewpoint !== 'overlay') return undefined;
    const isOnPath = typeof viewpoint === 'number';
    const isMarked = !isOnPath || (block.hasMoved && this.grouping === 'second');
    const status = isMarked ? markOfBlock(block, look.status) : look.status;
    return { index, side: look.side, status, isVacated, rows: rowsSeen(block.text, this.lookOf, isMarked) };
  }

  private seenLink(index: number): SeenLink | undefined {
    const { at, only = this.grouping, isHidden } = this.figure.links[index];
    const look = only === this.grouping && this.lookOf(at);
    if (!look || (isHiddenIn(look, isHidden) && at !== this.view.selected)) return undefined;
    return { index, side: look.side, status: look.status };
  }

  private classOf(at: number, ...names: (string | false)[]): string {
    return [...names, this.view.fresh.has(at) && 'fresh'].filter(Boolean).join(' ');
  }

  private paintOf(at: number, side: Side): Painted {
    return this.view.isPlain ? UNPAINTED : paintAt(this.figure.union, at, side);
  }

  private block(seen: SeenBlock): JSX.Element {
    const { index, side, status, isVacated } = seen;
    const { at, isGroup, isFolded, shapes } = this.figure.blocks[index];
    const { path, box } = this.shapes.outlines(side)[index];
    const isSelected = this.selectedBlocks.includes(index);
    const { classes, style } = this.paintOf(at, side);
    return (
      <g
        key={`block ${index}`}
        class={this.classOf(
          at,
          isGroup ? 'frame' : 'node',
          status,
          isSelected ? 'selected' : this.highlightedBlocks.has(index) && 'highlighted',
          isVacated && 'vacated',
          shapes[side] === 'text' && 'unframed',
          !!this.layout.settings?.[index]?.exact?.isHollow && 'hollow',
          ...classes,
        )}
        style={style}
        data-at={at}
        transform={`translate(${written(centreOf(box))})`}
      >
        <title>{tooltipOf(this.figure.union, at)}</title>
        <path class="halo" d={path} />
        <path class="shape" d={path} data-shape={shapes[side]} />
        {isFolded ? this.heading(seen) : !isGroup && this.text(seen)}
        {!isGroup && this.glyph(seen)}
      </g>
    );
  }

  private text({ index, rows, side }: SeenBlock): JSX.Element {
    const { at, text, isGroup } = this.figure.blocks[index];
    const setting = this.layout.settings?.[index];
    if (setting?.exact) {
      const { union } = this.figure;
      const { icon } = union.elementAt(at, side);
      const titles = SIDES.flatMap(
        each => union.elementAt(at, each).texts?.find(([name]) => name === 'label')?.[1] ?? [],
      );
      return (
        <ExactText
          {...{ rows, text, setting, titles }}
          size={sizeOf(this.layout.boxes[index])}
          icon={isGroup ? undefined : icon}
        />
      );
    }
    const { scale = 1, shift } = this.layout.settings?.[index] ?? {};
    const { width, height } = sizeOf(this.layout.boxes[index]);
    const top = !shift && this.shapes.backgrounds.includes(index) ? 4 - height / 2 / scale : undefined;
    return (
      <g
        transform={
          scale === 1 && !shift
            ? undefined
            : `translate(${written(shift ?? { x: 0, y: 0 })}) scale(${scale.toFixed(2)})`
        }
      >
        <Rows {...{ rows, text, top }} span={Math.min(width / scale - 4, text.width + 8)} />
      </g>
    );
  }

  private glyph({ index, side, status, isVacated }: SeenBlock): JSX.Element | false {
    const { width, height } = sizeOf(this.layout.boxes[index]);
    const isFaint = status === 'unchanged';
    if (isVacated || (isFaint && !this.paintOf(this.figure.blocks[index].at, side).differs)) return false;
    return (
      <Glyph
        status={isFaint ? 'changed' : status}
        isFaint={isFaint}
        at={{ x: width / 2 - 1, y: -height / 2 }}
      />
    );
  }

  /** Apart from its frame, so that it lies over the links. */
  private frameHeading(seen: SeenBlock): JSX.Element {
    const { index, status } = seen;
    return (
      <g
        key={`heading ${index}`}
        class={`frame-heading ${status}`}
        data-at={this.figure.blocks[index].at}
        transform={`translate(${written(centreOf(this.layout.boxes[index]))})`}
      >
        {this.layout.settings?.[index]?.exact
          ? [this.text(seen), this.heading({ ...seen, rows: [] })]
          : this.heading(seen)}
        {this.glyph(seen)}
      </g>
    );
  }

  private heading({ index, rows }: SeenBlock): JSX.Element {
    const { at, text, isFolded } = this.figure.blocks[index];
    const { width, height } = sizeOf(this.layout.boxes[index]);
    return (
      <g transform={`translate(${written({ x: FOLD_WIDTH + 4 - width / 2, y: 4 - height / 2 })})`}>
        <Rows rows={rows} text={text} left={0} top={0} />
        <g class="fold" data-fold={at} transform={`translate(${-FOLD_WIDTH / 2} 8)`}>
          <title>{isFolded ? 'Unfold' : 'Fold'} the group (F)</title>
          <rect x={-10} y={-10} width={20} height={20} rx={3} />
          <path d={isFolded ? 'M-2-4 2 0-2 4' : 'M-4-2 0 2 4-2'} />
        </g>
      </g>
    );
  }

  private hasGlyph({ index, status }: SeenLink): boolean {
    return status !== 'unchanged' && this.figure.links[index].hasGlyph;
  }

  private link(seen: SeenLink): JSX.Element {
    const { index, status } = seen;
    const { at, source, target } = this.figure.links[index];
    const { points, path, arrows } = this.shapes.strokes(seen.side)[index];
    const { classes, style, differs } = this.paintOf(at, seen.side);
    const isNear = [source, target].some(end => this.selectedBlocks.includes(end));
    return (
      <g
        key={`link ${index}`}
        class={this.classOf(
          at,
          'edge',
          status,
          at === this.view.selected ? 'selected' : !!this.view.highlighted?.has(at) && 'highlighted',
          isNear && 'near',
          ...classes,
        )}
        style={style}
        data-at={at}
      >
        <title>{tooltipOf(this.figure.union, at)}</title>
        <path class="halo" d={path} />
        <path class="line" d={path} />
        {drawArrowheads(arrows)}
        {differs && status === 'unchanged' && <Glyph status="changed" isFaint at={along(points, 0.35)} />}
        {this.hasGlyph(seen) && !this.layout.routes[index].label && (
          <Glyph status={status} at={besideIfShort(points)} />
        )}
      </g>
    );
  }

  private linkLabels(seen: SeenLink): JSX.Element[] {
    const { index, status } = seen;
    const { at, text: whole, label, hasGlyph: hasRoomForGlyph } = this.figure.links[index];
    const route = this.layout.routes[index];
    if (!route.label || !label) return [];
    const widthOf = (rows: TextRow[]): number => Math.max(0, ...rows.map(({ width }) => width));
    return rowsByLabel(rowsSeen(whole, this.lookOf, false), route).map(({ centre, rows }, nth) => {
      const hasGlyph = hasRoomForGlyph && !nth;
      const spare = route.labels ? widthOf(whole.rows) - widthOf(rows) : 0;
      const text = { ...whole, width: whole.width - spare };
      const width = label.width - spare - (hasRoomForGlyph && nth ? GLYPH_WIDTH : 0);
      const height = heightOf(rows);
      const corner = rows.length ? { x: (GLYPH_WIDTH - width) / 2 + 1, y: 0 } : { x: 0, y: 0 };
      return (
        <g
          key={`label ${index} ${nth}`}
          class={`link-label ${status}`}
          data-at={at}
          transform={`translate(${written(centre)})`}
        >
          {rows.length > 0 && <rect x={-width / 2} y={-height / 2} {...{ width, height }} rx={3} />}
          <Rows rows={rows} text={text} left={(hasGlyph ? GLYPH_WIDTH / 2 : 0) - text.width / 2} />
          {!nth && this.hasGlyph(seen) && <Glyph status={status} at={corner} />}
        </g>
      );
    });
  }
}
