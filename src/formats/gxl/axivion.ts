// Axivion's and SEE's graphs of source code. `Linkage.Name` identifies a node, and `Source.Name` is what is shown.
import type { Producer } from '../descriptor';

export const axivion: Producer = {
  name: 'axivion',
  recognises: (_text, { nodes: [node] }) =>
    !!node?.attributes.has('Linkage.Name') && node.attributes.has('Source.Name'),
  conventions: { textAttributes: { node: ['Source.Name', 'Linkage.Name'] } },
};
