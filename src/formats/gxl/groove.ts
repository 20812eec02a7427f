// GROOVE's graphs, rules and type graphs. A node has no attribute but its place, and its labels are loops.
import { numbersOf, textIn } from '../../graph/attributes';
import { boxFromCorner, pointsOf } from '../../graph/drawing';
import type { Graph } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import type { LoopLabel } from '../../graph/text';
import { NUMBERED } from '../conventions';
import type { Producer } from '../descriptor';

/** The line styles Spline and Bezier. */
const CURVED = [12, 13];

/** Some versions of the editor write a rule's properties out though they have these values, or none. */
const DEFAULTS = new Map([
  ['enabled', 'true'],
  ['priority', '0'],
]);
const ROLES = new Map([
  ['new', 'created'],
  ['del', 'deleted'],
  ['not', 'forbidden'],
  ['cnew', 'created if absent'],
  ['use', 'read'],
  ['abs', 'abstract'],
]);

/** `new:flag:busy` is the flag `busy`, which the rule creates. `new:` alone says that it creates the node. */
function readLoop(label: string): LoopLabel {
  const [, prefix = '', rest] = /^(?:(\w+):)?(.*)$/s.exec(label)!;
  const role = ROLES.get(prefix);
  if (role) {
    const inner = rest ? readLoop(rest) : undefined;
    return inner
      ? { kind: inner.kind === 'type' ? 'label' : inner.kind, text: `${inner.text} (${role})` }
      : { kind: 'role', text: role };
  }
  // In a choice such as `type:A|type:B`, each has the prefix.
  if (prefix === 'type' || prefix === 'flag')
    return { kind: prefix, text: rest.replaceAll(`|${prefix}:`, '|') };
  if (prefix === 'id') return { kind: 'name', text: rest };
  if (prefix === 'let' || prefix === 'test') return { kind: 'field', text: rest };
  if (prefix === 'rem') return { kind: 'value', text: rest ? `"${rest}"` : 'remark' };
  if (/^(int|real|string|bool|attr|forallx?|existsx?|prod)$/.test(prefix))
    return { kind: 'value', text: rest || prefix };
  if (/^par(in|out)?$/.test(prefix)) return { kind: 'role', text: `parameter ${rest}`.trim() };
  return { kind: 'label', text: label };
}

/**
 * An automaton also has nodes without attributes and labelled loops, but its loops are real edges. So the file must
 * have one of GROOVE's own marks too.
 */
function isFromGroove(_text: string, graph: Graph): boolean {
  const { nodes, edges } = graph;
  return (
    nodes.every(
      node => structureOf(node) || node.attributes.size === Number(node.attributes.has('layout')),
    ) &&
    edges.every(edge => structureOf(edge) || edge.attributes.has('label')) &&
    (/^(graph|rule|type)$/.test(textIn(graph, 'role')) ||
      nodes.some(node => node.attributes.has('layout')) ||
      edges.some(edge => /^(type|flag):/.test(textIn(edge, 'label'))))
  );
}

export const groove: Producer = {
  name: 'groove',
  recognises: isFromGroove,
  conventions: {
    ...NUMBERED,
    appearance: ['layout'],
    layout: /^layout$/,
    // A loop with a layout of its own is drawn as an edge.
    isLabelLoop: ({ source, target, attributes }) => source === target && !attributes.has('layout'),
    readLoop,
    isHousekeeping: (name, from, to) =>
      name === '$version' ||
      ((from === null || to === null) && String(from ?? to) === (DEFAULTS.get(name) ?? '')),
    placeAttribute: 'layout',
    geometryOf: ({ attributes }) =>
      attributes.has('layout') ? { box: boxFromCorner(numbersOf(attributes.get('layout'))) } : undefined,
    courseOf({ attributes }) {
      // The label's place, the two ends with the bends between them, and the line's style.
      const numbers = numbersOf(attributes.get('layout'));
      const bends = pointsOf(numbers.slice(4, -3));
      return bends.length ? { bends, isSmooth: CURVED.includes(numbers.at(-1)!) } : undefined;
    },
  },
};
