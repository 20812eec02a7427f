import { useEffect, useRef } from 'preact/hooks';
import { useRemembered } from '../../shared/host';
import {
  boxAround,
  centreOf,
  encloses,
  hullOf,
  sizeOf,
  widened,
  type Box,
  type Point,
  type Size,
} from '../../../picture/geometry';
import type { Sheet, Style } from '../../../picture/sheet';

/** The point of the sheet in the middle of each pane, and the pixels to a unit of it. */
interface View extends Point {
  scale: number;
}

/** One camera serves all panes, which is what links them. */
export interface Camera extends View {
  /** The part of the sheet that a pane shows. */
  window: Box;
  pan(dx: number, dy: number): void;
  /** `around` is in pixels from the middle of a pane. */
  zoom(factor: number, around?: Point): void;
  centreOn(point: Point): void;
  /** Shows the whole sheet. */
  fit(): void;
  /** Moves only if the box is out of sight, or too small to make out. */
  bringIntoView(box: Box): void;
}

/** A view saved without a style is from when Network was the only one. */
type Choice = (View & { style?: Style }) | 'whole' | null;

const MAX_OPENING_SCALE = 0.9;
const MAX_TRIED_SPOTS = 100;

export function useCamera(sheet: Sheet | undefined, pane: Size, opensWhole = false): Camera {
  const [stored, choose] = useRemembered<Choice>('camera', null);
  // The user's view of one layout means nothing in the next.
  const layoutSeen = useRef<object>();
  const isOutdated = !!sheet && !!layoutSeen.current && layoutSeen.current !== sheet.layout;
  const chosen = isOutdated ? null : stored;
  useEffect(() => {
    if (isOutdated) choose(null);
    layoutSeen.current = sheet?.layout ?? layoutSeen.current;
  }, [sheet?.layout]);
  const resting = useRestingView(sheet, pane, chosen === 'whole' || opensWhole);
  const view =
    chosen && chosen !== 'whole' && (chosen.style ?? 'network') === sheet?.style ? chosen : resting;
  const { x, y, scale } = view;
  const show = (next: Partial<View>): void => choose({ x, y, scale, ...next, style: sheet?.style });
  return {
    x,
    y,
    scale,
    window: windowOf(view, pane),
    pan: (dx, dy) => show({ x: x - dx / scale, y: y - dy / scale }),
    zoom(factor, around = { x: 0, y: 0 }) {
      const next = Math.max(sheet ? fittingScale(sheet, pane) / 4 : 1, Math.min(40, scale * factor));
      show({
        x: x + around.x / scale - around.x / next,
        y: y + around.y / scale - around.y / next,
        scale: next,
      });
    },
    centreOn: show,
    fit: () => choose('whole'),
    bringIntoView(box) {
      if (!sheet || !pane.width) return;
      const isLegible =
        scale >= Math.min(sheet.legibleScale, Math.max(sheet.minOpeningScale, 0.64 * sheet.legibleScale));
      if (isLegible && encloses(widened(windowOf(view, pane), -4 / scale), box)) return;
      const roomy = Math.max(scaleToFit(box, pane, sheet.margin), sheet.minOpeningScale);
      const next = Math.min(isLegible ? scale : sheet.legibleScale, roomy);
      show(within(sheet, pane, { ...centreOf(box), scale: next }));
    },
  };
}

/** The view until the user takes over. It holds still as the sheet is amended, unless that would cut some off. */
function useRestingView(sheet: Sheet | undefined, pane: Size, wantsWhole: boolean): View {
  const held = useRef<{ causes: unknown[]; view: View; isWhole: boolean }>();
  if (!sheet) return { x: 0, y: 0, scale: 1 };
  const causes = [sheet.layout, pane.width, pane.height, wantsWhole];
  const last = held.current;
  const holds = last?.causes.every((cause, at) => cause === causes[at]);
  const isCut = last?.isWhole && !encloses(windowOf(last.view, pane), sheet.extent);
  const hasShrunk = last?.isWhole && fittingScale(sheet, pane) > 1.5 * last.view.scale;
  if (!holds || isCut || hasShrunk) {
    const whole = { ...centreOf(sheet.extent), scale: fittingScale(sheet, pane) };
    const close = wantsWhole || whole.scale >= sheet.minOpeningScale ? undefined : viewOfChanges(sheet, pane);
    held.current = { causes, view: close ?? whole, isWhole: !close };
  }
  return held.current!.view;
}

/** All the changes if they can be read together, or else the place with the most. */
function viewOfChanges(sheet: Sheet, pane: Size): View | undefined {
  const spots = sheet.spots.filter(({ status }) => status !== 'unchanged');
  if (!spots.length) return undefined;
  const spans = spots.map(({ box, span = box }) => span);
  const areSpansLegible =
    scaleToFit(widened(hullOf(spans), 40), pane, sheet.margin) >= 0.8 * sheet.legibleScale;
  const changes = areSpansLegible ? spans : spots.map(({ box }) => box);
  const fitting = scaleToFit(widened(hullOf(changes), 40), pane, sheet.margin);
  const scale = Math.min(
    MAX_OPENING_SCALE,
    fitting >= sheet.minOpeningScale ? fitting : 0.85 * sheet.legibleScale,
  );
  const seenFrom = (box: Box): Box[] => {
    const window = windowOf(within(sheet, pane, { ...centreOf(box), scale }), pane);
    return changes.filter(other => other === box || encloses(window, other));
  };
  const shown = [hullOf(changes), ...changes.slice(0, MAX_TRIED_SPOTS)]
    .map(seenFrom)
    .reduce((best, seen) => (seen.length > best.length ? seen : best));
  return within(sheet, pane, { ...centreOf(hullOf(shown)), scale });
}

/** Shifts a view so that it wastes no room beyond the sheet's edge. */
function within({ extent, margin }: Sheet, pane: Size, { x, y, scale }: View): View {
  const clamp = (wanted: number, low: number, high: number, way: keyof Size): number => {
    const half = (pane[way] / 2 - margin[way]) / scale;
    return high - low <= 2 * half ? (low + high) / 2 : Math.max(low + half, Math.min(high - half, wanted));
  };
  return {
    x: clamp(x, extent.left, extent.right, 'width'),
    y: clamp(y, extent.top, extent.bottom, 'height'),
    scale,
  };
}

function windowOf(view: View, { width, height }: Size): Box {
  return boxAround(view, width / view.scale, height / view.scale);
}

function scaleToFit(box: Box, pane: Size, margin: Size): number {
  const room = (way: keyof Size): number => Math.max(pane[way] / 2, pane[way] - 2 * margin[way], 1);
  return Math.min(room('width') / sizeOf(box).width, room('height') / sizeOf(box).height);
}

export function fittingScale({ extent, margin, largestScale }: Sheet, pane: Size): number {
  return Math.min(largestScale, scaleToFit(extent, pane, margin));
}
