import {
  describeCost,
  describeStatus,
  describeTerm,
  describeValue,
  isChange,
  isAppearanceChange,
} from '../diff/describe';
import type { AttributeChange } from '../diff/edit-path';
import type { StoryEvent } from '../story/event';
import type { IndexedStory } from '../story/story';
import { detailsOfEvent } from '../story/wording/details';
import { subjectOf } from '../story/wording/elements';
import { textOf, type Phrase } from '../story/wording/phrase';
import { titleOfEvent } from '../story/wording/titles';
import { attributeName, differenceOf } from '../story/wording/values';
import { elementName, type Graph, type GraphElement } from '../graph/graph';
import { paragraphs, plain, table } from './markdown';
import { mentionAt, type GraphText } from './node-ids';

const MAX_ROWS = 40;
const MAX_VALUE_LENGTH = 120;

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
    .slice(0, MAX_ROWS)
    .map(([name, value]) => [name, describeValue(value, MAX_VALUE_LENGTH)]);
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
  { events, minor, index }: IndexedStory,
  at: number,
  [first, second]: string[],
): string | undefined {
  const operation = index.operations[at];
  const event = eventAbout(at, events) ?? (operation.newId && eventAbout(at, minor));
  if (!isChange(operation) && !event) return undefined;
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
  const status = isChange(operation) ? describeStatus(operation) : 'changed';
  const isTold = event && !['added', 'removed', 'changed', 'relabelled'].includes(event.type);
  const heading = line(
    isTold ? titleOfEvent(index, event) : [...subjectOf(index, at), ` is ${status}`],
  ).replace(/^\w/, letter => letter.toUpperCase());
  const tableOf = (title: string, changes: AttributeChange[]): string =>
    table(
      [title, plain(`${first} → ${second}`)],
      changes
        .slice(0, MAX_ROWS)
        .map(change => [attributeName(change), differenceOf(change).map(textOf).join('; ')]),
    );
  const isSubstitution = operation.kind === 'substitute';
  const [content, looks] = [false, true].map(wanted =>
    operation.changes.filter(({ appearance }) => isSubstitution && !!appearance === wanted),
  );
  return paragraphs(
    isChange(operation) ? `${heading}, cost: ${describeCost(operation)}` : heading,
    isSubstitution ? '' : plain(`It is only in ${operation.to === null ? first : second}.`),
    ...(event && !content.length ? detailsOfEvent(index, event).map(line) : []),
    tableOf('Attribute', content),
    ...operation.terms.map(term => plain(describeTerm(term))),
    tableOf('Appearance', looks.filter(isAppearanceChange)),
    tableOf(
      'Generated, or written otherwise',
      looks.filter(change => !isAppearanceChange(change)),
    ),
  );
}

/** The event that is about an element, or that it is one half of. */
function eventAbout(at: number, events: StoryEvent[]): StoryEvent | undefined {
  for (const event of events) {
    const isOwnMove = event.type === 'moved' && event.at !== undefined && event.operations.includes(at);
    const isOwnSwap =
      ['reversed', 'repointed', 'restated', 'edge-direction', 'split', 'merged'].includes(event.type) &&
      event.children.some(child => child.at === at);
    if (event.at === at || isOwnMove || isOwnSwap) return event;
    const inner = eventAbout(at, event.children);
    if (inner) return inner;
  }
  return undefined;
}
