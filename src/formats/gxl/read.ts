import type { AttributeMap, GraphBuilder } from '../builder';
import { reverseDotEdge } from '../dot/attributes';
import { exchanging } from '../orientation';
import { enclosingGraph, XmlGraphWalk } from '../xml/graph-walk';
import type { XmlElement } from '../xml/parse';
import { directionBy, TRUTH } from '../xml/typed-text';
import { readGxlAttributes } from './attributes';
import { GxlDefaults } from './defaults';
import { holdsBareSubgraph, holdsSubgraph, isFromGraphviz, translate } from './graphviz';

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
  const defaults = new GxlDefaults(builder);
  const fromGraphviz = isFromGraphviz(report.text);
  builder.reversal = fromGraphviz ? reverseDotEdge : exchanging([['fromorder', 'toorder']]);

  function describe(element: XmlElement, children: XmlElement[], into: AttributeMap, prefix: string): void {
    readGxlAttributes(children, into, prefix, report);
    for (const each of defaults.of(element)) builder.addDefaults(into, each, element);
  }

  function describeAsDot(element: XmlElement, children: XmlElement[], into: AttributeMap): void {
    if (holdsSubgraph(element)) return;
    const read: AttributeMap = new Map();
    describe(element, children, read, '');
    translate(element, read, into);
  }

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
    describe: fromGraphviz ? describeAsDot : describe,
    declare: element => defaults.declare(element),
    isWrapper: node => fromGraphviz && holdsBareSubgraph(node),
  }).run();
}
