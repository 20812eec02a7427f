import { GXL_APPEARANCE } from '../appearance';
import type { FormatDescriptor } from '../descriptor';
import { readGxl } from './read';

export const gxl: FormatDescriptor<'gxl'> = {
  name: 'gxl',
  title: 'GXL',
  extensions: ['gxl', 'gst', 'gpr', 'gty'],
  sharedExtensions: ['xml'],
  appearance: GXL_APPEARANCE,
  recognises: ({ root }) =>
    root?.tag === 'gxl' || (root?.tag === 'graph' && !('edgedefault' in root.attributes)),
  read: readGxl,
};
