import type { FormatDescriptor } from '../descriptor';
import { DRAWIO_CONVENTIONS } from './conventions';
import { embeddedIn } from './document';
import { PNG } from './png';
import { pagesOf } from './read';

export const drawio: FormatDescriptor<'drawio'> = {
  name: 'drawio',
  title: 'draw.io',
  extensions: ['drawio', 'dio', 'drawio.xml', 'drawio.svg', 'drawio.png', 'dio.svg', 'dio.png'],
  conventions: DRAWIO_CONVENTIONS,
  container: PNG,
  recognises: ({ text, root }) =>
    root?.tag === 'mxfile' || root?.tag === 'mxgraphmodel' || (!!root && !!embeddedIn(text, root)),
  pages: pagesOf,
};
