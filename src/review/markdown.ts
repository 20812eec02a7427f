// A pair or a review as a pull request's comment. Text from a file stands only in code, where GitHub and GitLab
// make no markup, link or mention of it: a backslash would not stop `@name` or `#12`.
import type { Comparison } from '../comparison/comparison';
import { describeBasis, describeProof } from '../comparison/verdict';
import type { Status } from '../diff/describe';
import { abridge, escapeMatches, formatCost, plural } from '../graph/wording';
import { storyOf } from '../story/story';
import { headingOf, openingOf } from '../story/wording/opening';
import { joined, textOf, type Phrase } from '../story/wording/phrase';
import { digestOf, summaryOf, type Section } from './digest';
import { mermaidPicture } from './mermaid-picture';
import type { Review } from './review';
import { rowsOf, type ReportRow } from './rows';

/** A report starts with this, so that a job can find its earlier comment, and a review can pass over its own report. */
export const REPORT_MARKER = '<!-- graph-diff -->';

/** GitHub takes 65,536 characters. Bytes are never fewer, and some room is left for a job to add a line. */
const MAX_BYTES = 64_000;
const MAX_LINE_LENGTH = 300;
const LIST_WIDTH = 110;
/** For one story, alone and among others. */
const MAX_STORY_BYTES = { pair: 36_000, review: 6000 };
const MAX_LIST_BYTES = 8000;
/** So many files that have only the shared edits get a picture each. More would bury the exceptions. */
const MAX_COVERED = 10;

/** Both sites colour these signs in a `diff` block. */
const SIGNS: Record<Status, string> = { inserted: '+', deleted: '-', changed: '!', unchanged: ' ' };

export function pairMarkdown(comparison: Comparison, titles: string[], stale?: string): string {
  const story = storyOf(comparison);
  const { events, minor, index } = story;
  const opening = openingOf(comparison, story);
  const lines = (rows: ReportRow[], maxBytes: number): string =>
    block(
      rows.flatMap(row => linesOf(row)),
      maxBytes,
      'diff',
    );
  const notes = [
    ...(stale ? [`Stale: ${stale}`] : []),
    ...describeBasis(comparison),
    ...comparison.notes.map(note => `Note: ${note}`),
  ];
  return document([
    `### ${titles.map(code).join(' → ')}`,
    prose(opening),
    events.length ? folded('Changes', [lines(rowsOf(index, events), MAX_STORY_BYTES.pair)], true) : '',
    pictureOf(comparison),
    minor.length ? folded(headingOf(minor), [lines(rowsOf(index, minor), MAX_STORY_BYTES.review)]) : '',
    `Distance ${formatCost(comparison.distance)} under ${code(comparison.costs)}, ${describeProof(comparison)}.`,
    block(notes, MAX_STORY_BYTES.review / 2),
  ]);
}

export function reviewMarkdown(review: Review): string {
  const { headline, shared, sections: own, covered, rest } = digestOf(review);
  const drawn = covered.length > MAX_COVERED ? [] : covered;
  const sections = [
    ...own,
    ...drawn.map(entry => ({ entry, opening: summaryOf(entry), rows: [], notes: [] })),
  ];
  const head = [
    `### Graph changes in ${code(review.title)}`,
    headline,
    ...(shared.length
      ? [
          'Edits in many files:',
          block(
            shared.flatMap(row => linesOf(row, wrapped)),
            MAX_LIST_BYTES,
            'diff',
          ),
        ]
      : []),
  ];
  const tail = block(
    rest.flatMap(line => wrapped(line)),
    MAX_LIST_BYTES,
  );
  // Every file gets its line before any gets its story, and its story before any gets its picture.
  let room = MAX_BYTES - bytesOf(document([...head, tail])) - 300;
  const texts = sections.map(() => '');
  const lacking = (['line', 'story', 'picture'] as const).map(detail => {
    let count = 0;
    sections.forEach((section, at) => {
      if (detail !== 'line' && !texts[at]) return;
      const text = sectionText(section, detail, sections.length <= 3);
      const growth = bytesOf(text) - bytesOf(texts[at]) + (texts[at] ? 0 : 2);
      if (growth > room) return void count++;
      texts[at] = text;
      room -= growth;
    });
    return count;
  });
  const leftOut = ['', 'the changes of ', 'the pictures of '].flatMap((words, at) =>
    lacking[at] ? words + plural(lacking[at], 'graph') : [],
  );
  const apology = `_Left out, to fit a comment: ${joined(leftOut)}. \`graph-diff review --html\` has everything._`;
  return document([...head, ...texts, tail, leftOut.length ? apology : '']);
}

function sectionText(
  { entry, opening, rows, notes }: Section,
  detail: 'line' | 'story' | 'picture',
  isOpen: boolean,
): string {
  const heading = `${code(entry.title)}: ${entry.status === 'broken' ? `<b>broken</b>, ${code(opening)}` : prose(opening)}`;
  const body = [
    detail === 'line'
      ? ''
      : block(
          [...rows.flatMap(row => linesOf(row)), ...notes.map(note => `# ${note}`)],
          MAX_STORY_BYTES.review,
          'diff',
        ),
    detail === 'picture' && entry.result ? pictureOf(entry.result) : '',
  ].filter(Boolean);
  return body.length ? folded(heading, body, isOpen) : `<p>${heading}</p>`;
}

function pictureOf({ operations }: Comparison): string {
  const picture = mermaidPicture(operations);
  if (!picture) return '';
  const more = picture.hiddenChanges
    ? `\n\n_The picture leaves out ${plural(picture.hiddenChanges, 'more change')}._`
    : '';
  return `\`\`\`mermaid\n${picture.text}\n\`\`\`${more}`;
}

function linesOf(
  { status, title, details }: ReportRow,
  set = (detail: Phrase): string[] => [textOf(detail)],
): string[] {
  return [`${SIGNS[status]} ${textOf(title)}`, ...details.flatMap(set).map(line => `      ${line}`)];
}

/** A list of files on as many lines as it needs: a code block does not wrap, and a long line would be cut. */
function wrapped(list: Phrase): string[] {
  const lines = [''];
  list.forEach((piece, at) => {
    const text = textOf([piece]);
    if (list[at - 1] === ', ' && lines.at(-1)!.length + text.length > LIST_WIDTH) lines.push('  ');
    lines[lines.length - 1] += text;
  });
  return lines.map(line => line.trimEnd());
}

function document(parts: string[]): string {
  return `${[REPORT_MARKER, ...parts].filter(Boolean).join('\n\n')}\n`;
}

function folded(summary: string, body: string[], isOpen = false): string {
  return [`<details${isOpen ? ' open' : ''}><summary>${summary}</summary>`, ...body, '</details>'].join(
    '\n\n',
  );
}

/** As many of the lines as fit, in a fence that none of them can close. */
function block(lines: string[], maxBytes: number, language = 'text'): string {
  const shown: string[] = [];
  let room = maxBytes;
  for (const line of lines) {
    const text = oneLine(line);
    if ((room -= bytesOf(text) + 1) < 0) break;
    shown.push(text);
  }
  if (!shown.length) return '';
  const longest = Math.max(2, ...(shown.join('\n').match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  const more =
    lines.length > shown.length ? `\n\n_Left out: ${plural(lines.length - shown.length, 'more line')}._` : '';
  return `${fence}${language}\n${shown.join('\n')}\n${fence}${more}`;
}

/** An opening is mostly counts and plain words. A sentence with more may quote a file, and is set as code. */
function prose(text: string): string {
  const isPlain = (sentence: string): boolean =>
    sentence.split(' ').every(word => /^([a-z]+(-[a-z]+)?|\d{1,3}(,\d{3})*)[,.:]?$/i.test(word));
  return text
    .split(/(?<=\.) /)
    .map(sentence => (isPlain(sentence) ? sentence : code(sentence)))
    .join(' ');
}

/** It works in a `<summary>` too, where backticks would not. */
function code(text: string): string {
  const escaped = oneLine(text).replace(
    /[&<>"`*~[\]\\|$@#!]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/)|(?<=www)\./gi,
    sign => `&#${sign.charCodeAt(0)};`,
  );
  return `<code>${escaped}</code>`;
}

function oneLine(text: string): string {
  return abridge(escapeMatches(text, /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu), MAX_LINE_LENGTH);
}

function bytesOf(text: string): number {
  return new TextEncoder().encode(text).length;
}
