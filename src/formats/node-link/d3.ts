// A graph that was saved from a running D3 force simulation, which adds its state to each node and link.
import type { Producer } from '../descriptor';

export const d3: Producer = {
  name: 'd3',
  recognises: (_text, { nodes: [node] }) =>
    !!node?.attributes.has('x') && (node.attributes.has('vx') || node.attributes.has('px')),
  conventions: { appearance: ['vx', 'vy', 'fx', 'fy', 'px', 'py', 'index'], layout: /^([vfp][xy]|index)$/ },
};
