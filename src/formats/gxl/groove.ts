// GROOVE's graphs, rules and type graphs. A node has no attribute but its place, and its labels are loops.
import { numbersOf, textIn } from '../../graph/attributes';
import { boxFromCorner, pointsOf } from '../../graph/drawing';
import type { Graph } from '../../graph/graph';
import { structureOf } from '../../graph/structure';
import { NUMBERED } from '../conventions';
import type { Producer } from '../descriptor';

/** The line styles Spline and Bezier. */
const CURVED = [12, 13];

/** An automaton's states are as bare, and its loops are real. So it takes one of GROOVE's own signs too. */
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
    headingOf: edge => /^type:(.+)/.exec(textIn(edge, 'label'))?.[1],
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
