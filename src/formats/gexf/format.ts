import type { FormatDescriptor } from '../descriptor';
import { readGexf } from './read';

export const gexf: FormatDescriptor<'gexf'> = {
  name: 'gexf',
  title: 'GEXF',
  extensions: ['gexf'],
  sharedExtensions: ['xml'],
  conventions: {
    appearance: ['viz.*'],
    // Gephi draws the id of a node that has no label, and the reader leaves out a label that repeats the id.
    drawsId: node => !node.attributes.has('label'),
  },
  recognises: ({ root }) => root?.tag === 'gexf',
  read: readGexf,
};
