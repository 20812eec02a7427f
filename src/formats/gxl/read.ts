import type { GraphBuilder } from '../builder';
import { enclosingGraph, XmlGraphWalk } from '../xml/graph-walk';
import { directionBy, TRUTH } from '../xml/typed-text';
import { readGxlAttributes } from './attributes';

const EDGE_MODES = new Map([
  ['directed', true],
  ['undirected', false],
  ['defaultdirected', true],
  ['defaultundirected', false],
]);

/** The XML attributes that name ends. `_from` and `_to` come from writers to whom `from` is a keyword. */
export const GXL_ENDS = {
  source: ['from', '_from'],
  target: ['to', '_to'],
  hyperendTarget: ['target', 'id'],
};

export function readGxl(builder: GraphBuilder): void {
  const { report } = builder;
  new XmlGraphWalk(builder, {
    ...GXL_ENDS,
    hyperedgeTag: 'rel',
    hyperendTag: 'relend',
    hyperendDirection: 'direction',
    graphSyntax: ['id', 'edgemode', 'edgeids', 'hypergraph'],
    edgeSyntax: ['isdirected'],
    uniqueEdgeIds: true,
    isDirected: edge =>
      directionBy(edge, 'isdirected', TRUTH, report.text) ??
      directionBy(enclosingGraph(edge), 'edgemode', EDGE_MODES, report.text) ??
      true,
    describe: (_element, children, into, prefix) => readGxlAttributes(children, into, prefix, report),
  }).run();
}
