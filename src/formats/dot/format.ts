import type { FormatDescriptor } from '../descriptor';
import { DOT_CONVENTIONS } from './conventions';
import { readDot } from './read';
import { orderedEdges, reorderEdges } from './writer/order';
import { dotSettings } from './writer/settings';
import { dotRemarks, parseDot } from './writer/parse';
import { writeDot } from './writer/write';

export const dot: FormatDescriptor<'dot'> = {
  name: 'dot',
  title: 'DOT',
  extensions: ['dot', 'gv'],
  conventions: DOT_CONVENTIONS,
  recognises: ({ head }) => /^(strict|digraph)\b|^graph\b(?!\s*[[,;])/i.test(head),
  read: readDot,
  syntax: {
    parse: parseDot,
    write: writeDot,
    remarks: dotRemarks,
    settings: dotSettings,
    order: { of: orderedEdges, change: reorderEdges },
    hasOverlappingGroups: true,
  },
};
