import { angleOf, between, boxAround, distance, Occupancy, polar, type Point } from './geometry';
import { routeEdge, routeLoop, widestGap, type Route } from './routes';
import type { Scene, SceneEdge, SceneElement, SceneNode } from './scene';

/** A scene at one zoom, in pixels. Marks keep their size, and a label with no room is left out. */
export interface Arrangement {
  nodes: (SceneNode & { centre: Point; from?: Point; inner?: string })[];
  edges: (SceneEdge & Route & { hasGlyph: boolean })[];
  captions: (Point & { at: number; text: string; note: string; isEdge: boolean })[];
}

const LINE_HEIGHT = 13;
export const GLYPH_RADIUS = 5.5;
/** The turns from its best direction at which a label is tried. */
const TURNS = [0, 0.7, -0.7, 1.4, -1.4, 2.2, -2.2, Math.PI];

const ruler = document.createElement('canvas').getContext('2d')!;

function widthOf(text: string): number {
  ruler.font = `11px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

export function arrange(scene: Scene, scale: number, radius: number): Arrangement {
  const onScreen = ({ x, y }: Point): Point => ({ x: x * scale, y: y * scale });
  const centreOf = (node: number): Point => onScreen(scene.nodes.get(node)!.point);
  const angles = new Map([...scene.nodes.keys()].map(node => [node, [] as number[]]));
  const loops = scene.edges.filter(({ source, target }) => source === target);
  const links = scene.edges.filter(({ source, target }) => source !== target);
  for (const { source, target } of links) {
    angles.get(source)!.push(angleOf(centreOf(source), centreOf(target)));
    angles.get(target)!.push(angleOf(centreOf(target), centreOf(source)));
  }
  const routed = [
    ...links.map(edge => ({
      ...edge,
      ...routeEdge(edge, centreOf(edge.source), centreOf(edge.target), radius),
    })),
    ...loops.map(edge => ({
      ...edge,
      ...routeLoop(edge, centreOf(edge.source), widestGap(angles.get(edge.source)!), radius),
    })),
  ];
  for (const { source, outward } of routed.slice(links.length)) angles.get(source)!.push(outward);

  const taken = new Occupancy();
  const nodes = [...scene.nodes.values()].map(node => {
    taken.add(boxAround(centreOf(node.at), 2 * radius + 2));
    const fitsInside = radius >= 7.5 && node.label.length <= 3 && widthOf(node.label) <= 2 * radius - 4;
    return {
      ...node,
      centre: centreOf(node.at),
      from: node.origin && onScreen(node.origin),
      inner: fitsInside ? node.label : undefined,
    };
  });
  const claim = (centre: Point, width: number, height: number, ...others: Occupancy[]): boolean => {
    const box = boxAround(centre, width, height);
    const isFree = [taken, ...others].every(occupancy => occupancy.isFree(box));
    if (isFree) taken.add(box);
    return isFree;
  };
  const edges = routed.map(edge => ({
    ...edge,
    hasGlyph:
      edge.status !== 'unchanged' && !edge.isFree && claim(edge.middle, 2 * GLYPH_RADIUS, 2 * GLYPH_RADIUS),
  }));

  const lines = new Occupancy();
  for (const { source, target } of links.slice(0, 600)) {
    const [from, to] = [centreOf(source), centreOf(target)];
    const count = Math.min(60, Math.ceil(distance(from, to) / 8));
    for (let at = 1; at < count; at++) lines.add(boxAround(between(from, to, at / count), 2));
  }
  const captions: Arrangement['captions'] = [];
  function caption(
    element: SceneElement,
    text: string,
    note: string,
    anchor: Point,
    direction: number,
    gap: number,
    isEdge: boolean,
  ): void {
    const width = (text || note) && widthOf(`${text} ${note}`.trim()) + 2;
    if (!width) return;
    // A label may cross a line only if it has no other place.
    for (const avoided of [[lines], []]) {
      for (const angle of (isEdge ? [0, Math.PI] : TURNS).map(turn => direction + turn)) {
        const near = polar(anchor, angle, gap);
        const push = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
        const centre = {
          x: near.x + (push * Math.cos(angle) * width) / 2,
          y: near.y + (push * Math.sin(angle) * LINE_HEIGHT) / 2,
        };
        if (claim(centre, width, LINE_HEIGHT, ...avoided))
          return void captions.push({ ...centre, at: element.at, text, note, isEdge });
      }
    }
  }
  for (const wantsChanges of [true, false]) {
    const isDue = ({ status, isFree }: SceneElement): boolean =>
      (status !== 'unchanged' && !isFree) === wantsChanges && (wantsChanges || radius >= 4);
    for (const node of nodes.filter(isDue)) {
      const note = node.hiddenEdges ? `+${node.hiddenEdges}` : '';
      caption(
        node,
        node.inner ? '' : node.label,
        note,
        node.centre,
        widestGap(angles.get(node.at)!),
        1.42 * (radius + 1.5),
        false,
      );
    }
    for (const edge of edges.filter(isDue)) {
      const hasRoom =
        wantsChanges ||
        edge.source === edge.target ||
        distance(centreOf(edge.source), centreOf(edge.target)) > 4 * radius + widthOf(edge.label);
      if (hasRoom)
        caption(
          edge,
          edge.label,
          '',
          edge.middle,
          edge.outward,
          edge.hasGlyph ? 1.5 * GLYPH_RADIUS : 3,
          true,
        );
    }
  }
  return { nodes, edges, captions };
}
