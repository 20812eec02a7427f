// What yEd and yEd Live mean by the graphics that graphics.ts reads.
import { numbersIn, textIn, valueIn } from '../../graph/attributes';
import {
  ARROW,
  boxFromCorner,
  type Arrowheads,
  type Course,
  type NodeGeometry,
  type Paint,
} from '../../graph/drawing';
import type { GraphEdge, GraphElement, GraphNode } from '../../graph/graph';
import { spelled } from '../../graph/value';
import { dashNamed, namesIn, shapeNamed, type Fact } from '../conventions';
import type { Producer } from '../descriptor';
import { arrowheadNamed, bendsOf, htmlLabel, NOTATION } from '../yfiles';
import { INACTIVE, LABEL } from './graphics';

const ARROWHEADS = [
  /Arrows\.source$|sourceArrow(\.Arrow\.type)?$/,
  /Arrows\.target$|targetArrow(\.Arrow\.type)?$/,
];
/** A shape from a palette, such as `com.yworks.flowchart.decision`. */
const CONFIGURATION = /^GenericNode\.configuration$/;
const CLASS_PART = /\.UML\.(stereotype|constraint|AttributeLabel|MethodLabel)$/;

/** yEd measures each label when it saves, in the fonts of that machine. */
const MEASURED = /Label\.(width|height|x|y)$|\.State\.closed(Width|Height)$/;
/** A newer yEd writes out defaults that an older one left unsaid, and a new label comes with all of its own. */
const WRITTEN_OUT = /Label\.(?!(background|line)Color$)|\.(raised|hasColor|transparent)$|xml:space$/;

export const yed: Producer = {
  name: 'yed',
  recognises: text => /xmlns(:\w+)?\s*=\s*["']http:\/\/www\.yworks\.com|\syfiles\.type\s*=/.test(text),
  conventions: {
    appearance: namesIn(`
      *Node.* *Edge.* *NodeStyle* *EdgeStyle* *Geometry* *Labels.* List.Label.* RectD.* yfiles.* Resources*
      resources* nodegraphics* edgegraphics* portgraphics* SharedData* *ViewState* zOrder Expanded
    `),
    layout: /geometry|Insets\.|\.([st][xy]|(anchor|up)[xy]|path|points?|bends?)(\.|$)|ModelParameter/i,
    hasEmptyFields: true,
    textOf: (name, written) =>
      CONFIGURATION.test(name)
        ? { lines: [written.replace(/^com\.yworks\./, '')] }
        : htmlLabel(name, written),
    rowsOf: ({ attributes }) => [...attributes.keys()].filter(name => CLASS_PART.test(name)),
    // A name starts with the kind of shape, as in `ShapeNode.Fill.color`.
    shortName: name =>
      CONFIGURATION.test(name) ? 'shape' : name.replace(/^(\w+(Node|Edge)\.)+(?=\w+\.)/, ''),
    isHousekeeping: (name, from, to) =>
      MEASURED.test(name) || ((from === null || to === null) && WRITTEN_OUT.test(name)),
    factOf,
    groupKindOf: node => (node.attributes.has('yfiles.foldertype') ? 'group' : undefined),
    arrowheadsOf,
    shapeOf: node =>
      shapeNamed(textIn(node, /Shape\.type$|Node\.configuration$|NodeStyle\.shape$/)) ??
      (valueIn(node, CLASS_PART) === undefined ? undefined : 'box'),
    paintOf,
    geometryOf,
    courseOf,
  },
};

function arrowheadsOf(edge: GraphEdge): Arrowheads | undefined {
  const [source, target] = ARROWHEADS.map(name => textIn(edge, name));
  return source || target ? [arrowheadNamed(source), arrowheadNamed(target)] : undefined;
}

function factOf(element: GraphElement, name: string): Fact | undefined {
  const value = element.attributes.get(name)!;
  if (value === '' || name.startsWith(INACTIVE)) return undefined;
  // A drawn label keeps its path where the element has data named `label` too.
  const part = LABEL.test(name) ? 'drawn label' : CLASS_PART.exec(name)?.[1];
  if (part === 'drawn label' && value === element.attributes.get('label')) return undefined;
  if (part) return [part, spelled(value)];
  // BPMN's kind of gateway or event, and the double border of a weak entity.
  if (name.endsWith('.Property.value') && NOTATION.test(textIn(element, /Node\.configuration$/)))
    return [
      'variant',
      spelled(value)
        .match(/[A-Z]+_[A-Z_]+|true|false/g)
        ?.join() ?? '',
    ];
  // In UML a dashed line to a hollow triangle is a realisation, and a solid one a generalisation.
  if (
    'source' in element &&
    name.endsWith('LineStyle.type') &&
    arrowheadsOf(element)?.includes('white_delta')
  )
    return dashNamed(spelled(value)) && ['line', 'dashed'];
  if (!('source' in element))
    return name.endsWith('Node.configuration') && NOTATION.test(spelled(value))
      ? ['kind', spelled(value)]
      : undefined;
  const end = ARROWHEADS.findIndex(pattern => pattern.test(name));
  if (end < 0) return undefined;
  const kind = arrowheadNamed(spelled(value));
  return kind === (end && element.directed ? ARROW : '')
    ? undefined
    : [end ? 'arrowhead' : 'arrowtail', kind];
}

function paintOf(element: GraphElement): Paint {
  // A closed group has its open graphics under the same names, after `Inactive.`.
  const part = (suffix: string): string =>
    textIn(
      element,
      [...element.attributes.keys()].find(name => name.endsWith(suffix) && !name.startsWith(INACTIVE)) ?? '',
    );
  const line = 'source' in element ? 'LineStyle' : 'BorderStyle';
  return {
    fill: part('Fill.transparent') === 'true' ? undefined : part('Fill.color'),
    stroke: part(`${line}.color`),
    dash: dashNamed(part(`${line}.type`)),
    isBold: Number(part(`${line}.width`)) >= 2 || undefined,
  };
}

function geometryOf(node: GraphNode): NodeGeometry | undefined {
  const labelPart = (name: string): RegExp => new RegExp(`^\\w+\\.NodeLabel\\.${name}$`);
  const [x, y, width, height, fontSize] = numbersIn(
    node,
    ...['x', 'y', 'width', 'height', 'fontSize'].map(labelPart),
  );
  return {
    box: boxFromCorner(numbersIn(node, 'x', 'y', 'width', 'height')),
    labelPlace: Number.isFinite(x + y + width + height) ? { x: x + width / 2, y: y + height / 2 } : undefined,
    fontSize: fontSize || undefined,
  };
}

function courseOf(edge: GraphEdge): Course {
  const [sx, sy, tx, ty] = numbersIn(edge, /Path\.sx$/, /Path\.sy$/, /Path\.tx$/, /Path\.ty$/).map(
    each => each || 0,
  );
  return {
    bends: bendsOf(edge),
    ports: [
      { x: sx, y: sy },
      { x: tx, y: ty },
    ],
    isSmooth: valueIn(edge, /^(Arc|Bezier|QuadCurve|Spline)Edge\./) !== undefined,
  };
}
