import type { FormatDescriptor } from '../descriptor';
import { holdsDiagrams } from './blocks';
import { MERMAID_CONVENTIONS } from './conventions';
import { pagesOf } from './read';

export const mermaid: FormatDescriptor<'mermaid'> = {
  name: 'mermaid',
  title: 'Mermaid',
  extensions: ['mmd', 'mermaid'],
  hostExtensions: ['md', 'markdown', 'mdx'],
  conventions: MERMAID_CONVENTIONS,
  recognises: ({ text, head }) => holdsDiagrams(text, head),
  pages: pagesOf,
};
