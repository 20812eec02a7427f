import { dotRemarks, gmlRemarks, xmlRemarks } from './asides';
import { parseDot } from './dot/parse';
import { writeDot } from './dot/write';
import { GmlDialect } from './gml/dialect';
import { parseGml } from './gml/part';
import type { Part } from './part';
import { Unwritable, type Writer } from './plan';
import { treeWriter } from './tree/write';
import { GraphmlDialect } from './xml/graphml';
import { GxlDialect } from './xml/gxl';
import { parseXmlParts } from './xml/part';

/** What it takes to edit the files of one format. */
export interface Syntax {
  title: string;
  /** The tree of a text that reads without errors. */
  parse(text: string): Part;
  write: Writer;
  /** What a tree says that is neither graph nor comment, each as a few words. */
  remarks(root: Part): string[];
  /** The attribute under which a node's id is read too. */
  idAttribute?: string;
}

const SYNTAXES = new Map<string | undefined, Syntax>([
  [
    'gxl',
    { title: 'GXL', parse: parseXmlParts, write: treeWriter(parseXmlParts, GxlDialect), remarks: xmlRemarks },
  ],
  [
    'graphml',
    {
      title: 'GraphML',
      parse: parseXmlParts,
      write: treeWriter(parseXmlParts, GraphmlDialect),
      remarks: xmlRemarks,
    },
  ],
  ['gml', { title: 'GML', parse: parseGml, write: treeWriter(parseGml, GmlDialect), remarks: gmlRemarks }],
  ['dot', { title: 'DOT', parse: parseDot, write: writeDot, remarks: dotRemarks, idAttribute: 'name' }],
]);

export function isEditable(format: string | undefined): boolean {
  return SYNTAXES.has(format);
}

export function syntaxOf(format: string | undefined): Syntax {
  const syntax = SYNTAXES.get(format);
  if (!syntax) throw new Unwritable('Only GXL, GraphML, GML and DOT files can be edited.');
  return syntax;
}
