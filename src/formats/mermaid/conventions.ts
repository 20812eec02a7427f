import { textIn } from '../../graph/attributes';
import { ARROW, type Direction, type Paint, type Shape, type Text } from '../../graph/drawing';
import type { GraphElement, GraphNode } from '../../graph/graph';
import { isPage } from '../../graph/pages';
import { structureOf } from '../../graph/structure';
import { linesOf } from '../../graph/text';
import { namesIn, type Conventions, type Fact } from '../conventions';
import { htmlText } from '../html-text';

const DIRECTIONS: Record<string, Direction> = { LR: 'RIGHT', RL: 'LEFT', BT: 'UP' };
/** In the words that `arrowNamed` knows. */
const HEADS: Record<string, string> = {
  none: '',
  extension: 'triangle',
  composition: 'diamond',
  aggregation: 'white_diamond',
  lollipop: 'odot',
  cross: 'tee',
  'only one': 'one',
  'zero or one': 'optional',
  'zero or more': 'zero or many',
  'one or more': 'one or many',
};
const SHAPES: [Shape, RegExp][] = [
  ['ring', /^(doublecircle|dbl-circ|double-circle|end|stop|fr-circ)$/],
  ['dot', /^(start|fork|join|sm-circ|f-circ|junction)$/],
  ['diamond', /^(diam(ond)?|decision|question|choice)$/],
  ['oval', /^(circ(le)?|ellipse)$/],
  ['stadium', /^(stadium|pill|terminal)$/],
  ['rounded', /^(round(ed)?|event)$/],
  ['cylinder', /^(cyl(inder)?|db|database)$/],
  ['hexagon', /^(hex(agon)?|prepare)$/],
  ['slanted', /^(lean[_-].*|in-out|out-in)$/],
  ['trapezoid', /trap/],
  ['process', /^(subroutine|subproc(ess)?|fr-rect)$/],
  ['document', /^doc(ument)?s?$/],
];
/** These states are drawn without a name. */
const NAMELESS = /^(start|end|fork|join|choice)$/;

export const MERMAID_CONVENTIONS: Partial<Conventions> = {
  appearance: namesIn(`
    shape style class classDef.* linkStyle line length curve animation direction config markup noteSide linkTarget
  `),
  isUntyped: true,
  ids: 'names',
  idAttribute: 'name',
  hasLetteredIds: true,
  drawsId: node =>
    !structureOf(node) && !node.attributes.has('label') && !NAMELESS.test(textIn(node, 'kind')),
  textAttributes: { node: ['label', 'name'], edge: ['label'] },
  textOf,
  rowsOf: ({ attributes }) => ['annotations', 'members', 'columns'].filter(name => attributes.has(name)),
  nameOf: node => textIn(node, 'kind') || textIn(node, 'name'),
  factOf: (element, name): Fact | undefined =>
    name === 'line' && isHidden(element) ? ['hidden', 'yes'] : undefined,
  isHidden,
  arrowheadsOf(edge) {
    const [tail, head] = [textIn(edge, 'arrowtail') || 'none', textIn(edge, 'arrowhead') || ARROW];
    return [HEADS[tail] ?? tail, HEADS[head] ?? head];
  },
  shapeOf,
  paintOf,
  // Several blocks are laid out together, in the direction of the first that has one.
  directionOf: graph =>
    DIRECTIONS[
      [graph, ...graph.nodes.filter(isPage)].map(each => textIn(each, 'direction')).find(Boolean) ?? ''
    ] ?? 'DOWN',
};

function isHidden(element: GraphElement): boolean {
  return textIn(element, 'line') === 'invisible';
}

function textOf(name: string, written: string, owner?: GraphElement): Text | undefined {
  if (name === 'name' && owner && /^(start|end)$/.test(textIn(owner, 'kind'))) return { lines: [] };
  if ((name !== 'label' && name !== 'note') || !owner || structureOf(owner) === 'page') return undefined;
  const plain = textIn(owner, 'markup')
    ? written.replace(/(\*\*|\*|\b__?)(\S(?:.*?\S)??)\1/g, '$2')
    : written;
  // `List<T>` is text, though it looks like a tag.
  const html = plain
    .replace(/\\n|\n/g, '<br>')
    .replace(
      /<(?!\/?(br|b|i|u|s|em|strong|small|big|su[bp]|code|span|font|div|p|a|img|hr|[uo]l|li|h\d|center|t[rdh]|table|pre)\b)/gi,
      '&lt;',
    );
  return { lines: linesOf(htmlText(html)) };
}

function shapeOf(node: GraphNode): Shape {
  const name = textIn(node, 'shape') || textIn(node, 'kind');
  return SHAPES.find(([, pattern]) => pattern.test(name))?.[0] ?? 'box';
}

function paintOf(element: GraphElement): Paint {
  const rules = [...textIn(element, 'style').matchAll(/([\w-]+)\s*:\s*([^,;(]*(?:\([^)]*\))?)/g)];
  const css = new Map(rules.map(([, name, value]) => [name, value.replace('!important', '').trim()]));
  const line = textIn(element, 'line') || textIn(element, 'relation');
  return {
    fill: 'source' in element ? undefined : css.get('fill'),
    stroke: css.get('stroke'),
    dash: line === 'dotted' || css.has('stroke-dasharray') ? 'dashed' : undefined,
    isBold: line === 'thick' || parseFloat(css.get('stroke-width') ?? '') > 2 || undefined,
  };
}
