import type { FormatDescriptor } from '../descriptor';
import { parseXmlParts } from '../xml/writer/part';
import { DRAWIO_CONVENTIONS } from './conventions';
import { embeddedIn } from './document';
import { PNG } from './png';
import { pagesOf } from './read';
import { DRAWIO_RECORDS } from './records';
import { writeDrawio } from './write';

export const drawio: FormatDescriptor<'drawio'> = {
  name: 'drawio',
  title: 'draw.io',
  extensions: ['drawio', 'dio', 'drawio.xml', 'drawio.svg', 'drawio.png', 'dio.svg', 'dio.png'],
  conventions: DRAWIO_CONVENTIONS,
  container: PNG,
  recognises: ({ text, root }) =>
    root?.tag === 'mxfile' || root?.tag === 'mxgraphmodel' || (!!root && !!embeddedIn(text, root)),
  pages: pagesOf,
  syntax: {
    hasCharacterNumbers: true,
    parse: parseXmlParts,
    write: writeDrawio,
    remarks: () => [],
    records: DRAWIO_RECORDS,
  },
};
