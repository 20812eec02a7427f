// GML's `graphics`, with what yEd adds to them.
import { numbersIn, textIn } from '../../graph/attributes';
import { ARROW, boxAround, type Arrowheads } from '../../graph/drawing';
import type { GraphEdge, GraphElement } from '../../graph/graph';
import { dashNamed, namesIn, shapeNamed, type Conventions, type Fact } from '../conventions';
import type { Producer } from '../descriptor';
import { arrowheadNamed, bendsOf, htmlLabel, NOTATION } from '../yfiles';

const ARROW_NAMES = ['graphics.sourceArrow', 'graphics.targetArrow', 'graphics.arrow'];

export const GML_CONVENTIONS: Partial<Conventions> = {
  appearance: namesIn('graphics.* LabelGraphics* edgeAnchor.* template hierarchic isGroup labelAnchor'),
  layout: /\.(line\.|points?\d*\.)|^edgeAnchor\./i,
  lacksTruthValues: true,
  factOf,
  groupKindOf: node => (node.attributes.get('isGroup') ? 'group' : undefined),
  arrowheadsOf,
  shapeOf: node => shapeNamed(textIn(node, 'graphics.type') || textIn(node, 'shape')),
  paintOf(element) {
    const [fill, outline, style] = ['fill', 'outline', 'source' in element ? 'style' : 'outlineStyle'].map(
      name => textIn(element, `graphics.${name}`),
    );
    return {
      ...('source' in element ? { stroke: fill } : { fill, stroke: outline }),
      dash: dashNamed(style),
    };
  },
  geometryOf(node) {
    const [x, y, width, height] = numbersIn(node, 'graphics.x', 'graphics.y', 'graphics.w', 'graphics.h');
    const [fontSize] = numbersIn(node, 'LabelGraphics.fontSize');
    return { box: boxAround({ x, y }, width || 0, height || 0), fontSize: fontSize || undefined };
  },
  courseOf: edge => ({ bends: bendsOf(edge) }),
};

export const yed: Producer = {
  name: 'yed',
  recognises: text => /^\s*Creator\s+"yFiles/.test(text),
  conventions: { textOf: htmlLabel, hasEmptyFields: true },
};

function arrowheadsOf(edge: GraphEdge): Arrowheads | undefined {
  const [source, target, both] = ARROW_NAMES.map(name => textIn(edge, name));
  if (source || target) return [arrowheadNamed(source), arrowheadNamed(target)];
  return both ? [/first|both/.test(both) ? ARROW : '', /last|both/.test(both) ? ARROW : ''] : undefined;
}

function factOf(element: GraphElement, name: string): Fact | undefined {
  if (/^LabelGraphics\d*\.text$/.test(name)) {
    const text = textIn(element, name);
    return text && text !== textIn(element, 'label') ? [name, text] : undefined;
  }
  const configuration = name === 'graphics.customconfiguration' ? textIn(element, name) : '';
  if (NOTATION.test(configuration)) return ['kind', configuration];
  const heads = 'source' in element && ARROW_NAMES.includes(name) && arrowheadsOf(element);
  if (!heads || (!heads[0] && heads[1] === (element.directed ? ARROW : ''))) return undefined;
  return ['arrowheads', heads.join()];
}
