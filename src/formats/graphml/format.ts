import { GRAPHML_APPEARANCE } from '../appearance';
import type { FormatDescriptor } from '../descriptor';
import { readGraphml } from './read';

export const graphml: FormatDescriptor<'graphml'> = {
  name: 'graphml',
  title: 'GraphML',
  extensions: ['graphml'],
  sharedExtensions: ['xml'],
  appearance: GRAPHML_APPEARANCE,
  recognises: ({ root }) =>
    root?.tag === 'graphml' || (root?.tag === 'graph' && 'edgedefault' in root.attributes),
  read: readGraphml,
};
