import { NUMBERED } from '../conventions';
import type { FormatDescriptor } from '../descriptor';
import { readTve, splitTve } from './read';

export const tve: FormatDescriptor<'tve'> = {
  name: 'tve',
  title: 't/v/e text',
  extensions: [],
  sharedExtensions: ['txt', 'lg', 'graph', 'data', 'gspan'],
  conventions: NUMBERED,
  recognises: ({ head }) =>
    /^(t[ \t]*#|([\d.]+\s+){0,2}\d+:\s+v[ \t]+\d|t([ \t]+\d+)+\s*(v\s|$)|t[^\r\n]*\s+v[ \t]+\d|v[ \t]+\d+[ \t]+\S+\s+[ve]\s)/.test(
      head.slice(0, 1000),
    ),
  split: splitTve,
  read: readTve,
};
