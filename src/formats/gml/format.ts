import type { FormatDescriptor } from '../descriptor';
import { treeWriter } from '../writing/tree/write';
import { GML_CONVENTIONS, yed } from './conventions';
import { readGml } from './read';
import { GmlDialect } from './writer/dialect';
import { gmlDefects, gmlSettings } from './writer/settings';
import { gmlRemarks, parseGml } from './writer/part';

export const gml: FormatDescriptor<'gml'> = {
  name: 'gml',
  title: 'GML',
  extensions: ['gml'],
  conventions: GML_CONVENTIONS,
  producers: [yed],
  recognises: ({ head }) => /^[a-z]/i.test(head) && /(^|\s)graph\s*\[/i.test(head),
  read: readGml,
  syntax: {
    hasCharacterNumbers: true,
    parse: parseGml,
    write: treeWriter(parseGml, GmlDialect),
    remarks: gmlRemarks,
    settings: gmlSettings,
    defects: gmlDefects,
  },
};
