import { styleText } from 'node:util';
import type { Comparison } from '../comparison/comparison';
import { describeBasis, describeProof } from '../comparison/verdict';
import { DEFAULT_PRESET } from '../costs/presets';
import {
  describeChange,
  describeCost,
  isChange,
  statusOf,
  titleOf,
  unchangedAmong,
  type Status,
} from '../diff/describe';
import type { Breakdown, Operation } from '../diff/edit-path';
import type { PathIndex } from '../story/path-index';
import { storyOf, type IndexedStory } from '../story/story';
import { detailsOfEvent } from '../story/wording/details';
import { fitLine } from '../story/wording/fit-line';
import { headingOf, openingOf, whyCountsDiffer } from '../story/wording/opening';
import { textOf, type Phrase } from '../story/wording/phrase';
import { statusOfEvent, titleOfEvent } from '../story/wording/titles';
import { abridge, formatCost, formatDuration, plural } from '../graph/wording';
import { columns, printable } from './printable';

type Colour = 'green' | 'red' | 'yellow' | 'reset';

export const STYLES: Record<Status, [mark: string, colour: Colour]> = {
  inserted: ['+', 'green'],
  deleted: ['-', 'red'],
  changed: ['~', 'yellow'],
  unchanged: [' ', 'reset'],
};

/** Minor changes get a line an event, and no more lines than this. */
const MAX_MINOR_LINES = 6;
const MAX_MINOR_LINE_LENGTH = 170;
/** With the lines around them, this many make two screens. Past it each event keeps only its first details. */
const MAX_LINES = 80;

export interface TextOptions {
  inColour?: boolean;
  /** Every operation with all its attributes, in place of the story. */
  all?: boolean;
  /** The user chose no costs. If that gave the default ones, point to `fitted`. */
  suggestsFitted?: boolean;
}

/** A comparison for people to read: a summary, the changes, then the totals. */
export function textDiff(
  comparison: Comparison,
  [first, second]: string[],
  options: TextOptions = {},
): string {
  const { operations, graphChanges, notes, distance, costs, method, elapsedMs, fit } = comparison;
  const story = storyOf(comparison);
  const { index } = story;
  const events =
    story.events.length > MAX_LINES / 2 + MAX_MINOR_LINES
      ? story.events.slice(0, MAX_LINES / 2)
      : story.events;
  const paint = (text: string, colour?: Colour): string =>
    options.inColour && colour
      ? styleText(colour, printable(text), { validateStream: false })
      : printable(text);
  const line = (phrase: Phrase): string =>
    phrase
      .map(piece =>
        typeof piece === 'string'
          ? paint(piece)
          : paint(piece.text, ({ old: 'red', new: 'green', name: undefined } as const)[piece.kind]),
      )
      .join('');
  const entry = (status: Status, title: string, details: Phrase[]): string[] => [
    paint(`${STYLES[status][0]} ${title}`, STYLES[status][1]),
    ...details.map(detail => `    ${line(detail)}`),
  ];

  const changes = [...operations.keys()].filter(at => isChange(operations[at]));
  const details = options.all ? [] : events.map(event => detailsOfEvent(index, event));
  const linesWith = (max: number): number =>
    details.reduce((sum, { length }) => sum + 1 + Math.min(length, max), 0);
  const room = [Infinity, 6, 4, 3, 2].find(max => linesWith(max) <= MAX_LINES) ?? 1;
  const detailsAt = (at: number): Phrase[] =>
    details[at].length > room
      ? [...details[at].slice(0, room - 1), [...details[at][room - 1], ' …']]
      : details[at];
  const told = options.all
    ? [
        changes.flatMap(at =>
          entry(statusOf(operations[at]), operationTitle(index, at), [
            ...(operations[at].reversed ? [['reversed']] : []),
            ...changeList(operations[at]),
          ]),
        ),
        graphChanges.length
          ? entry(
              'changed',
              'graph  (outside the distance)',
              changeList({ kind: 'substitute', changes: graphChanges }),
            )
          : [],
      ]
    : [
        events.flatMap((event, at) =>
          entry(statusOfEvent(event), textOf(titleOfEvent(index, event)), detailsAt(at)),
        ),
        [
          ...(events === story.events
            ? []
            : [`and ${story.events.length - events.length} more; --all lists every operation`]),
          ...minorLines(story),
        ],
      ];
  const paragraphs = [
    [`--- ${first}`, `+++ ${second}`, ...notes.map(note => `Note: ${note}`)].map(printable),
    [printable(openingOf(comparison, story))],
    ...told,
    options.all || !fit
      ? [...totalLines(comparison.breakdown), ...(options.all ? [] : [whyCountsDiffer(story) ?? []].flat())]
      : [],
    [
      `Distance ${formatCost(distance)}, ${describeProof(comparison)}`,
      ...describeBasis(comparison),
      `Costs ${costs}, method ${method}, ${formatDuration(elapsedMs)}, ${plural(unchangedAmong(operations).length, 'element')} unchanged`,
      ...(fit ? [`${textOf(fitLine(fit))}.`] : []),
      ...(options.suggestsFitted && costs === DEFAULT_PRESET
        ? ['To pair nodes by their names and leave layout out, use --costs fitted.']
        : []),
    ].map(printable),
  ];
  return `${paragraphs
    .filter(lines => lines.length)
    .map(lines => lines.join('\n'))
    .join('\n\n')}\n`;
}

/** The names first, and the ids too where they are something else: `--pin` takes those. */
function operationTitle(index: PathIndex, at: number): string {
  const operation = index.operations[at];
  const names = index.namesOf(at);
  const ids = titleOf(operation);
  return `${operation.element} ${names}${ids === names ? '' : `  [${ids}]`}  (${describeCost(operation)})`;
}

function changeList({ kind, changes }: Pick<Operation, 'kind' | 'changes'>): Phrase[] {
  return changes.map(change => [describeChange(change, kind)]);
}

function minorLines({ minor, index }: IndexedStory): string[] {
  if (!minor.length) return [];
  const shown = minor.length > MAX_MINOR_LINES + 1 ? minor.slice(0, MAX_MINOR_LINES) : minor;
  const lines = shown.map(event => {
    const brief = detailsOfEvent(index, event).map(textOf).join('; ');
    return abridge(textOf(titleOfEvent(index, event)) + (brief && `: ${brief}`), MAX_MINOR_LINE_LENGTH);
  });
  if (shown.length < minor.length)
    lines.push(`and ${minor.length - shown.length} more; --all lists every operation`);
  return [`${headingOf(minor)}:`, ...lines.map(text => `    ${printable(text)}`)];
}

function totalLines({ byKind, byTerm }: Breakdown): string[] {
  const rows = byKind
    .filter(({ count }) => count)
    .map(({ element, kind, count, cost }) => {
      const terms = byTerm.filter(row => row.element === element && row.kind === kind && row.term !== kind);
      return [
        `${element} ${kind}`,
        String(count),
        formatCost(cost),
        terms.map(row => `${row.term} ${formatCost(row.cost)}`).join(', '),
      ];
    });
  const hasTerms = rows.some(row => row[3]);
  return rows.length
    ? [columns([['Operation', 'Count', 'Cost', hasTerms ? 'By term' : ''], ...rows]).trimEnd()]
    : [];
}
