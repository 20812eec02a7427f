// Which attributes only say how an element is drawn.
import { conventionsOf } from '../formats/formats';
import type { Graph } from '../graph/graph';

/** Names that mean appearance in any format, as long as the nodes have something else to be known by. */
const STYLE =
  /^((fill|font|stroke|border|line|background)[\w.-]*)?(colou?r|style)$|^(fill|stroke|shape|opacity|font[\w.-]*)$/i;
/** Beside a position these are a box and its colour, as Gephi and Cytoscape write them. */
const BOX = /^(z|w|h|width|height|size|r|g|b|selected)$/i;

const PLACE_OR_SIZE = /^(pos|position|layout)$|(^|[._:])([xyzwh]|width|height)$/i;

const matchers = new WeakMap<readonly string[], RegExp>();

/** Whether the graph's format uses an attribute for drawing alone. */
export function isFormatAppearance({ appearance }: Pick<Graph, 'appearance'>, name: string): boolean {
  if (!appearance?.length) return false;
  let matcher = matchers.get(appearance);
  if (!matcher) {
    const patterns = appearance.map(each => each.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*'));
    matchers.set(appearance, (matcher = new RegExp(`^(?:${patterns.join('|')})$`, 's')));
  }
  return matcher.test(name);
}

export function isCommonAppearance(name: string, hasPositions: boolean): boolean {
  return STYLE.test(name) || (hasPositions && BOX.test(name));
}

/** Whether an attribute of appearance says where or how large, and not in what style. */
export function isLayout(graph: Graph, name: string): boolean {
  if (/(Style|\.graphics|^graphics)\.(width|line)$/.test(name)) return false;
  return PLACE_OR_SIZE.test(name) || !!conventionsOf(graph).layout?.test(name);
}

/** Whether appearance can carry meaning in the graph's format, as a hollow arrowhead means inheritance. */
export function canStateFacts(graph: Pick<Graph, 'format' | 'producer'>): boolean {
  return !!conventionsOf(graph).factOf;
}

/** Whether a value of `style` or `shape` is one that drawing programs use. */
export function isStyleKeyword(text: string): boolean {
  return /fill|dash|dot|solid|bold|invis|round|line|box|rect|square|ellip|oval|circ|diamond|gon|triang|star|image|icon|record|plain|none|point|cylinder|[:#]|^\d*$/i.test(
    text,
  );
}
