// Where things are on a page. The file places each cell relative to the one around it.
import { numbersIn, numbersOf, textIn } from '../../graph/attributes';
import { boxAround, boxFromCorner, pointsOf } from '../../graph/drawing';
import type { Box, Course, EdgeLabel, NodeGeometry, Point, TextFrame } from '../../graph/drawing';
import { writtenIdOf, type Graph, type GraphEdge, type GraphNode } from '../../graph/graph';
import { looseEnds, looseOf } from '../../graph/loose-ends';
import { nodesByPage } from '../../graph/pages';
import { isContainment, structureOf, type HasAttributes } from '../../graph/structure';
import { OWN_LABEL, PART_IDS } from './page';
import { middleOf, routeOf, type Terminal } from './routes';
import { asRead, hasStyle, isTurned, labelLines, shapeNameOf, styleOf } from './style';

const MIN_PADDING_LINES = 5;
const ORIGIN = { left: 0, top: 0, right: 0, bottom: 0 };
const USUAL_FONT_SIZE = 12;
const USUAL_HEADER = 23;
const QUARTER_TURNS: Record<string, number> = { south: 1, west: 2, north: 3 };
/** An edge may end at an edge that ends at an edge. */
const MAX_EDGE_CHAIN = 3;

const scenes = new WeakMap<Graph, Scene>();

export function sceneOf(graph: Graph): Scene {
  if (!scenes.has(graph)) scenes.set(graph, new Scene(graph));
  return scenes.get(graph)!;
}

function numberIn(cell: HasAttributes, name: string, usual = 0): number {
  const [number] = numbersIn(cell, name);
  return Number.isFinite(number) ? number : usual;
}

function pointIn({ attributes }: HasAttributes, name: string): Point | undefined {
  return pointsOf(numbersOf(attributes.get(name)))[0];
}

function turnedAbout({ x, y }: Point, centre: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [dx, dy] = [x - centre.x, y - centre.y];
  return { x: centre.x + dx * cos - dy * sin, y: centre.y + dx * sin + dy * cos };
}

class Scene {
  readonly holders = new Map<GraphNode, GraphNode>();
  private readonly boxes = new Map<GraphNode, Box>();
  /** For each node, the cells of its page by id. */
  private readonly pages = new Map<GraphNode, Map<string, GraphNode | GraphEdge>>();

  constructor(readonly graph: Graph) {
    const { nodes, edges } = graph;
    for (const members of nodesByPage(graph)) {
      const cells = new Map(members.map(at => [writtenIdOf(nodes[at]), nodes[at]]));
      for (const at of members) this.pages.set(nodes[at], cells);
    }
    for (const edge of edges) {
      if (isContainment(edge)) this.holders.set(nodes[edge.target], nodes[edge.source]);
      else if (edge.id) this.pages.get(nodes[edge.source])?.set(edge.id, edge);
    }
  }

  boxOf(node: GraphNode | undefined): Box {
    if (!node || structureOf(node)) return ORIGIN;
    if (!this.boxes.has(node)) this.boxes.set(node, boxWithin(this.boxOf(this.holders.get(node)), node, ''));
    return this.boxes.get(node)!;
  }

  geometryOf(node: GraphNode): NodeGeometry | undefined {
    if (structureOf(node)) return undefined;
    const box = this.boxOf(node);
    const header = headerOf(node, box);
    return {
      box,
      fontSize:
        Number(/font-size: ?([\d.]+)px/.exec(textIn(node, 'label'))?.[1]) ||
        numberIn(node, 'style.fontSize', USUAL_FONT_SIZE),
      exact: {
        text: textFrameOf(node, box, header),
        header,
        isHollow: styleOf(node, 'fillColor') === 'none' || undefined,
        rotation: numberIn(node, 'style.rotation') || undefined,
        quarterTurns: QUARTER_TURNS[styleOf(node, 'direction')],
        isConcealed: this.isConcealed(node) || undefined,
      },
    };
  }

  courseOf(edge: GraphEdge): Course {
    const path = this.pathOf(edge);
    const isCurved = styleOf(edge, 'curved') === '1';
    return {
      bends: [],
      isSmooth: isCurved,
      exact: {
        path: path.length < 2 ? [path[0], path[0]] : isTurned(edge) ? path.toReversed() : path,
        isConcealed: this.isConcealed(edge) || path.length < 2 || undefined,
        isRounded: styleOf(edge, 'rounded') === '1',
        labels: labelsOf(edge),
      },
    };
  }

  /** It is hidden itself, or lies in a hidden layer or a collapsed shape. */
  private isConcealed(cell: GraphNode | GraphEdge): boolean {
    const holder = 'source' in cell ? this.parentOf(cell) : this.holders.get(cell);
    if (textIn(cell, 'cell.visible') === '0') return true;
    return !!holder && (textIn(holder, 'cell.collapsed') === '1' || this.isConcealed(holder));
  }

  private parentOf(edge: GraphEdge): GraphNode | undefined {
    const parent = this.pages.get(this.graph.nodes[edge.source])?.get(textIn(edge, 'cell.parent'));
    return parent && 'source' in parent ? undefined : parent;
  }

  /** From the end that the file calls source. */
  private pathOf(edge: GraphEdge, depth = 0): Point[] {
    const nodes = asRead(edge, [this.graph.nodes[edge.source], this.graph.nodes[edge.target]]);
    const cells = this.pages.get(nodes[0]);
    const { left, top } = this.boxOf(this.parentOf(edge));
    const onPage = ({ x, y }: Point): Point => ({ x: x + left, y: y + top });
    const areLoose = asRead(edge, looseEnds(looseOf(edge)));
    const ends = (['source', 'target'] as const).map((end, at): Terminal | undefined => {
      const met = textIn(edge, `cell.${end}`);
      if (!areLoose[at]) return this.terminalAt(nodes[at], met, edge, at ? 'entry' : 'exit');
      const other = cells?.get(met);
      const along =
        other && 'source' in other && depth < MAX_EDGE_CHAIN ? this.pathOf(other, depth + 1) : undefined;
      const halfway = along && [along[Math.max(0, (along.length >> 1) - 1)], along[along.length >> 1]];
      const own = pointIn(edge, `geometry.${end}Point`);
      const port = halfway
        ? { x: (halfway[0].x + halfway[1].x) / 2, y: (halfway[0].y + halfway[1].y) / 2 }
        : own && onPage(own);
      return port && { box: boxAround(port, 0), port };
    });
    // draw.io does not draw an edge whose loose end has no place.
    if (!ends[0] || !ends[1]) return [middleOf((ends[0] ?? ends[1])?.box ?? ORIGIN)];
    const waypoints = pointsOf(numbersOf(edge.attributes.get('geometry.points'))).map(onPage);
    const style = styleOf(edge, 'noEdgeStyle') === '1' ? '' : styleOf(edge, 'edgeStyle');
    return routeOf([ends[0], ends[1]], waypoints, style, styleOf(edge, 'elbow') === 'vertical');
  }

  private terminalAt(node: GraphNode, row: string, edge: GraphEdge, end: 'exit' | 'entry'): Terminal {
    let shown = node;
    for (let around = this.holders.get(node); around; around = this.holders.get(around))
      if (textIn(around, 'cell.collapsed') === '1') shown = around;
    const isAtRow = !!row && shown === node && textIn(node, 'cell.collapsed') !== '1';
    const box = isAtRow ? this.boxOfPart(node, row) : this.boxOf(shown);
    const [u, v] = numbersIn(edge, `style.${end}X`, `style.${end}Y`);
    if (!Number.isFinite(u + v) || shown !== node) return { box, isSideways: isAtRow };
    // A port is given for the shape as it points east.
    let [across, down] = [
      styleOf(node, 'flipH') === '1' ? 1 - u : u,
      styleOf(node, 'flipV') === '1' ? 1 - v : v,
    ];
    for (let turn = QUARTER_TURNS[styleOf(node, 'direction')] ?? 0; turn > 0; turn--)
      [across, down] = [1 - down, across];
    const port = {
      x: box.left + across * (box.right - box.left) + numberIn(edge, `style.${end}Dx`),
      y: box.top + down * (box.bottom - box.top) + numberIn(edge, `style.${end}Dy`),
    };
    const isOnOutline = !isAtRow && styleOf(edge, `${end}Perimeter`) !== '0';
    const tied = isOnOutline ? ontoOutline(port, box, shapeNameOf(node)) : port;
    return { box, port: turnedAbout(tied, middleOf(box), numberIn(node, 'style.rotation')) };
  }

  private boxOfPart(node: GraphNode, id: string): Box {
    const parent = textIn(node, `part.[${id}].cell.parent`);
    return boxWithin(parent ? this.boxOfPart(node, parent) : this.boxOf(node), node, `part.[${id}].`);
  }
}

/** A port is given on the box. draw.io moves it toward the middle, until it meets a round or a pointed shape. */
function ontoOutline(port: Point, box: Box, shape: string): Point {
  const { x, y } = middleOf(box);
  const [u, v] = [(port.x - x) / (box.right - x), (port.y - y) / (box.bottom - y)];
  const reach = /ellipse$/i.test(shape)
    ? Math.hypot(u, v)
    : shape === 'rhombus'
      ? Math.abs(u) + Math.abs(v)
      : 1;
  return reach > 1 && reach < Infinity ? { x: x + (port.x - x) / reach, y: y + (port.y - y) / reach } : port;
}

/** The edge's own label and its label cells. Their `x` runs from -1 at the file's source to 1 at its target. */
function labelsOf(edge: GraphEdge): EdgeLabel[] {
  const way = isTurned(edge) ? -1 : 1;
  const labelAt = (lines: string[], place: string, offset: string): EdgeLabel => ({
    lines,
    share: (way * numberIn(edge, `${place}x`) + 1) / 2,
    aside: way * numberIn(edge, `${place}y`),
    offset: pointIn(edge, `${offset}geometry.offset`),
  });
  if (!edge.attributes.has(PART_IDS)) return [labelAt([], 'geometry.', '')];
  const own = labelAt(labelLines(edge, textIn(edge, OWN_LABEL)), 'geometry.', '');
  const parts = textIn(edge, PART_IDS)
    .split('\n')
    .map(id => {
      const prefix = `part.[${id}].`;
      const attributes = new Map(['label', 'style.html'].map(name => [name, textIn(edge, prefix + name)]));
      return labelAt(labelLines({ attributes }), prefix, prefix);
    });
  const labels = [own, ...parts].filter(({ lines }) => lines.length);
  return labels.length ? labels.sort((p, q) => way * (p.share - q.share)) : [own];
}

/** A relative cell, such as a port, has shares of the box around it for its coordinates. */
function boxWithin(outer: Box, cell: HasAttributes, prefix: string): Box {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(name => numberIn(cell, prefix + name));
  const isRelative = textIn(cell, `${prefix}geometry.relative`) === '1';
  const offset = pointIn(cell, `${prefix}geometry.offset`) ?? { x: 0, y: 0 };
  const [dx, dy] = isRelative
    ? [x * (outer.right - outer.left) + offset.x, y * (outer.bottom - outer.top) + offset.y]
    : [x, y];
  return boxFromCorner([outer.left + dx, outer.top + dy, Math.max(0, width), Math.max(0, height)]);
}

/** The title bar of a lane, a class or a table. */
function headerOf(node: GraphNode, box: Box): Box | undefined {
  const shape = shapeNameOf(node);
  if (!hasStyle(node, 'swimlane') && !/^(swimlane|table|tableRow)$/.test(shape)) return undefined;
  const size = numberIn(node, 'style.startSize', shape === 'tableRow' ? 0 : USUAL_HEADER);
  if (!size) return undefined;
  return styleOf(node, 'horizontal') === '0'
    ? { ...box, right: box.left + size }
    : { ...box, bottom: box.top + size };
}

function emptyLinesAfter(label: string): number {
  const plain = label.replace(/<br\b[^<>]*>/gi, '\n').replace(/<[^<>]*>/g, '');
  return plain.slice(plain.trimEnd().length).split('\n').length - 1;
}

/** A label lies in its shape or its title bar, or in a box of the same size beside it, as under an icon. */
function textFrameOf(node: GraphNode, box: Box, header?: Box): TextFrame {
  const stepOf = (key: string, back: string, forth: string): number =>
    styleOf(node, key) === back ? -1 : styleOf(node, key) === forth ? 1 : 0;
  const isText = hasStyle(node, 'text');
  const alignment = (key: string, back: string, forth: string): number =>
    isText && !styleOf(node, key) ? -1 : stepOf(key, back, forth);
  const isImage = hasStyle(node, 'image') && !styleOf(node, 'verticalLabelPosition');
  const offset = (textIn(node, 'geometry.relative') !== '1' && pointIn(node, 'geometry.offset')) || {
    x: 0,
    y: 0,
  };
  const dx = stepOf('labelPosition', 'left', 'right') * (box.right - box.left) + offset.x;
  const dy =
    (isImage ? 1 : stepOf('verticalLabelPosition', 'top', 'bottom')) * (box.bottom - box.top) + offset.y;
  const [left, top, right, bottom] = ['Left', 'Top', 'Right', 'Bottom'].map(
    side => numberIn(node, `style.spacing${side}`) + numberIn(node, 'style.spacing', 2),
  );
  const within = header ?? box;
  // Authors lift a title to the top with empty lines, which we do not keep.
  const isAtTop =
    styleOf(node, 'labelInHeader') === '1' || emptyLinesAfter(textIn(node, 'label')) >= MIN_PADDING_LINES;
  return {
    box: {
      left: within.left + dx + left,
      top: within.top + dy + top,
      right: within.right + dx - right,
      bottom: within.bottom + dy - bottom,
    },
    align: {
      x: alignment('align', 'left', 'right'),
      y: isImage || isAtTop ? -1 : alignment('verticalAlign', 'top', 'bottom'),
    },
    wraps: styleOf(node, 'whiteSpace') === 'wrap',
    isUpright: styleOf(node, 'horizontal') === '0',
  };
}
