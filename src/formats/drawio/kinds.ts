// What a shape is, and what to call one that has no label.
import { addTo } from '../../graph/collections';
import type { Box, Shape } from '../../graph/drawing';
import type { Graph, GraphNode } from '../../graph/graph';
import { looseOf } from '../../graph/loose-ends';
import { nodesByPage } from '../../graph/pages';
import { structureOf, type HasAttributes } from '../../graph/structure';
import { abridge } from '../../graph/wording';
import { middleOf } from './routes';
import { sceneOf } from './scene';
import { hasStyle, labelLines, shapeNameOf, styleOf } from './style';

/** The keys under which the libraries of icons say which icon a shape shows. */
export const ICON_KEYS = ['resIcon', 'prIcon', 'grIcon'];
/** A text this near to a shape, and to no nearer one, is its caption. */
const MAX_CAPTION_GAP = 25;
/** On a larger page the search for captions would take longer than the comparison. */
const MAX_CAPTION_PAIRS = 1_000_000;

const MAX_MEMBER_NAME = 22;

const SHAPES: [Shape, RegExp][] = [
  ['text', /^(text|edgeLabel|group)$/],
  ['ring', /^(doubleEllipse|endState)$|end_state/],
  ['oval', /ellipse$|^startState$|\.(start_[12]|on-page_reference|event|or|summing_function)$/i],
  ['diamond', /^rhombus$|\.(decision|gateway2?)$/],
  ['stadium', /\.terminator$/],
  ['cylinder', /^(cylinder\d?|datastore)$|flowchart\.(database|stored_data)$/],
  ['hexagon', /^hexagon$|\.preparation$/],
  ['slanted', /^parallelogram$|flowchart\.data$/],
  ['trapezoid', /^trapezoid$|\.manual_operation$/],
  ['triangle', /^triangle$/],
  ['step', /^(step|singleArrow)$|arrows2\.arrow$/],
  ['document', /^document$|flowchart\.(multi-)?document2?$/],
  ['note', /^(note2?|card)$/],
  ['folder', /^(folder|package)$/],
  ['process', /^process$|\.predefined_process$/],
  ['cloud', /^cloud$/],
  ['actor', /^(umlActor|actor)$/],
  ['lifeline', /^umlLifeline$/],
  ['line', /^line$/],
];
const PLAIN_BOX =
  /^(|rect|rectangle|label|swimlane|table|tableRow|partialRectangle|umlFrame|module|component|cube|ext)$|group/i;

export function shapeOf(node: GraphNode): Shape {
  if (hasStyle(node, 'text') && !styleOf(node, 'shape')) {
    const isFramed = ['fillColor', 'strokeColor'].some(key => !/^(none)?$/.test(styleOf(node, key)));
    if (!isFramed) return 'text';
  } else {
    const name = shapeNameOf(node);
    const [shape] = SHAPES.find(([, pattern]) => pattern.test(name)) ?? [];
    if (shape) return shape;
  }
  if (styleOf(node, 'strokeColor') === 'none' && styleOf(node, 'fillColor') === 'none') return 'text';
  return styleOf(node, 'rounded') === '1' ? 'rounded' : 'box';
}

/** A shape that we cannot draw, so that only its name can say what it is. */
export function isIcon(node: GraphNode): boolean {
  const name = shapeNameOf(node);
  return !structureOf(node) && !PLAIN_BOX.test(name) && !SHAPES.some(([, pattern]) => pattern.test(name));
}

/** In words: `route table` for `mxgraph.aws4.route_table`, and an image by the name of its file. */
export function kindOf(node: HasAttributes): string {
  const shape = ICON_KEYS.map(key => styleOf(node, key)).find(Boolean) ?? shapeNameOf(node);
  const file = /^(?!data:).*?([^/]+)\.\w+([?#].*)?$/.exec(styleOf(node, 'image').slice(0, 500))?.[1];
  const name =
    shape === 'image' && file ? file : shape.startsWith('stencil(') ? 'shape' : shape.replace(/.*\./, '');
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[_-]+/g, ' ');
  return words
    .replace(/(?<=\p{L}{3}) ?\d$/u, '')
    .toLowerCase()
    .replace(/^(rect(angle)?)?$/, 'box');
}

const names = new WeakMap<Graph, Map<GraphNode, string>>();

/** By its caption if it has one, else a group by its members, else by its kind. */
export function nameOf(node: GraphNode, graph: Graph): string {
  if (structureOf(node)) return structureOf(node) === 'anchor' ? 'loose ends' : structureOf(node)!;
  if (!names.has(graph)) names.set(graph, new Map([...groupNames(graph), ...captions(graph)]));
  return names.get(graph)!.get(node) ?? kindOf(node);
}

/** `[Shop, Bank, …]`, by the first members that have a text. */
function groupNames(graph: Graph): Map<GraphNode, string> {
  const texts = new Map<GraphNode, string[]>();
  for (const [member, holder] of sceneOf(graph).holders)
    for (const text of labelLines(member).slice(0, 1)) addTo(texts, holder, abridge(text, MAX_MEMBER_NAME));
  return new Map(
    [...texts].map(([holder, all]) => [
      holder,
      `[${all.slice(0, 2).join(', ')}${all.length > 2 ? ', …' : ''}]`,
    ]),
  );
}

/** A caption is a free text that no edge ends at. It names the nearest shape without a label. */
function captions(graph: Graph): Map<GraphNode, string> {
  const scene = sceneOf(graph);
  const ends = new Set(
    graph.edges.flatMap(edge => (structureOf(edge) || looseOf(edge) ? [] : [edge.source, edge.target])),
  );
  const holders = new Set(scene.holders.values());
  const found = new Map<GraphNode, { text: string; gap: number }>();
  for (const members of nodesByPage(graph)) {
    const [texts, blanks]: GraphNode[][] = [[], []];
    for (const at of members) {
      const node = graph.nodes[at];
      const [isText, hasLabel] = [shapeOf(node) === 'text', labelLines(node).length > 0];
      if (!structureOf(node) && isText === hasLabel && !(isText && ends.has(at)) && !holders.has(node))
        (isText ? texts : blanks).push(node);
    }
    for (const text of texts.length * blanks.length > MAX_CAPTION_PAIRS ? [] : texts) {
      let best = { node: text, gap: MAX_CAPTION_GAP };
      for (const node of blanks) {
        const gap = gapBetween(scene.boxOf(text), scene.boxOf(node));
        if (gap < best.gap) best = { node, gap };
      }
      if (best.node !== text && best.gap < (found.get(best.node)?.gap ?? Infinity))
        found.set(best.node, { text: labelLines(text).join(' '), gap: best.gap });
    }
  }
  return new Map([...found].map(([node, { text }]) => [node, `${kindOf(node)} “${text}”`]));
}

/** Of two shapes that a text touches, the one whose middle is nearer wins. */
function gapBetween(text: Box, shape: Box): number {
  const across = Math.max(0, text.left - shape.right, shape.left - text.right);
  const down = Math.max(0, text.top - shape.bottom, shape.top - text.bottom);
  const [p, q] = [middleOf(text), middleOf(shape)];
  return Math.hypot(across, down) + Math.hypot(p.x - q.x, p.y - q.y) / 20;
}
