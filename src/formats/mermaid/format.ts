import type { FormatDescriptor } from '../descriptor';
import { holdsDiagrams, OPENING_FENCE } from './blocks';
import { MERMAID_CONVENTIONS } from './conventions';
import { pagesOf } from './read';

export const mermaid: FormatDescriptor<'mermaid'> = {
  name: 'mermaid',
  title: 'Mermaid',
  extensions: ['mmd', 'mermaid'],
  hosts: { extensions: ['md', 'markdown', 'mdx'], sign: OPENING_FENCE },
  conventions: MERMAID_CONVENTIONS,
  recognises: ({ text, head }) => holdsDiagrams(text, head),
  pages: pagesOf,
};
