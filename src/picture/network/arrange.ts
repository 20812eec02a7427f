import { angleOf, between, boxAround, distance, Occupancy, polar, type Box, type Point } from '../geometry';
import { GLYPH_RADIUS } from '../glyph';
import type { Tools } from '../sheet';
import { routeEdge, routeLoop, widestGap, type Route } from './routes';
import type { Scene, SceneEdge, SceneElement, SceneNode } from './scene';

/** A scene at one zoom, in pixels. Marks keep their size, and a label with no room is left out. */
export interface Arrangement {
  nodes: (SceneNode & { centre: Point; from?: Point; inner?: string })[];
  edges: (SceneEdge & Route & { hasGlyph: boolean })[];
  captions: Caption[];
}

interface Caption extends Point {
  at: number;
  text: string;
  /** How many of a node's edges are folded. */
  note: string;
  isEdge: boolean;
}

const LINE_HEIGHT = 13;
/** Up to this many nodes, each is named even where that crowds the picture. */
const MAX_ALWAYS_NAMED = 60;
/** Where a node's label is tried: below, above, to either side, then at the corners. */
const DIRECTIONS = [2, -2, 0, 4, 1, 3, -1, -3].map(eighths => (eighths * Math.PI) / 4);

/** Labels stay within `frame`, so that none is cut off when the whole scene is in view. */
export function arrange(scene: Scene, scale: number, radius: number, frame: Box, tools: Tools): Arrangement {
  const widthOf = tools.rulerFor('11px');
  const namesAll = scene.nodes.size <= MAX_ALWAYS_NAMED && !scene.isMap;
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
      ...routeEdge(edge, onScreen(edge.ends[0]), onScreen(edge.ends[1]), radius),
    })),
    ...loops.map(edge => ({
      ...edge,
      ...routeLoop(edge, centreOf(edge.source), widestGap(angles.get(edge.source)!), radius),
    })),
  ];

  const taken = new Occupancy();
  const fitsInside = ({ label }: SceneNode): boolean =>
    radius >= 7 && label.length <= 3 && widthOf(label) <= 2 * radius - 3;
  const areShort = [...scene.nodes.values()].every(({ label }) => label.length <= 3);
  const nodes = [...scene.nodes.values()].map(node => {
    taken.add(boxAround(centreOf(node.at), 2 * radius + 2));
    return {
      ...node,
      centre: centreOf(node.at),
      from: node.origin && onScreen(node.origin),
      inner: areShort && fitsInside(node) ? node.label : undefined,
    };
  });
  const claim = (centre: Point, width: number, height: number, ...others: Occupancy[]): boolean => {
    const box = boxAround(centre, width, height);
    const isFree =
      box.left >= frame.left &&
      box.right <= frame.right &&
      box.top >= frame.top &&
      box.bottom <= frame.bottom &&
      [taken, ...others].every(occupancy => occupancy.isFree(box));
    if (isFree) taken.add(box);
    return isFree;
  };
  const goesWithNode = ({ status, source, target }: SceneEdge): boolean =>
    status !== 'changed' && [source, target].some(end => scene.nodes.get(end)!.status === status);
  const edges = routed.map(edge => ({
    ...edge,
    hasGlyph:
      edge.status !== 'unchanged' &&
      !edge.isFree &&
      !goesWithNode(edge) &&
      claim(edge.middle, 2 * GLYPH_RADIUS, 2 * GLYPH_RADIUS),
  }));

  const lines = new Occupancy();
  for (const { source, target } of links.slice(0, 600)) {
    const [from, to] = [centreOf(source), centreOf(target)];
    const count = Math.min(60, Math.ceil(distance(from, to) / 8));
    for (let at = 1; at < count; at++) lines.add(boxAround(between(from, to, at / count), 2));
  }
  for (const { middle } of routed.slice(links.length)) lines.add(boxAround(middle, radius));

  const captions: Arrangement['captions'] = [];
  function caption(
    words: Pick<Caption, 'at' | 'text' | 'note' | 'isEdge'>,
    anchor: Point,
    directions: number[],
    gap: number,
  ): void {
    const width = widthOf(`${words.text} ${words.note}`.trim());
    // A label may cross a line only if it has no other place.
    for (const avoided of width ? [[lines], []] : []) {
      for (const angle of directions) {
        const near = polar(anchor, angle, gap);
        const push = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
        const centre = {
          x: near.x + (push * Math.cos(angle) * (width + 4)) / 2,
          y: near.y + (push * Math.sin(angle) * LINE_HEIGHT) / 2,
        };
        if (claim(centre, width + 4, LINE_HEIGHT, ...avoided))
          return void captions.push({ ...centre, ...words });
      }
    }
  }
  const matters = ({ status, isFree }: SceneElement): number => Number(status !== 'unchanged' && !isFree);
  for (const node of nodes
    .filter(each => matters(each) || (radius >= 4 && !scene.isMap) || namesAll)
    .sort((p, q) => matters(q) - matters(p))) {
    const words = {
      at: node.at,
      text: node.inner ? '' : node.label,
      note: node.hiddenEdges ? `+${node.hiddenEdges}` : '',
      isEdge: false,
    };
    const isUnnamed = (): boolean => captions.at(-1)?.at !== node.at;
    for (const gap of [radius + 2, 1.42 * (radius + 2), ...(namesAll ? [radius + 2 + LINE_HEIGHT] : [])])
      if (isUnnamed()) caption(words, node.centre, DIRECTIONS, gap);
    if (namesAll && words.text && isUnnamed())
      captions.push({ ...words, x: node.centre.x, y: node.centre.y + radius + LINE_HEIGHT / 2 });
  }
  for (const edge of edges.toSorted((p, q) => matters(q) - matters(p))) {
    const length =
      edge.source === edge.target ? Infinity : distance(centreOf(edge.source), centreOf(edge.target));
    if (radius < 4 || length < 3 * radius + (matters(edge) ? 12 : widthOf(edge.label))) continue;
    const directions =
      edge.lanes > 1 || length === Infinity ? [edge.outward] : [edge.outward, edge.outward + Math.PI];
    caption(
      { at: edge.at, text: edge.label, note: '', isEdge: true },
      edge.middle,
      directions,
      edge.hasGlyph ? 1.45 * GLYPH_RADIUS : 2,
    );
  }
  return { nodes, edges, captions };
}
