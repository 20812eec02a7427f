// The layered layout, by the Eclipse Layout Kernel. It runs on the layout thread.
import Elk, { type ELK, type ElkExtendedEdge, type ElkNode, type LayoutOptions } from 'elkjs/lib/elk-api';
import type { Box } from '../geometry';
import { amended } from './amend';
import { compacted } from './compact';
import { GROUP_PADDING, type Layout, type LayoutInput, type Route } from './plan';
import { straightened } from './straighten';

/** Past this many links, the slower and better steps give way to quick ones. */
const MANY_LINKS = 120;
/** The search for few crossings starts again so often that it sweeps about this many links in all. */
const SWEPT_LINKS = 180;

/** A label in the layout doubles the layers, so those of many links find their places afterwards. */
function isBusy({ links }: LayoutInput): boolean {
  return links.length > MANY_LINKS;
}

let loaded: Promise<ELK> | undefined;

async function load(): Promise<ELK> {
  const { Worker: Kernel } = await import('elkjs/lib/elk-worker.min.js');
  // On loading it takes the thread's messages for its own.
  globalThis.onmessage = null;
  return new Elk({ workerFactory: () => new Kernel(), algorithms: ['layered'] });
}

export async function layOutInLayers(plan: LayoutInput): Promise<Layout> {
  const elk = await (loaded ??= load());
  const root = await elk.layout(graphOf(plan));
  const boxes: Box[] = [];
  const collect = ({ id, x = 0, y = 0, width = 0, height = 0, children = [] }: ElkNode): void => {
    if (id !== root.id)
      boxes[Number(id.slice(1))] = { left: x, top: y, right: x + width, bottom: y + height };
    children.forEach(collect);
  };
  collect(root);
  const layout = straightened(plan, { boxes, routes: root.edges!.map(routeOf) });
  const labelled = isBusy(plan) ? amended(plan, layout) : layout;
  return plan.boxes.some(({ isGroup }) => isGroup) ? compacted(plan, labelled) : labelled;
}

function routeOf({ sections = [], labels: [label] = [] }: ElkExtendedEdge): Route {
  return {
    points: sections
      .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
      .map(({ x, y }) => ({ x, y })),
    label: label && { x: label.x! + label.width! / 2, y: label.y! + label.height! / 2 },
  };
}

function graphOf(plan: LayoutInput): ElkNode {
  const { boxes, links, direction, aspect } = plan;
  const options = optionsFor(plan);
  const hasGroups = boxes.some(({ isGroup }) => isGroup);
  const root: ElkNode = {
    id: 'root',
    children: [],
    layoutOptions: {
      ...options,
      algorithm: 'layered',
      'elk.direction': direction,
      'elk.aspectRatio': String(aspect),
      // Without groups, the components can be laid out one by one and packed.
      'elk.hierarchyHandling': hasGroups ? 'INCLUDE_CHILDREN' : 'SEPARATE_CHILDREN',
      // Where it costs no crossing, siblings stand in the file's order. The kernel cannot do that across groups.
      ...(!hasGroups && { 'elk.layered.considerModelOrder.strategy': 'PREFER_EDGES' }),
      'elk.json.shapeCoords': 'ROOT',
      'elk.json.edgeCoords': 'ROOT',
    },
    edges: links.map(({ source, target, label }, at) => ({
      id: `e${at}`,
      sources: [`n${source}`],
      targets: [`n${target}`],
      labels:
        label && !isBusy(plan)
          ? [{ ...label, text: ' ', layoutOptions: { 'elk.edgeLabels.inline': 'true' } }]
          : [],
    })),
  };
  const isVertical = direction === 'DOWN' || direction === 'UP';
  const nodes = boxes.map(({ width, height, isGroup }, at): ElkNode => {
    if (!isGroup) return { id: `n${at}`, width, height };
    const side = GROUP_PADDING;
    const layoutOptions = {
      ...options,
      'elk.padding': `[top=${Math.max(side, height)},left=${side},bottom=${side},right=${side}]`,
      'elk.nodeSize.constraints': 'MINIMUM_SIZE',
      // The kernel lays out to the right and turns the result, but does not turn this size.
      'elk.nodeSize.minimum': isVertical ? `(${height},${width})` : `(${width},${height})`,
    };
    return { id: `n${at}`, children: [], layoutOptions };
  });
  boxes.forEach(({ parent }, at) => (parent === undefined ? root : nodes[parent]).children!.push(nodes[at]));
  return root;
}

/** A group does not inherit these, so each gets them again. */
function optionsFor(plan: LayoutInput): LayoutOptions {
  const isLabelled = plan.links.some(({ label }) => label);
  const labelRoom = plan.direction === 'DOWN' || plan.direction === 'UP' ? 56 : 100;
  const layerGap = !isLabelled ? 26 : isBusy(plan) ? labelRoom : 14;
  return {
    'elk.edgeRouting': 'POLYLINE',
    // As Graphviz does, so that the flow starts where the file starts.
    'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
    'elk.layered.nodePlacement.strategy': isBusy(plan) ? 'BRANDES_KOEPF' : 'NETWORK_SIMPLEX',
    'elk.layered.thoroughness': String(Math.max(1, Math.min(7, Math.round(SWEPT_LINKS / plan.links.length)))),
    'elk.spacing.nodeNode': '12',
    'elk.spacing.edgeNode': '9',
    'elk.spacing.edgeEdge': '6',
    'elk.spacing.edgeLabel': '2',
    'elk.spacing.nodeSelfLoop': '16',
    'elk.spacing.componentComponent': '22',
    'elk.layered.spacing.nodeNodeBetweenLayers': String(layerGap),
    'elk.layered.spacing.edgeNodeBetweenLayers': '12',
    'elk.layered.spacing.edgeEdgeBetweenLayers': '6',
  };
}
