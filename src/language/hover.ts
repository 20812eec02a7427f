import {
  describeCost,
  describeSides,
  describeTerm,
  describeValue,
  statusOf,
  titleOf,
} from '../diff/describe';
import type { Operation } from '../diff/edit-path';
import { elementName, type Graph, type GraphElement } from '../graph/graph';
import { paragraphs, plain, table } from './markdown';
import { mentionAt, type GraphText } from './node-ids';

const MOST_ROWS = 40;
const LONGEST_VALUE = 120;

/** Markdown on the node named at an offset, or else on the innermost element there. */
export function elementHover(document: GraphText, offset: number): string | undefined {
  const { graph } = document;
  const mention = mentionAt(document, offset);
  const around = [...graph.nodes, ...graph.edges].filter(
    ({ span }) => span.start <= offset && offset < span.end,
  );
  const element = mention ? graph.nodes[mention.node] : around.sort((p, q) => q.span.start - p.span.start)[0];
  if (!element) return undefined;
  const rows = [...element.attributes]
    .slice(0, MOST_ROWS)
    .map(([name, value]) => [name, describeValue(value, LONGEST_VALUE)]);
  return paragraphs(headingOf(element, graph), table(['Attribute', 'Value'], rows));
}

function headingOf(element: GraphElement, graph: Graph): string {
  const name = plain(elementName(element, graph));
  if ('source' in element) return `Edge **${name}**`;
  const node = graph.nodes.indexOf(element);
  const count = (end: 'source' | 'target', directed: boolean): number =>
    graph.edges.reduce((sum, edge) => sum + Number(edge[end] === node && edge.directed === directed), 0);
  const [incoming, outgoing] = [count('target', true), count('source', true)];
  const degree = incoming + outgoing + count('source', false) + count('target', false);
  return `Node **${name}**, degree ${degree}${incoming + outgoing ? ` (${incoming} in, ${outgoing} out)` : ''}`;
}

/** Markdown on one operation of a comparison between two files. */
export function operationHover(operation: Operation, [first, second]: string[]): string {
  const rows = operation.changes
    .slice(0, MOST_ROWS)
    .map(change => [change.name, describeSides(change, LONGEST_VALUE)]);
  return paragraphs(
    `${operation.element === 'node' ? 'Node' : 'Edge'} **${plain(titleOf(operation))}** is ${statusOf(operation)}, cost: ${describeCost(operation)}`,
    operation.kind === 'substitute'
      ? table(['Attribute', plain(`${first} → ${second}`)], rows)
      : plain(`It is only in ${operation.to === null ? first : second}.`),
    ...operation.terms.map(term => plain(describeTerm(term))),
  );
}
