import type { FormatDescriptor } from '../descriptor';
import { readNodeLink } from './read';

export const nodeLink: FormatDescriptor<'node-link'> = {
  name: 'node-link',
  title: 'node-link JSON',
  extensions: [],
  sharedExtensions: ['json', 'jsonl'],
  // What D3's force simulation adds, and what networkx keeps from a GEXF file.
  appearance: ['vx', 'vy', 'fx', 'fy', 'px', 'py', 'index', 'viz.*'],
  recognises: ({ head }) =>
    /^(\[\s*)?\{/.test(head) &&
    /"nodes"\s*:\s*\[/.test(head) &&
    !/"(elements|adjacency)"\s*:\s*(\{\s*"(nodes|edges)"|\[\s*\[)/.test(head),
  read: readNodeLink,
};
