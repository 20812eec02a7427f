import { describeChange, describeCost, titleOf, type Status } from '../../../diff/describe';
import type { Side } from '../../../protocol/diff-view';
import type { Union } from '../union';
import type { Shown } from './folding';
import type { Point } from './geometry';
import { labelOf, type Labels } from './labels';
import type { Places } from './placement';

/** One of the graphs, both at once, or the graph after so many steps of the path. */
export type Viewpoint = Side | 'overlay' | number;

export interface SceneElement {
  at: number;
  status: Status;
  /** Changed at no cost. */
  isFree: boolean;
  label: string;
  tooltip: string;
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
  directed: boolean;
  /** Its place among the edges between the same nodes, and their number. */
  lane: number;
  lanes: number;
}

/** What one pane shows, in the coordinates of the layout. */
export interface Scene {
  nodes: Map<number, SceneNode>;
  edges: SceneEdge[];
}

const MOST_LABELLED_EDGES = 100;

export function buildScene(
  union: Union,
  shown: Shown,
  places: Places,
  labels: Labels,
  viewpoint: Viewpoint,
): Scene {
  const stepOf = new Map(typeof viewpoint === 'number' ? union.steps.map((at, step) => [at, step + 1]) : []);

  /** The side that an element is drawn from, and how it is marked. */
  function appearanceOf(at: number): [Side, Status] {
    const status = union.status[at];
    if (viewpoint === 'overlay') return [status === 'deleted' ? 'first' : 'second', status];
    if (typeof viewpoint !== 'number') return [viewpoint, status];
    const step = stepOf.get(at) ?? Infinity;
    if (step === viewpoint) return [status === 'deleted' ? 'first' : 'second', status];
    return step > viewpoint ? ['first', 'unchanged'] : ['second', status];
  }

  function elementAt(at: number): (SceneElement & { side: Side }) | undefined {
    const [side, status] = appearanceOf(at);
    if (!union.addressOf(at, side)) return undefined;
    const operation = union.operations[at];
    const [own, earlier] = [side, 'first' as const].map(each => labelOf(union, at, each, labels));
    const label =
      viewpoint === 'overlay' && status === 'changed' && own !== earlier && labels[operation.element] !== 'id'
        ? `${earlier} → ${own}`
        : own;
    const heading = `${operation.element} ${titleOf(operation)}${status === 'unchanged' ? '' : `: ${status}, ${describeCost(operation)}`}`;
    const tooltip = [
      heading,
      ...operation.changes.slice(0, 8).map(change => describeChange(change, operation.kind, 60)),
    ].join('\n');
    return { at, side, status, isFree: status === 'changed' && !operation.cost, label, tooltip };
  }

  const nodes = new Map<number, SceneNode>();
  for (const at of shown.nodes) {
    const element = elementAt(at);
    if (!element) continue;
    const [point, before] = [places[element.side].get(at)!, places.first.get(at)!];
    const origin =
      viewpoint === 'overlay' && (point.x !== before.x || point.y !== before.y) ? before : undefined;
    const hiddenEdges = union.incident[at].filter(
      edge => !shown.edges.has(edge) && union.addressOf(edge, element.side),
    ).length;
    nodes.set(at, { ...element, point, origin, hiddenEdges });
  }

  const bundles = new Map<string, number[]>();
  for (const edge of shown.edges) {
    const key = union.endsOf(edge).sort().join();
    if (!bundles.get(key)?.push(edge)) bundles.set(key, [edge]);
  }
  const edges = [...bundles.values()].flatMap(bundle => {
    const present = bundle.flatMap(at => elementAt(at) ?? []);
    return present.map((element, lane) => {
      const [source, target] = union.endsOf(element.at);
      const isLabelled =
        labels.showsAllEdges ||
        source === target ||
        (element.status !== 'unchanged' && !element.isFree && shown.edges.size <= MOST_LABELLED_EDGES);
      return {
        ...element,
        label: isLabelled ? element.label : '',
        source,
        target,
        directed: union.isDirected(element.at),
        lane,
        lanes: present.length,
      };
    });
  });
  return { nodes, edges };
}
