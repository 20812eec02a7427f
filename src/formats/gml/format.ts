import { GML_APPEARANCE } from '../appearance';
import type { FormatDescriptor } from '../descriptor';
import { readGml } from './read';

export const gml: FormatDescriptor<'gml'> = {
  name: 'gml',
  title: 'GML',
  extensions: ['gml'],
  appearance: GML_APPEARANCE,
  recognises: ({ head }) => /^[a-z]/i.test(head) && /(^|\s)graph\s*\[/i.test(head),
  read: readGml,
};
