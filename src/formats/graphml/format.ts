import type { FormatDescriptor } from '../descriptor';
import { treeWriter } from '../writing/tree/write';
import { parseXmlParts, xmlRemarks } from '../xml/writer/part';
import { osmnx } from './osmnx';
import { readGraphml } from './read';
import { graphmlDefects } from './writer/defects';
import { GraphmlDialect } from './writer/dialect';
import { yedResources } from './writer/resources';
import { graphmlSettings } from './writer/settings';
import { yed } from './yed';

export const graphml: FormatDescriptor<'graphml'> = {
  name: 'graphml',
  title: 'GraphML',
  extensions: ['graphml'],
  sharedExtensions: ['xml'],
  conventions: {},
  producers: [yed, osmnx],
  recognises: ({ root }) =>
    root?.tag === 'graphml' || (root?.tag === 'graph' && 'edgedefault' in root.attributes),
  read: readGraphml,
  syntax: {
    hasCharacterNumbers: true,
    parse: parseXmlParts,
    write: treeWriter(parseXmlParts, GraphmlDialect),
    remarks: xmlRemarks,
    settings: graphmlSettings,
    sharedTable: yedResources,
    defects: graphmlDefects,
  },
};
