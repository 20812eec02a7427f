import { textIn } from '../../graph/attributes';
import { ARROW, type Arrowheads, type Direction, type Shape, type Text } from '../../graph/drawing';
import type { Graph, GraphEdge, GraphElement, GraphNode } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import { arrowNamed, shapeNamed, type Conventions, type Fact } from '../conventions';
import { APPEARANCE } from './appearance';
import { isHtmlValue } from './attributes';
import { courseOf, geometryOf } from './geometry';
import { readLabel } from './label';
import { paintOf } from './paint';
import { isCluster } from './subgraphs';

const LABELS = ['label', 'xlabel', 'headlabel', 'taillabel'];
const DIRECTIONS: Record<string, Direction> = { LR: 'RIGHT', BT: 'UP', RL: 'LEFT' };
/**
 * These arrowheads only show a direction. The hollow triangle, the diamonds and the crow's foot have a meaning in UML
 * and ER diagrams.
 */
const PLAIN_ARROW = /^([lr]?(normal|vee|open)|halfopen)?$/i;
const COMPASS_POINT = /(^|:)([ns][ew]?|[ewc_])$/;

export const DOT_CONVENTIONS: Partial<Conventions> = {
  appearance: APPEARANCE,
  layout: /^(pos|bb|lp|\w+_lp|xlp|rects|vertices|_\w*draw_)$/,
  isUntyped: true,
  ids: 'names',
  idAttribute: 'name',
  drawsId,
  textAttributes: { node: ['label', 'name'], edge: LABELS },
  textOf,
  factOf,
  groupKindOf(node) {
    if (structureOf(node) !== 'subgraph') return undefined;
    return isCluster(textIn(node, 'name'), textIn(node, 'cluster')) && !isHidden(node) ? 'group' : 'layout';
  },
  isHidden,
  arrowheadsOf,
  endGroupsOf: edge => [textIn(edge, 'ltail'), textIn(edge, 'lhead')],
  shapeOf,
  paintOf,
  geometryOf,
  courseOf,
  placeAttribute: 'pos',
  axesOf: () => ({ countsUp: true }),
  directionOf: graph => DIRECTIONS[textIn(graph, 'rankdir').toUpperCase()] ?? 'DOWN',
};

function isHidden(element: GraphElement): boolean {
  return /\binvis/.test(textIn(element, 'style'));
}

function drawsId(node: GraphNode): boolean {
  if (structureOf(node) || isHidden(node)) return false;
  const isEscaped = (name: string): boolean => /(?<!\\)(\\\\)*\\N/.test(textIn(node, name));
  return (
    isEscaped('xlabel') ||
    (textIn(node, 'shape') !== 'point' && (!node.attributes.has('label') || isEscaped('label')))
  );
}

function textOf(name: string, written: string, owner?: GraphElement): Text | undefined {
  const isNode = !!owner && !('source' in owner) && !structureOf(owner);
  // A name that is drawn is read as a label is, so "two\nlines" has two.
  const isOwnText = isNode && name === (owner.attributes.has('label') ? 'label' : 'name');
  if (!isOwnText && !LABELS.includes(name)) return undefined;
  if (!/[\\<{|&]/.test(written)) return undefined;
  return readLabel(written, {
    isRecord: isOwnText && /^m?record$/i.test(textIn(owner, 'shape')),
    name: isNode ? textIn(owner, 'name') : undefined,
    groupName: owner && structureOf(owner) ? textIn(owner, 'name') : undefined,
    isHtml: isHtmlValue(name, written, owner?.attributes),
  });
}

function arrowheadsOf(edge: GraphEdge): Arrowheads {
  const direction = textIn(edge, 'dir') || (edge.directed ? 'forward' : 'none');
  const head = (name: string, isDrawn: boolean): string => {
    const kind = textIn(edge, name).toLowerCase();
    return !isDrawn || kind === 'none' ? '' : PLAIN_ARROW.test(kind) ? ARROW : kind;
  };
  return [head('arrowtail', /back|both/.test(direction)), head('arrowhead', /forward|both/.test(direction))];
}

function shapeOf(node: GraphNode): Shape {
  const shape = shapeNamed(textIn(node, 'shape')) ?? 'oval';
  if (shape === 'oval' && Number(textIn(node, 'peripheries')) > 1) return 'ring';
  return shape === 'box' && /rounded/.test(textIn(node, 'style')) ? 'rounded' : shape;
}

function factOf(element: GraphElement, name: string, graph: Graph): Fact | undefined {
  if (name === 'style' && isHidden(element)) return structureOf(element) ? undefined : ['hidden', 'yes'];
  // In UML a dashed line to a hollow triangle is a realisation, and a solid one a generalisation.
  if (name === 'style' && 'source' in element && arrowheadsOf(element).map(arrowNamed).includes('triangle'))
    return /dashed/.test(textIn(element, name)) ? ['line', 'dashed'] : undefined;
  if (name === 'lhead' || name === 'ltail') return [name, textIn(element, name).replace(/\d+/g, '#')];
  if (!('source' in element)) {
    const mayRing = (name === 'shape' || name === 'peripheries') && !structureOf(element);
    const isOctagon = /octagon/i.test(textIn(element, 'shape'));
    return mayRing && !isOctagon && shapeOf(element) === 'ring' ? ['accepting', 'yes'] : undefined;
  }
  if (name === 'arrowtail' || name === 'arrowhead') {
    const end = Number(name === 'arrowhead');
    const kind = arrowheadsOf(element)[end];
    const plain = arrowheadsOf({ ...element, attributes: new Map([['dir', textIn(element, 'dir')]]) })[end];
    return kind === plain ? undefined : [name, kind];
  }
  if (name !== 'tailport' && name !== 'headport') return undefined;
  const field = fieldOf(
    textIn(element, name),
    graph.nodes[name === 'tailport' ? element.source : element.target],
  );
  return field ? [name, field] : undefined;
}

/** `buyer:e` is the field `buyer`, from the east. `e` alone is only a side, unless the node has a field `e`. */
function fieldOf(port: string, node: GraphNode): string {
  const field = port.replace(COMPASS_POINT, '');
  if (field || !port) return field;
  const declared = new RegExp(`<\\s*${port.replace(':', '')}\\s*>|port\\s*=\\s*["']${port}["']`, 'i');
  return declared.test(textIn(node, 'label')) ? port : '';
}
