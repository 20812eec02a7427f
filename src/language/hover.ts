import { describeCost, describeTerm, describeValue, isChange, isQuiet, statusOf } from '../diff/describe';
import type { AttributeChange } from '../diff/edit-path';
import { textOf, type Phrase } from '../diff/story/phrase';
import type { Row } from '../diff/story/row';
import type { Story } from '../diff/story/story';
import { changeLines, shortAttribute } from '../diff/story/values';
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

/** Markdown on what a comparison between two files says of one element. Nothing if it says nothing. */
export function operationHover(
  { rows, cast }: Story,
  at: number,
  [first, second]: string[],
): string | undefined {
  const operation = cast.operations[at];
  const row = rowAbout(at, rows);
  if (!isChange(operation) && !row) return undefined;
  const line = (phrase: Phrase): string =>
    phrase
      .map(piece =>
        typeof piece === 'string'
          ? plain(piece)
          : piece.kind === 'name'
            ? `**${plain(piece.text)}**`
            : plain(piece.text),
      )
      .join('');
  const status = {
    inserted: 'added',
    deleted: 'removed',
    changed: isQuiet(operation) ? 'changed in appearance' : 'changed',
    unchanged: 'changed',
  }[statusOf(operation)];
  const isTold = row && (row.move || operation.renamed);
  const heading = line(isTold ? row.title : [...cast.subjectOf(at), ` is ${status}`]).replace(/^\w/, letter =>
    letter.toUpperCase(),
  );
  const tableOf = (title: string, changes: AttributeChange[]): string =>
    table(
      [title, plain(`${first} → ${second}`)],
      changes.slice(0, MOST_ROWS).map(change => {
        const text = changeLines(change)
          .map(phrase => textOf(phrase).trim())
          .join('; ');
        return [
          shortAttribute(change.name),
          text.slice(shortAttribute(change.name).length + 1).replace(/^;? /, ''),
        ];
      }),
    );
  const isSubstitution = operation.kind === 'substitute';
  const [content, looks] = [false, true].map(wanted =>
    operation.changes.filter(({ appearance }) => isSubstitution && !!appearance === wanted),
  );
  return paragraphs(
    isChange(operation) ? `${heading}, cost: ${describeCost(operation)}` : heading,
    isSubstitution ? '' : plain(`It is only in ${operation.to === null ? first : second}.`),
    ...(row && !content.length ? row.details().map(line) : []),
    tableOf('Attribute', content),
    ...operation.terms.map(term => plain(describeTerm(term))),
    tableOf('Appearance', looks),
  );
}

/** The row that is about an element, or that tells of the move which a containment edge is part of. */
function rowAbout(at: number, rows: Row[]): Row | undefined {
  for (const row of rows) {
    if (row.at === at || (row.move && row.operations.includes(at))) return row;
    const inner = rowAbout(at, row.children);
    if (inner) return inner;
  }
  return undefined;
}
