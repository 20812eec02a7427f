import { textIn } from '../../graph/attributes';
import { ARROW, type Paint } from '../../graph/drawing';
import type { GraphElement } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import { namesIn, type Conventions, type Fact } from '../conventions';
import { ICON_KEYS, isIcon, kindOf, nameOf, shapeOf } from './kinds';
import { sceneOf } from './scene';
import { asRead, labelLines, styleOf, writtenArrowheads } from './style';

/** The first of these that a shape has says what it is. */
const KIND_FIELDS = [...[...ICON_KEYS, 'image', 'shape'].map(key => `style.${key}`), 'style'];
const ARROW_FIELD = /^style\.(start|end)(Arrow|Fill)$/;

export const DRAWIO_CONVENTIONS: Partial<Conventions> = {
  appearance: namesIn(`
    style style.* x y width height geometry.* cell.* part.* placeholders canvas.* layer.style* layer.cell.* root.style*
  `),
  layout: /(^|\.)geometry\.|style\.(exit|entry)(X|Y|Dx|Dy|Perimeter)$|cell\.parent$/,
  // The texts of rows and labels are told with their owner.
  isHousekeeping: name => /^part\.(ids|(\[.*\]\.)?label)$/.test(name),
  ids: 'stable',
  drawsId: () => false,
  textAttributes: { node: ['label', 'rows'], edge: ['label'] },
  textOf(name, written, owner) {
    if (!owner || structureOf(owner)) return undefined;
    if (name === 'style.image' && written.startsWith('data:'))
      return { lines: [`embedded, ${written.length} characters`] };
    return name === 'label' ? { lines: labelLines(owner, written) } : undefined;
  },
  rowsOf: ({ attributes }) => (attributes.has('rows') && attributes.has('label') ? ['rows'] : []),
  nameOf,
  iconOf: node => (isIcon(node) ? kindOf(node) : undefined),
  shortName: name => name.replace(/^part\.\[.*?\]/, 'part').replace(/^(style|cell|canvas|geometry)\./, ''),
  factOf,
  groupKindOf: node => (structureOf(node) === 'anchor' ? 'layout' : undefined),
  arrowheadsOf: edge => asRead(edge, writtenArrowheads(edge)),
  shapeOf,
  paintOf,
  geometryOf: (node, graph) => sceneOf(graph).geometryOf(node),
  courseOf: (edge, graph) => sceneOf(graph).courseOf(edge),
};

function factOf(element: GraphElement, name: string): Fact | undefined {
  if (name === 'cell.visible') return textIn(element, name) === '0' ? ['hidden', 'yes'] : undefined;
  if (!('source' in element)) {
    const kind = name === KIND_FIELDS.find(each => element.attributes.has(each)) ? kindOf(element) : 'box';
    return /^(box|text|group)$/.test(kind) || structureOf(element) ? undefined : ['kind', kind];
  }
  if (!ARROW_FIELD.test(name)) return undefined;
  const [tail, head] = asRead(element, writtenArrowheads(element));
  return !tail && head === ARROW ? undefined : ['arrowheads', `${tail} ${head}`];
}

function paintOf(element: GraphElement): Paint {
  // A colour may come as `light-dark(#fff,#000)`, for the two themes.
  const [fill, stroke] = ['fillColor', 'strokeColor'].map(key =>
    styleOf(element, key).replace(/^light-dark\((#\w+).*/, '$1'),
  );
  const isDotted = /^1[ ,]/.test(styleOf(element, 'dashPattern'));
  return {
    fill: 'source' in element ? undefined : fill,
    stroke,
    dash: styleOf(element, 'dashed') !== '1' ? undefined : isDotted ? 'dotted' : 'dashed',
    isBold: Number(styleOf(element, 'strokeWidth')) >= 2 || undefined,
  };
}
