import type { FormatDescriptor } from '../descriptor';
import { headerOf } from './header';
import { isPlainlyEdgeList } from './other-tables';
import { readEdgeList } from './read';

export const edgeList: FormatDescriptor<'edge-list'> = {
  name: 'edge-list',
  title: 'edge lists in CSV or TSV',
  extensions: [],
  // Excel gives its "Unicode Text", which is UTF-16 with tabs, the extension txt.
  sharedExtensions: ['csv', 'tsv', 'txt'],
  conventions: {
    isUntyped: true,
    ids: 'names',
    idAttribute: 'name',
    drawsId: node => !node.attributes.has('label'),
  },
  recognises: ({ text }) => !!headerOf(text),
  isPlainlyGraph: isPlainlyEdgeList,
  read: readEdgeList,
};
