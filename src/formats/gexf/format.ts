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
    wholeOf({ attributes }, name) {
      if (!/^viz\.color\.[rgb]$/.test(name)) return undefined;
      const channels = ['r', 'g', 'b'].map(channel => Number(attributes.get(`viz.color.${channel}`)));
      if (!channels.every(value => Number.isInteger(value) && value >= 0 && value < 256)) return undefined;
      return ['color', `#${channels.map(value => value.toString(16).padStart(2, '0')).join('')}`];
    },
  },
  recognises: ({ root }) => root?.tag === 'gexf',
  read: readGexf,
};
