import type { FormatDescriptor } from '../descriptor';
import { treeWriter } from '../writing/tree/write';
import { parseXmlParts, xmlRemarks } from '../xml/writer/part';
import { axivion } from './axivion';
import { graphviz } from './graphviz';
import { groove } from './groove';
import { readGxl } from './read';
import { gxlDefects, gxlSettings } from './settings';
import { GxlDialect } from './writer';

/** A type is a link into a schema, such as `http://example.org/uml.gxl#Class`. Its end is the name. */
const TYPE_LINK = /^(?:\w+:\/\/\S*|\S+\.\w+)?#([a-z_][^#\s]*)$/i;

export const gxl: FormatDescriptor<'gxl'> = {
  name: 'gxl',
  title: 'GXL',
  extensions: ['gxl', 'gst', 'gpr', 'gty'],
  sharedExtensions: ['xml'],
  conventions: {
    textOf(name, written) {
      const type = /(^|[.:])type$/.test(name) && TYPE_LINK.exec(written)?.[1];
      return type ? { lines: [type] } : undefined;
    },
  },
  producers: [graphviz, groove, axivion],
  recognises: ({ root }) =>
    root?.tag === 'gxl' || (root?.tag === 'graph' && !('edgedefault' in root.attributes)),
  read: readGxl,
  syntax: {
    hasCharacterNumbers: true,
    parse: parseXmlParts,
    write: treeWriter(parseXmlParts, GxlDialect),
    remarks: xmlRemarks,
    settings: gxlSettings,
    defects: gxlDefects,
  },
};
