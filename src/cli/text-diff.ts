import { styleText } from 'node:util';
import type { Comparison } from '../comparison/comparison';
import { describeProof } from '../comparison/verdict';
import { describeChange, describeCost, isChange, statusOf, titleOf, type Status } from '../diff/describe';
import type { Breakdown, Operation } from '../diff/edit-path';
import type { Cast } from '../diff/story/cast';
import { fitLine } from '../diff/story/fit-line';
import { textOf, type Phrase } from '../diff/story/phrase';
import type { Row } from '../diff/story/row';
import { openingOf } from '../diff/story/opening';
import { storyOf } from '../diff/story/story';
import { abridge, formatCost, formatDuration, plural } from '../graph/wording';
import { columns, printable } from './terminal';

type Colour = 'green' | 'red' | 'yellow' | 'reset';

const STYLES: Record<Status, [mark: string, colour: Colour]> = {
  inserted: ['+', 'green'],
  deleted: ['-', 'red'],
  changed: ['~', 'yellow'],
  unchanged: [' ', 'reset'],
};

/** Appearance gets a line a row, and no more lines than this. */
const MOST_APPEARANCE = 6;
const LONGEST_APPEARANCE = 140;

export interface TextOptions {
  inColour?: boolean;
  /** Every operation with all its attributes, in place of the story. */
  all?: boolean;
  /** Point to `fitted` costs, since the user chose none. */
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
  const { rows, appearance, cast } = story;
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
  const told = options.all
    ? [
        changes.flatMap(at =>
          entry(statusOf(operations[at]), operationTitle(cast, at), changeList(operations[at])),
        ),
        graphChanges.length
          ? entry(
              'changed',
              'graph  (outside the distance)',
              changeList({ kind: 'substitute', changes: graphChanges }),
            )
          : [],
      ]
    : [rows.flatMap(row => entry(row.status, textOf(row.title), row.details())), appearanceLines(appearance)];
  const paragraphs = [
    [`--- ${first}`, `+++ ${second}`, ...notes.map(note => `Note: ${note}`)].map(printable),
    [printable(openingOf(comparison, story))],
    ...told,
    options.all || !fit ? totalLines(comparison.breakdown) : [],
    [
      `Distance ${formatCost(distance)}, ${describeProof(comparison)}`,
      `Costs ${costs}, method ${method}, ${formatDuration(elapsedMs)}, ${plural(operations.length - changes.length, 'element')} unchanged`,
      ...(fit ? [`${textOf(fitLine(fit))}.`] : []),
      ...(options.suggestsFitted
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
function operationTitle(cast: Cast, at: number): string {
  const operation = cast.operations[at];
  const names = cast.namesOf(at);
  const ids = titleOf(operation);
  return `${operation.element} ${names}${ids === names ? '' : `  [${ids}]`}  (${describeCost(operation)})`;
}

function changeList({ kind, changes }: Pick<Operation, 'kind' | 'changes'>): Phrase[] {
  return changes.map(change => [describeChange(change, kind)]);
}

function appearanceLines(rows: Row[]): string[] {
  if (!rows.length) return [];
  const shown = rows.length > MOST_APPEARANCE + 1 ? rows.slice(0, MOST_APPEARANCE) : rows;
  const lines = shown.map(({ title, details }) => {
    const brief = details().map(textOf).join('; ');
    return abridge(textOf(title) + (brief && `: ${brief}`), LONGEST_APPEARANCE);
  });
  if (shown.length < rows.length)
    lines.push(`and ${rows.length - shown.length} more; --all lists every operation`);
  return ['Appearance:', ...lines.map(text => `    ${printable(text)}`)];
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
