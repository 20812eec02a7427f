import type { FormatDescriptor } from '../descriptor';
import { d3 } from './d3';
import { readNodeLink } from './read';

export const nodeLink: FormatDescriptor<'node-link'> = {
  name: 'node-link',
  title: 'node-link JSON',
  extensions: [],
  sharedExtensions: ['json', 'jsonl'],
  // networkx keeps these from a GEXF file.
  conventions: { appearance: ['viz.*'] },
  producers: [d3],
  recognises: ({ head }) =>
    /^(\[\s*)?\{/.test(head) &&
    (/"nodes"\s*:\s*\[/.test(head) || (/"graphs?"\s*:\s*[{[]/.test(head) && /"nodes"\s*:\s*\{/.test(head))) &&
    !/"(elements|adjacency)"\s*:\s*(\{\s*"(nodes|edges)"|\[\s*\[)/.test(head),
  read: readNodeLink,
};
