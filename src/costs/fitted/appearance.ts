import type { Graph, GraphElement } from '../../graph/graph';
import { structureOf } from '../../graph/structure';

/** Names that mean appearance in any format, as long as the nodes have something else to be known by. */
const STYLE =
  /^((fill|font|stroke|border|line|background)[\w.-]*)?(colou?r|style)$|^(fill|stroke|shape|opacity|font[\w.-]*)$/i;
/** Beside a position these are a box and its colour, as Gephi and Cytoscape write them. */
const BOX = /^(z|w|h|width|height|size|r|g|b|selected)$/i;

const matchers = new WeakMap<readonly string[], RegExp>();

/** Whether the graph's format uses an attribute for drawing alone. */
export function isFormatAppearance({ appearance }: Graph, name: string): boolean {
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

/** Whether an element is there only to steer the layout: it is invisible, or a subgraph that sets a rank. */
export function onlySteersLayout(element: GraphElement): boolean {
  const { attributes } = element;
  const style = attributes.get('style');
  if (typeof style === 'string' && /\binvis/.test(style)) return true;
  if (structureOf(element) !== 'subgraph' || attributes.get('label')) return false;
  const name = attributes.get('name');
  return name === undefined || (attributes.has('rank') && !/^cluster/i.test(String(name)));
}
