import type { FormatDescriptor } from '../descriptor';
import { readGexf } from './read';

export const gexf: FormatDescriptor<'gexf'> = {
  name: 'gexf',
  title: 'GEXF',
  extensions: ['gexf'],
  sharedExtensions: ['xml'],
  appearance: ['viz.*'],
  recognises: ({ root }) => root?.tag === 'gexf',
  read: readGexf,
};
