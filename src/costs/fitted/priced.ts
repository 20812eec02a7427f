// What the terms of `fitted` costs see of an element, and the functions that compare two such.
import type { Attributes, Graph, GraphElement } from '../../graph/graph';
import { withRole, type Roles } from '../../graph/roles';
import { SharedAttributes } from '../../graph/shared-attributes';
import { isContainment, STRUCTURE, structureOf } from '../../graph/structure';
import { onOneLine } from '../../graph/text';
import { valuesEqual, type Collection, type Value } from '../../graph/value';
import { likeness } from './likeness';
import { placeOf } from '../../meaning/places';
import type { Profile } from '../../meaning/profile';

const NAME = '(name)';
const ALIAS = '(alias)';
const NUMBER = '(number)';
const PLACE = '(place)';
const LAYOUT_ONLY = '(layout)';
/** Names and values in turn, in the order of the names. */
export const CONTENT = '(content)';

/** Differences are whole multiples of this, which keeps distances short and lets a bound round up. */
const STEP = 0.05;

/** The graph with each element's meaning as its attributes, and those of its own that `isRead` asks for. */
export function pricedGraph(profile: Profile, roles: Roles, isRead?: (name: string) => boolean): Graph {
  const { graph, nameKeys, writtenAliases, isNamedByLoops } = profile;
  const axes = withRole(roles.node, 'position');
  const common = (element: GraphElement): Map<string, Value> => {
    const attributes = new Map(isRead && [...element.attributes].filter(([name]) => isRead(name)));
    const content = profile.valuesOf(element, 'content');
    const structure = structureOf(element);
    if (structure) attributes.set(STRUCTURE, structure);
    if (content.length)
      attributes.set(CONTENT, { kind: 'seq', items: content.length > 1 ? content.flat() : content[0] });
    if (profile.groups.isLayoutOnly(element)) attributes.set(LAYOUT_ONLY, true);
    return attributes;
  };
  const nodes = graph.nodes.map((node, at) => {
    const attributes = common(node);
    if (nameKeys[at] && !isNamedByLoops) attributes.set(NAME, onOneLine(nameKeys[at]));
    if (writtenAliases[at]) attributes.set(ALIAS, writtenAliases[at]);
    if (axes.length) attributes.set(PLACE, { kind: 'seq', items: placeOf(node.attributes, axes) });
    if (profile.numberOf(at)) attributes.set(NUMBER, profile.numberOf(at));
    return { id: node.id, span: node.span, attributes };
  });
  const shared = new SharedAttributes();
  // What an arrowhead or a port says depends on more than the edge's attributes.
  const mayHaveFacts = !!profile.conventions.factOf && withRole(roles.edge, 'appearance').length > 0;
  const edges = graph.edges.map(edge => {
    const { source, target, directed, span } = edge;
    const attributes =
      isContainment(edge) || mayHaveFacts ? common(edge) : shared.for(edge.attributes, () => common(edge));
    return { source, target, directed, span, attributes };
  });
  return { ...graph, nodes, edges };
}

/** 0 for the same names, and from 0.5 to 1 for others: the less alike, the more. A running number is 0.25. */
export function nameDifference(a: Attributes, b: Attributes): number {
  if (a.has(LAYOUT_ONLY) && b.has(LAYOUT_ONLY)) return 0;
  const [p, q] = [a.get(NAME) ?? '', b.get(NAME) ?? ''] as string[];
  if (p !== q) return inSteps(1 - likeness(p, q) / 2);
  const differs = (name: string): boolean => a.has(name) && b.has(name) && a.get(name) !== b.get(name);
  return differs(ALIAS) || differs(NUMBER) ? 0.25 : 0;
}

/** From 0 to 1: the mean over the content attributes, each 0 if equal and otherwise from 0.5 to 1. */
export function contentDifference(a: Attributes, b: Attributes): number {
  const [p, q] = [itemsOf(a, CONTENT), itemsOf(b, CONTENT)];
  let [sum, count] = [0, 0];
  for (let i = 0, k = 0; i < p.length || k < q.length; count++) {
    const isShared = p[i] === q[k];
    sum += isShared ? valueDifference(p[i + 1], q[k + 1]) : 1;
    const isFirstBehind = k >= q.length || p[i] < q[k];
    if (isShared || isFirstBehind) i += 2;
    if (isShared || !isFirstBehind) k += 2;
  }
  return count && inSteps(sum / count);
}

/** The least `contentDifference` of two of these elements that differ in the priced attribute `name`. */
export function minContentDifference(elements: GraphElement[], name: string): number {
  if (name !== CONTENT) return 0;
  const names = new Set<Value>();
  for (const { attributes } of elements)
    itemsOf(attributes, CONTENT).forEach((item, at) => at % 2 || names.add(item));
  return inSteps(0.5 / Math.max(1, names.size));
}

/** The attributes with the donor's value for one item of their content, if both have that item. */
export function withContentOf(attributes: Attributes, donor: Attributes, name: string): Attributes {
  const [own, given] = [itemsOf(attributes, CONTENT), itemsOf(donor, CONTENT)];
  const [to, from] = [own, given].map(items => items.findIndex((item, at) => at % 2 === 0 && item === name));
  if (to < 0 || from < 0) return attributes;
  return new Map(attributes).set(CONTENT, { kind: 'seq', items: own.with(to + 1, given[from + 1]) });
}

export function placeDistance(a: Attributes, b: Attributes): number {
  const [p, q] = [itemsOf(a, PLACE), itemsOf(b, PLACE)] as number[][];
  let squares = 0;
  for (let axis = 0; axis < Math.min(p.length, q.length); axis++) squares += (p[axis] - q[axis]) ** 2;
  return Math.sqrt(squares);
}

function itemsOf(attributes: Attributes, name: string): Value[] {
  return (attributes.get(name) as Collection | undefined)?.items ?? [];
}

function valueDifference(p: Value, q: Value): number {
  if (valuesEqual(p, q)) return 0;
  if (typeof p === 'string' && typeof q === 'string') return 1 - likeness(p, q) / 2;
  if (typeof p !== 'number' || typeof q !== 'number') return 1;
  return 0.5 + (Math.abs(p - q) / (Math.abs(p) + Math.abs(q)) || 1) / 2;
}

function inSteps(difference: number): number {
  return Math.ceil(difference / STEP - 1e-9) / (1 / STEP);
}
