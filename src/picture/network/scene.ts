import type { Status } from '../../diff/describe';
import { addTo } from '../../graph/collections';
import type { Arrows } from '../../graph/facts';
import type { Side } from '../../protocol/diff-view';
import type { Point } from '../geometry';
import { isLabelWanted, labelOf } from '../labels';
import { paintAt, type Painted } from '../paint';
import type { SheetRequest } from '../sheet';
import { looksFrom, tooltipOf, type Viewpoint } from '../viewpoint';
import type { Places } from './placement';

export interface SceneElement {
  at: number;
  status: Status;
  /** Changed at no cost. */
  isFree: boolean;
  label: string;
  tooltip: string;
  paint: Painted;
}

export interface SceneNode extends SceneElement {
  point: Point;
  /** In an overlay, where the node was in the first graph if that is elsewhere. */
  origin?: Point;
  hiddenEdges: number;
}

export interface SceneEdge extends SceneElement {
  source: number;
  target: number;
  /** On a map an edge is drawn where its own file has it, even if the path matches its ends with nodes elsewhere. */
  ends: Point[];
  arrows: Arrows;
  /** A bond's order, which is 1.5 in an aromatic ring. */
  order: number;
  /** Its place among the edges between the same nodes, and their number. */
  lane: number;
  lanes: number;
}

/** What one pane shows, in the coordinates of the layout. */
export interface Scene {
  nodes: Map<number, SceneNode>;
  edges: SceneEdge[];
  isMap: boolean;
}

const MAX_LABELLED_EDGES = 100;

export interface Network extends Pick<SheetRequest, 'tools' | 'union' | 'shown' | 'labels'> {
  places: Places;
  isMolecule: boolean;
  /** What is not shown is drawn behind the rest. */
  isMap: boolean;
}

export function buildScene(
  { union, shown, labels, places, isMolecule, isMap }: Network,
  viewpoint: Viewpoint,
): Scene {
  const lookOf = looksFrom(union, viewpoint);

  function elementAt(at: number): (SceneElement & { side: Side }) | undefined {
    const look = lookOf(at);
    if (!look) return undefined;
    const { side, status } = look;
    const operation = union.operations[at];
    const [own, earlier] = [side, 'first' as const].map(each => labelOf(union, at, each, labels));
    const label =
      viewpoint === 'overlay' && status === 'changed' && own !== earlier && labels[operation.element] !== 'id'
        ? `${earlier} → ${own}`
        : own;
    const isFree = status === 'changed' && !operation.cost;
    return {
      at,
      side,
      status,
      isFree,
      label,
      tooltip: tooltipOf(union, at),
      paint: paintAt(union, at, side),
    };
  }

  const nodes = new Map<number, SceneNode>();
  for (const at of shown.nodes) {
    const element = elementAt(at);
    if (!element) continue;
    const [point, before] = [places[element.side].get(at)!, places.first.get(at)!];
    const hasMoved =
      element.status === 'changed' && !isMolecule && !isMap && (point.x !== before.x || point.y !== before.y);
    const origin = viewpoint === 'overlay' && hasMoved ? before : undefined;
    const hiddenEdges = isMap
      ? 0
      : union.incident[at].filter(edge => !shown.edges.has(edge) && union.addressOf(edge, element.side))
          .length;
    nodes.set(at, { ...element, point, origin, hiddenEdges });
  }

  const bundles = new Map<string, number[]>();
  for (const edge of shown.edges) {
    const key = union.endsOf(edge).sort().join();
    addTo(bundles, key, edge);
  }
  const edges = [...bundles.values()].flatMap(bundle => {
    const present = bundle.flatMap(at => elementAt(at) ?? []);
    return present.map((element, lane) => {
      const [source, target] = union.endsOf(element.at);
      const isLabelled =
        isLabelWanted(union, element.at, element.side, labels) ||
        (source === target && !isMap) ||
        (element.status !== 'unchanged' && !element.isFree && shown.edges.size <= MAX_LABELLED_EDGES);
      const { caption, order = 1 } = union.elementAt(element.at, element.side);
      // The lines of a bond say its order already.
      const isOrder =
        labels.edge === undefined &&
        !!caption &&
        caption.from[0] === union.snapshot[element.side].molecule?.orderName;
      return {
        ...element,
        label: isLabelled && !isOrder ? element.label : '',
        ends: [source, target].map(node =>
          isMap ? places[element.side].get(node)! : nodes.get(node)!.point,
        ),
        source,
        target,
        arrows: union.arrowsOf(element.at, element.side),
        order,
        lane,
        lanes: present.length,
      };
    });
  });
  return { nodes, edges, isMap };
}
