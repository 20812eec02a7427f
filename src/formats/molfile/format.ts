import { NUMBERED } from '../conventions';
import type { FormatDescriptor } from '../descriptor';
import { describeProperties } from './properties';
import { headerOf, readMolfile, splitSdf } from './read';

export const molfile: FormatDescriptor<'molfile'> = {
  name: 'molfile',
  title: 'Molfile',
  extensions: ['mol', 'sdf', 'sd'],
  conventions: {
    ...NUMBERED,
    appearance: ['x', 'y', 'z'],
    itemsOf: (name, items) => (name === 'properties' ? describeProperties(items) : undefined),
  },
  recognises: ({ text }) => !/^\$(RXN|RDFILE)/.test(text) && !!headerOf(text, { start: 0, end: text.length }),
  split: splitSdf,
  read: readMolfile,
};
