// OSMnx's street networks.
import { textIn } from '../../graph/attributes';
import type { Producer } from '../descriptor';

export const osmnx: Producer = {
  name: 'osmnx',
  recognises: (_text, graph) => /^OSMnx/i.test(textIn(graph, 'created_with')),
  conventions: { saveNoise: ['created_date', 'created_with'] },
};
