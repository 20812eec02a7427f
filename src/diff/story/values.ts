// Values and their changes in few words: of a long text, only the lines or words that differ.
import { diffArrays } from 'diff';
import { abridge } from '../../graph/wording';
import { labelLines } from '../../graph/label-text';
import type { Value } from '../../graph/value';
import { contrast } from '../contrast';
import { describeValue, sidesOf } from '../describe';
import type { AttributeChange } from '../edit-path';
import type { Phrase } from './phrase';

/** Two values up to this long are shown whole. */
const SHORT = 44;
const SHORT_LINE = 30;
const LONGEST_LINE = 100;
const MOST_LINES = 8;
const MOST_PLACES = 3;
const CONTEXT = 20;
/** Texts that differ in more lines or words than this are not aligned. */
const MOST_EDITS = 400;

/** A label's plain lines; any other text's lines as they are. */
function linesOf(name: string, text: string): string[] {
  if (!/label\d*$/i.test(name)) return text.split(/\r\n?|\n/);
  return labelLines(text, { record: /^\s*(\{.*\}|<\w+>.*\|.*)\s*$|<\/table>\s*\|/is.test(text) });
}

export function oneLine(label: string): string {
  return linesOf('label', label).join(' ');
}

/** For telling whether two texts differ in more than their spaces. */
export function squeezed(text: string): string {
  return text.replace(/\s/g, '');
}

export function briefValue(name: string, value: Value | null, most = 2 * SHORT): string {
  const lines = typeof value === 'string' ? linesOf(name, value) : [];
  const isPlain = lines.length === 0 || (lines.length === 1 && lines[0] === value);
  if (!isPlain) return abridge(lines.join(' / '), most);
  return typeof value === 'string' && /^[\w.+-]+$/.test(value)
    ? abridge(value, most)
    : describeValue(shortLink(value), most);
}

/** A GXL type is a link to a schema, of which the end is the name. */
function shortLink(value: Value | null): Value | null {
  return typeof value === 'string' ? value.replace(/^https?:\S+\.gxl#/, '…#') : value;
}

/** One line for most changes; for a text of several lines, a heading and the lines that differ. */
export function changeLines(change: AttributeChange): Phrase[] {
  const { name, from, to } = change;
  const heading = `${shortAttribute(name)}: `;
  if (typeof from === 'string' && typeof to === 'string') {
    const [before, after] = [linesOf(name, from), linesOf(name, to)];
    const isLong = Math.max(before.join(' / ').length, after.join(' / ').length) > SHORT;
    const isRewrapped = squeezed(before.join('')) === squeezed(after.join(''));
    if (
      !isRewrapped &&
      (before.length > 1 || after.length > 1) &&
      (isLong || before.length !== after.length)
    ) {
      const lines = differingLines(before, after);
      if (lines)
        return lines.length === 1
          ? [[heading, ...lines[0]]]
          : [[heading.trimEnd()], ...lines.map(line => ['  ', ...line])];
    }
    if (before.join('\n') !== after.join('\n'))
      return [[heading, ...differingWords(before.join(' / '), after.join(' / '))]];
    if (isLong || from.length > SHORT) return [[heading, ...differingWords(from, to)]];
  }
  if (from === null || to === null)
    return [[heading, ...sides(briefValue(name, from), briefValue(name, to))]];
  const [before, after, remark] = sidesOf(change, 2 * SHORT);
  return [[heading, ...sides(before, after), remark]];
}

/** yEd's names start with the kind of shape, which says nothing here. */
export function shortAttribute(name: string): string {
  return name.replace(/^(\w+(Node|Edge)\.)+(?=\w+\.)/, '');
}

function sides(before: string, after: string): Phrase {
  return [{ kind: 'old', text: before }, ' → ', { kind: 'new', text: after }];
}

/** Runs of equal items, and between them what was removed and added. Nothing if they differ too much. */
function runsOf(
  before: string[],
  after: string[],
): { same: string[]; removed: string[]; added: string[] }[] | undefined {
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  const runs = [{ same: [] as string[], removed: [] as string[], added: [] as string[] }];
  for (const { value, added, removed } of parts ?? []) {
    if (added || removed) runs.at(-1)![added ? 'added' : 'removed'] = value;
    else runs.push({ same: value, removed: [], added: [] });
  }
  return parts && runs;
}

function differingLines(before: string[], after: string[]): Phrase[] | undefined {
  const lines = runsOf(before, after)?.flatMap(({ removed, added }): Phrase[] =>
    removed.length === added.length
      ? removed.map((line, at) => differingWords(line, added[at]))
      : [
          ...removed.map((line): Phrase => ['− ', { kind: 'old', text: abridge(line, LONGEST_LINE) }]),
          ...added.map((line): Phrase => ['+ ', { kind: 'new', text: abridge(line, LONGEST_LINE) }]),
        ],
  );
  if (!lines || lines.length <= MOST_LINES + 1) return lines;
  return [...lines.slice(0, MOST_LINES), [`and ${lines.length - MOST_LINES} more lines`]];
}

/** `…the [old → new] words…` where two long texts mostly agree; else the start of each. */
function differingWords(before: string, after: string): Phrase {
  const whole = (): Phrase => {
    // Both are texts, so neither needs quotes to say so, unless they hide a difference.
    const isPlain = [before, after].every(text => /^[!-~]([ -~]*[!-~])?$/.test(text));
    const [p, q, remark] = contrast(
      isPlain ? [before, after] : [describeValue(before), describeValue(after)],
      60,
    );
    return [...sides(p, q), remark];
  };
  if (Math.min(before.length, after.length) <= SHORT_LINE) return whole();
  const [p, q] = [before, after].map(text => text.match(/[\p{L}\p{M}\d_]+\s*|[^]\s*/gu) ?? []);
  const runs = runsOf(p, q) ?? [];
  const shared = runs.reduce((sum, { same }) => sum + same.join('').length, 0);
  if (shared < 0.5 * Math.min(before.length, after.length) || !shared) return whole();
  const phrase: Phrase = [];
  let places = 0;
  for (const [at, run] of runs.entries()) {
    const [same, removed, added] = [run.same, run.removed, run.added].map(words => words.join(''));
    const isLast = at === runs.length - 1 && !removed && !added;
    const start = places && same.length > 2 * CONTEXT ? same.slice(0, CONTEXT) : '';
    const end = isLast ? '' : same.slice(-CONTEXT);
    phrase.push(
      same.length > (places ? 2 * CONTEXT : CONTEXT)
        ? `${start}…${end}`.replace(/\p{Surrogate}/gu, '')
        : same,
    );
    if (!removed && !added) continue;
    if (places++ === MOST_PLACES) return [...phrase, '… and more'];
    const [old, fresh] = [removed, added].map(text => abridge(text.trim() || JSON.stringify(text), SHORT));
    const inside: Phrase =
      removed && added
        ? sides(old, fresh)
        : removed
          ? ['−', { kind: 'old', text: old }]
          : ['+', { kind: 'new', text: fresh }];
    phrase.push('[', ...inside, /\s$/.test(added || removed) ? '] ' : ']');
  }
  return phrase;
}
