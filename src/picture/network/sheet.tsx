// The Network style: nodes are marks of one size, at the files' coordinates or laid out by stress.
import type { JSX } from 'preact';
import { SIDES } from '../../graph/side';
import type { Union } from '../union';
import { coordinatesOf, type Coordinates } from '../coordinates';
import { everything } from '../folding';
import {
  boundsOf,
  boxAround,
  centreOf,
  distance,
  distanceToLine,
  sizeOf,
  type Point,
  type Size,
} from '../geometry';
import { labelOf } from '../labels';
import type { PaneView, Sheet, SheetRequest, Sheets } from '../sheet';
import { markOf, type Viewpoint } from '../viewpoint';
import { arrange, type Arrangement } from './arrange';
import { Backdrop, backdropOf, type Paths } from './backdrop';
import { Drawing } from './drawing';
import { aligned, areMolecules } from './molecule';
import { extentOf, isOutOfStep, Placement } from './placement';
import { buildScene, type Network, type Scene } from './scene';

const MAX_RADIUS = 13;
/** A change on a map is marked this large, however close the nodes are. */
const MIN_RADIUS_ON_MAP = 4;
/** The pixels between near nodes at which they can be told apart. */
const LEGIBLE_SPACING = 22;

export function networkSheets(): Sheets {
  const placement = new Placement();
  let last: { union: Union; coordinates?: Coordinates } | undefined;

  /** A molecule is turned once for a pair of graphs, so that no atom moves when the path changes. */
  function coordinatesFor({ union, isFlipped }: SheetRequest): Coordinates | undefined {
    const { snapshot } = union;
    const before = last?.union.snapshot;
    if (
      !before ||
      before.comparison.ending === 'running' ||
      SIDES.some(side => before[side] !== snapshot[side])
    ) {
      const given = coordinatesOf(snapshot, isFlipped);
      last = { union, coordinates: given && areMolecules(snapshot) ? aligned(union, given) : given };
    }
    return last!.coordinates;
  }

  return request => {
    const { tools, union, shown, labels, isMap } = request;
    const isFolded = shown.nodes.size < union.nodeCount;
    // A folded graph's few nodes would be specks at their true distances.
    const coordinates = isFolded && !isMap ? undefined : coordinatesFor(request);
    const isMolecule = areMolecules(union.snapshot);
    const places = placement.place(request, isMap ? everything(union) : shown, coordinates);
    const finish = (placed: Network['places']): Sheet =>
      sheetOf(
        { tools, union, shown, labels, isMap, isMolecule, places: placed },
        placement,
        !coordinates && isOutOfStep(placed),
      );
    return places instanceof Promise ? places.then(finish) : finish(places);
  };
}

function sheetOf(network: Network, layout: object, isUntidy: boolean): Sheet {
  const { union, places, isMap } = network;
  const spacing = typicalSpacing([...places.first.values()]);
  const pointOf = (node: number): Point | undefined => places[union.anyAddressOf(node).side].get(node);
  const extent = extentOf(places);
  const margin = isMap ? { width: 12, height: 12 } : marginFor(network);
  return {
    style: 'network',
    union,
    layout,
    extent,
    margin,
    legibleScale: LEGIBLE_SPACING / spacing,
    largestScale: 2.2,
    minOpeningScale: 0,
    isScaled: false,
    spots: [...places.first.keys()].map(node => ({
      box: boxAround(pointOf(node)!, Math.min(20, spacing / 2)),
      status: markOf(union, node),
    })),
    isUntidy,
    boundsOf(at) {
      const points = union.endsOf(at).flatMap(node => pointOf(node) ?? []);
      return points.length ? boundsOf(points) : undefined;
    },
    elementNear: isMap ? (point, reach) => elementNear(network, point, reach) : undefined,
    draw: networkPainter(network, { extent, margin }, spacing),
  };
}

/** A node counts as nearer than the edges that end at it. */
function elementNear({ union, places }: Network, point: Point, reach: number): number | undefined {
  let nearest: { at?: number; gap: number } = { gap: reach };
  for (const at of union.operations.keys()) {
    const { side } = union.anyAddressOf(at, 'second');
    const [from, to] = union.endsOf(at).map(node => places[side].get(node)!);
    const gap = to ? distanceToLine(point, [from, to]) : distance(point, from) - reach / 2;
    if (gap < nearest.gap) nearest = { at, gap };
  }
  return nearest.at;
}

function networkPainter(
  network: Network,
  { extent, margin }: Pick<Sheet, 'extent' | 'margin'>,
  spacing: number,
): Sheet['draw'] {
  // A pane's scene outlasts a zoom, and its arrangement a selection. Of the path's steps only the latest is kept.
  const panes = new Map<
    string,
    { viewpoint: Viewpoint; scene: Scene; paths?: Paths; zoom?: string; arrangement?: Arrangement }
  >();
  return ({ viewpoint, scale, size, selected, highlighted, fresh, isPlain }: PaneView): JSX.Element => {
    const name = typeof viewpoint === 'number' ? 'step' : viewpoint;
    if (panes.get(name)?.viewpoint !== viewpoint) {
      const paths = network.isMap ? backdropOf(network, viewpoint) : undefined;
      panes.set(name, { viewpoint, paths, scene: buildScene(network, viewpoint) });
    }
    const pane = panes.get(name)!;
    const usual = Math.max(2, Math.min(MAX_RADIUS, 0.4 * spacing * scale, 4 + 0.12 * spacing * scale));
    const radius = network.isMap ? Math.max(MIN_RADIUS_ON_MAP, usual) : usual;
    const zoom = [scale, size.width, size.height].join();
    if (pane.zoom !== zoom) {
      // The whole drawing with its margin, or the pane around it if that is larger.
      const [centre, whole] = [centreOf(extent), sizeOf(extent)];
      const [width, height] = (['width', 'height'] as const).map(
        way => Math.max(size[way], whole[way] * scale + Math.min(2 * margin[way], size[way] / 2)) - 4,
      );
      const frame = boxAround({ x: centre.x * scale, y: centre.y * scale }, width, height);
      Object.assign(pane, { zoom, arrangement: arrange(pane.scene, scale, radius, frame, network.tools) });
    }
    return (
      <>
        {pane.paths && <Backdrop paths={pane.paths} scale={scale} radius={usual} />}
        <Drawing arrangement={pane.arrangement!} {...{ radius, selected, highlighted, fresh, isPlain }} />
      </>
    );
  };
}

/** How near a node's nearest neighbour usually is. */
function typicalSpacing(points: Point[]): number {
  const sample = points.filter((_, at) => at % Math.ceil(points.length / 100) === 0);
  const nearest = sample
    .map(p => points.reduce((least, q) => Math.min(least, distance(p, q) || Infinity), Infinity))
    .sort((p, q) => p - q);
  return nearest[Math.floor(0.4 * nearest.length)] ?? Infinity;
}

/** The room that labels and loops need beyond the outermost nodes. */
function marginFor({ union, shown: { nodes, edges }, labels }: Network): Size {
  const loops = [...edges].filter(edge => new Set(union.endsOf(edge)).size === 1);
  const longest = [...nodes, ...loops].reduce(
    (most, at) => Math.max(most, labelOf(union, at, 'second', labels).length),
    0,
  );
  const reach = loops.length ? 52 : 30;
  return { width: Math.max(reach, 14 + 3.4 * Math.min(longest, 14)), height: reach + 4 };
}
