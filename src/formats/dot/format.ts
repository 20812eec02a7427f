import { DOT_APPEARANCE } from '../appearance';
import type { FormatDescriptor } from '../descriptor';
import { readDot } from './read';

export const dot: FormatDescriptor<'dot'> = {
  name: 'dot',
  title: 'DOT',
  extensions: ['dot', 'gv'],
  appearance: DOT_APPEARANCE,
  recognises: ({ head }) => /^(strict|digraph)\b|^graph\b(?!\s*\[)/i.test(head),
  read: readDot,
};
