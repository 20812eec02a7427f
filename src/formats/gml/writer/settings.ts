import { spelled } from '../../../graph/value';
import { endsOf, forbiddenNames, plainEdges, repeats } from '../../writing/defects';
import type { Part } from '../../writing/part';
import type { Source } from '../../writing/plan';
import type { Defect, Setting } from '../../writing/settings';
import { TEXT } from '../../writing/tree/dialect';
import { gmlEntry, type GmlPart } from './part';

export function gmlSettings(root: Part): Map<string, Setting> {
  const [top, other] = (root as GmlPart).children.filter(
    ({ name, kind }) => name === 'graph' && kind === 'list',
  );
  if (!top?.content.length || other || (root as GmlPart).child('directed')) return new Map();
  const part = top.child('directed');
  const direction: Setting = {
    subject: 'the direction of the edges',
    value: /^"?(0|false)"?$/i.test(part?.tail ?? '0') ? 'undirected' : 'directed',
    take({ value }) {
      const entry = gmlEntry(`directed ${Number(value === 'directed')}`);
      if (part) part.takeField(TEXT, entry);
      else top.content[0].putBefore(entry);
    },
  };
  return new Map([['direction', direction]]);
}

/** What networkx or igraph refuse. networkx knows a node by its label. */
export function gmlDefects({ text, graph }: Source): Defect[] {
  const labelOf = (node: number): string | undefined => {
    const label = graph.nodes[node].attributes.get('label');
    return label === undefined ? undefined : spelled(label);
  };
  const isMultigraph = /\bmultigraph\s+"?(1|true)/i.test(text);
  const keyOf = (at: number): string | undefined => {
    const { id } = graph.edges[at];
    return isMultigraph ? id && `${endsOf(graph, at)} ${id}` : endsOf(graph, at);
  };
  return [
    ...repeats(graph.nodes.keys(), labelOf).map(nodes => ({
      kind: 'label',
      cause: `Two nodes would have the label ${labelOf(nodes[0])}.`,
      isName: true,
      nodes,
    })),
    ...repeats(plainEdges(graph), keyOf).map(edges => ({
      kind: 'parallel edges',
      cause: 'Nothing would tell two edges between the same nodes apart.',
      edges,
    })),
    ...forbiddenNames(graph, /^[a-z]\w*(\.\w+)*$/i, 'GML'),
  ];
}
