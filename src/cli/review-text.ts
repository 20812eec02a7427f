import { styleText } from 'node:util';
import { digestOf, type Section } from '../review/digest';
import { entriesOf, type Review } from '../review/review';
import type { ReportRow } from '../review/rows';
import { printable } from '../runtime/printable';
import { textOf, type Phrase } from '../story/wording/phrase';
import { STYLES, textDiff } from '../runtime/text-diff';

/** A file's story is cut after so many lines where there are more than a few files. */
const MAX_LINES = 12;
const MAX_UNCUT_FILES = 5;

export class Painter {
  constructor(private readonly inColour: boolean) {}

  text(text: string, style?: Parameters<typeof styleText>[0]): string {
    return this.inColour && style
      ? styleText(style, printable(text), { validateStream: false })
      : printable(text);
  }

  phrase(phrase: Phrase): string {
    const styles = { old: 'red', new: 'green', name: undefined } as const;
    return phrase
      .map(piece =>
        typeof piece === 'string' ? this.text(piece) : this.text(piece.text, styles[piece.kind]),
      )
      .join('');
  }

  row({ status, title, details }: ReportRow): string[] {
    const [mark, colour] = STYLES[status];
    return [
      this.text(`${mark} ${textOf(title)}`, colour),
      ...details.map(detail => `    ${this.phrase(detail)}`),
    ];
  }
}

/** The summary, then what each file has of its own. With `all`, each file's whole story instead. */
export function reviewText(review: Review, { inColour, all }: { inColour: boolean; all?: boolean }): string {
  const { headline, shared, sections, rest } = digestOf(review, all ? Infinity : undefined);
  const paint = new Painter(inColour);
  const maxLines = sections.length > MAX_UNCUT_FILES ? MAX_LINES : Infinity;
  const linesOf = ({ entry, opening, rows, notes }: Section): string[] => {
    const lines = rows.flatMap(row => paint.row(row));
    if (lines.length > maxLines + 1)
      lines.splice(maxLines, Infinity, `and ${lines.length - maxLines} more lines; --all has them`);
    return [
      `${paint.text(entry.title, 'bold')}: ${entry.status === 'broken' ? paint.text(`broken. ${opening}`, 'red') : paint.text(opening)}`,
      ...[...lines, ...notes.map(note => paint.text(`Note: ${note}`))].map(line => `  ${line}`),
    ];
  };
  const paragraphs = [
    [paint.text(headline), ...shared.flatMap(row => paint.row(row)), ...rest.map(line => paint.phrase(line))],
    ...(all
      ? [
          sections.filter(({ entry }) => !entry.result).flatMap(linesOf),
          ...entriesOf(review).flatMap(({ title, result }) =>
            result && !result.identical
              ? [[textDiff(result, [`a/${title}`, `b/${title}`], { inColour }).trimEnd()]]
              : [],
          ),
        ]
      : [sections.flatMap(linesOf)]),
  ];
  return `${paragraphs
    .filter(({ length }) => length)
    .map(lines => lines.join('\n'))
    .join('\n\n')}\n`;
}
