// How a graph is to be drawn: by its format's conventions where it has some, and else by the usual names of attributes.
import { arrowNamed } from '../formats/conventions';
import { conventionsOf } from '../formats/formats';
import { textIn } from '../graph/attributes';
import type { Point } from '../graph/drawing';
import type { EdgeFacts, GraphFacts, NodeFacts } from '../graph/facts';
import type { Graph, GraphEdge, GraphElement, GraphNode } from '../graph/graph';
import { isContainment, structureOf } from '../graph/structure';
import { Captions } from './captions';
import { Groups } from './groups';
import { hasNestingEdges } from './hierarchy';
import { moleculeOf, orderIn } from './molecule';
import { paintOf } from './paint';
import { geometryOf, isDrawable, placeNames, placeOf } from './places';
import { looseOf } from '../graph/loose-ends';
import { isPage } from '../graph/pages';
import type { Profile } from './profile';

/**
 * A file has coordinates, or boxes, if this share of its nodes have distinct ones. A file that was never laid out has
 * all at 0, 0.
 */
const MIN_SHARE = { places: 0.6, boxes: 0.5 };
const SAMPLES = 500;

export interface Drawing {
  graph: GraphFacts;
  nodes: NodeFacts[];
  edges: EdgeFacts[];
}

/** `profile` has the roles of a fit, and so the user's settings. */
export function drawingOf(graph: Graph, profile?: Profile): Drawing {
  const conventions = conventionsOf(graph);
  const groups = profile?.groups ?? new Groups(graph, conventions, hasNestingEdges(graph));
  const captions = profile?.captions ?? new Captions(graph);
  const homes = groups.homes();
  const molecule = moleculeOf(graph);
  const { places, axes } = placesOf(graph);
  const geometries = graph.nodes.slice(0, SAMPLES).map(node => geometryOf(graph, node));
  const corners = geometries.map(geometry => geometry?.box);
  const distinct = new Set(corners.flatMap(box => (box ? `${box.left} ${box.top}` : []))).size;
  const isExact =
    geometries.some(geometry => geometry?.exact) || (!!conventions.courseOf && graph.edges.some(looseOf));
  const hasGeometry = isExact || (distinct > 0 && distinct >= MIN_SHARE.boxes * corners.length);
  const groupNamed = new Map(
    graph.nodes.flatMap((node, at) => (groups.kinds[at] === 'group' ? [[textIn(node, 'name'), at]] : [])),
  );

  function commonFacts(element: GraphElement, facts: NodeFacts & EdgeFacts): NodeFacts & EdgeFacts {
    const { lines, form, breaks, from } = captions.of(element);
    if (from.length)
      facts.caption = { lines, from, ...(form && { form }), ...(breaks?.length && { breaks }) };
    if (groups.isHidden(element)) facts.isHidden = true;
    const paint = paintOf(element, conventions);
    if (paint) facts.paint = paint;
    if (!conventions.textOf) return facts;
    element.attributes.forEach((value, name) => {
      const text = typeof value === 'string' && conventions.textOf!(name, value, element);
      if (text) (facts.texts ??= []).push([name, text.lines]);
    });
    return facts;
  }

  function nodeFacts(node: GraphNode, at: number): NodeFacts {
    const facts: NodeFacts = commonFacts(node, {});
    const kind = captions.kindOf(node);
    const shape = groups.kinds[at] === 'relation' ? 'diamond' : conventions.shapeOf(node);
    if (kind.lines.length) facts.kind = kind;
    if (shape) facts.shape = shape;
    if (structureOf(node) || /^(none|plain)/.test(textIn(node, 'shape'))) facts.isBare = true;
    if (structureOf(node) === 'anchor') facts.isHidden = true;
    else if (groups.kinds[at] === 'layout' || structureOf(node) === 'layer') facts.isFrameless = true;
    if (isPage(node)) facts.isPage = true;
    const icon = conventions.iconOf?.(node);
    if (icon) facts.icon = icon;
    // An id that an editor made up is no text to fall back on.
    if (conventions.ids === 'stable') facts.caption ??= { lines: [], from: [] };
    if (icon) facts.kind ??= { lines: [icon], from: [] };
    if (homes[at] !== undefined) facts.group = homes[at];
    if (hasGeometry) facts.geometry = geometryOf(graph, node);
    if (places[at]) facts.place = places[at];
    return facts;
  }

  function headingOf(loop: GraphEdge): string | undefined {
    const label = conventions.readLoop?.(textIn(loop, 'label'));
    return label?.kind === 'type' ? label.text : undefined;
  }

  function edgeFacts(edge: GraphEdge, at: number): EdgeFacts {
    if (isContainment(edge) || groups.nestingEdges.has(at)) return { drawnAs: 'nesting' };
    if (conventions.isLabelLoop?.(edge))
      return commonFacts(edge, { drawnAs: 'label', heading: headingOf(edge) });
    const facts: EdgeFacts = commonFacts(edge, {});
    if (looseOf(edge)) facts.loose = looseOf(edge);
    const [tail, head] = conventions.arrowheadsOf?.(edge)?.map(arrowNamed) ?? [];
    if (tail || (head !== undefined && head !== (edge.directed ? 'arrow' : ''))) facts.arrows = [tail, head];
    const [from, to] =
      conventions.endGroupsOf?.(edge).map(name => (name ? groupNamed.get(name) : undefined)) ?? [];
    if ((from ?? to) !== undefined) facts.endGroups = [from ?? -1, to ?? -1];
    const course = hasGeometry ? conventions.courseOf?.(edge, graph) : undefined;
    if ((course?.exact?.path ?? course?.bends)?.every(({ x, y }) => isDrawable(x) && isDrawable(y)))
      facts.course = course;
    const order = molecule?.orderName === undefined ? undefined : orderIn(edge, molecule.orderName);
    if (order !== undefined && order !== 1) facts.order = order;
    return facts;
  }

  return {
    graph: {
      direction: conventions.directionOf?.(graph),
      hasGeometry: hasGeometry || undefined,
      axes,
      hasLabelLoops: conventions.isLabelLoop && true,
      molecule,
      idAttribute: conventions.idAttribute,
    },
    nodes: graph.nodes.map(nodeFacts),
    edges: graph.edges.map(edgeFacts),
  };
}

function placesOf(graph: Graph): { places: (Point | undefined)[]; axes?: GraphFacts['axes'] } {
  const known = new Set(graph.nodes.slice(0, SAMPLES).flatMap(({ attributes }) => [...attributes.keys()]));
  const names = placeNames(graph, [...known]);
  if (!names.length) return { places: [] };
  const places = graph.nodes.map(({ attributes }) => {
    const [x, y] = placeOf(attributes, names);
    return y === undefined ? undefined : { x, y };
  });
  if (
    new Set(places.flatMap(place => (place ? `${place.x} ${place.y}` : []))).size <
    MIN_SHARE.places * places.length
  )
    return { places: [] };
  // A coordinate reference system marks a map, and `pos` is the name that plotting libraries use.
  const [last, system] = [names.at(-1)!, textIn(graph, 'crs')];
  const guessed = {
    countsUp: /^pos$/i.test(last) || system !== '',
    isOnGlobe: /lat(itude)?$/i.test(last) || /longlat|4326/.test(system),
  };
  return { places, axes: { ...guessed, ...conventionsOf(graph).axesOf?.(graph) } };
}
