// Values and their changes in few words: of a long text, only the lines or words that differ.
import { diffArrays } from 'diff';
import { groupedBy } from '../../graph/collections';
import { valuesEqual } from '../../graph/value';
import { abridge } from '../../graph/wording';
import { squeezed } from '../../graph/text';
import { contrast } from '../../diff/contrast';
import { describeValue, sidesOf } from '../../diff/describe';
import type { AttributeChange } from '../../diff/edit-path';
import { differInReadings } from '../text-edits';
import { withColourName } from './colours';
import { listed, newText, oldText, type Phrase } from './phrase';

/** Two values up to this long are shown whole. */
const SHORT = 44;
const SHORT_LINE = 30;
const MAX_LINE_LENGTH = 100;
const MAX_LINES = 8;
const MAX_PLACES = 3;
const CONTEXT = 20;
/** Texts that differ in more lines or words than this are not aligned. */
const MAX_EDITS = 400;

export function attributeName({ name, shortName }: AttributeChange): string {
  return shortName ?? name;
}

/** Each side's lines as its reader sees them. Nothing for a value that is no text. */
function linesOf({ from, to, fromText, toText }: AttributeChange): (string[] | undefined)[] {
  return [from, to].map((value, side) =>
    typeof value !== 'number'
      ? ((side ? toText : fromText) ?? (typeof value === 'string' ? value : undefined))?.split(/\r\n?|\n/)
      : undefined,
  );
}

/** The old and the new value, each in one short line. */
export function briefSides(change: AttributeChange, maxLength = 2 * SHORT): string[] {
  const spelt = sidesOf(change, maxLength);
  return linesOf(change).map((lines, side) => {
    const value = side ? change.to : change.from;
    if (!lines) return spelt[side];
    const text = lines.filter(line => line.trim()).join(' / ') || lines[0];
    if (withColourName(text) !== text) return withColourName(text);
    // The quotes tell the text "1" from the number.
    const isWord = /^[\w.+-]+$/.test(text) && text !== String(side ? change.from : change.to);
    return isWord || (text && text !== value) ? abridge(text, maxLength) : describeValue(text, maxLength);
  });
}

/** One line for most changes; for a text of several lines, a heading and the lines that differ. */
export function changeLines(change: AttributeChange): Phrase[] {
  const lines = differenceOf(change);
  return lines.length === 1
    ? [[`${attributeName(change)}: `, ...lines[0]]]
    : [[`${attributeName(change)}:`], ...lines.map(line => ['  ', ...line])];
}

/** As `changeLines` for each. An attribute that went and one that came are one if their names differ only in case or separators. */
export function linesOfChanges(changes: AttributeChange[]): Phrase[] {
  const byName = groupedBy(changes, ({ name }) => name.toLowerCase().replace(/[\s_-]+/g, ''));
  return [...byName.values()].flatMap(own => {
    const [old, fresh] = [own.find(({ to }) => to === null), own.find(({ from }) => from === null)];
    if (own.length !== 2 || !old || !fresh) return own.flatMap(changeLines);
    const across = { ...fresh, from: old.from, fromText: old.fromText };
    return [
      [oldText(attributeName(old)), ' renamed to ', newText(attributeName(fresh))],
      ...(valuesEqual(old.from!, fresh.to!) ? [] : differenceOf(across).map(line => ['  ', ...line])),
    ];
  });
}

/** What differs between the old and the new value, without the attribute's name. */
export function differenceOf(change: AttributeChange): Phrase[] {
  const { from, to } = change;
  const [before, after] = linesOf(change);
  const markup = markupDifference(change);
  if (markup) return [markup.length ? markup : ['the same text in other markup']];
  if ([from, to].every(value => typeof value === 'string' && withColourName(value) !== value))
    return [sides(briefSides(change))];
  if (before && after) {
    const isLong = Math.max(before.join(' / ').length, after.join(' / ').length) > SHORT;
    const isRewrapped = squeezed(before.join('')) === squeezed(after.join(''));
    const hasLines = Math.max(before.length, after.length) > 1 && (isLong || before.length !== after.length);
    const lines =
      hasLines &&
      !isRewrapped &&
      differingLines(
        ...([before, after].map(each => each.flatMap(line => line.trim() || [])) as [string[], string[]]),
      );
    if (lines) return lines;
    if (before.join(' / ') !== after.join(' / '))
      return [differingWords(before.join(' / '), after.join(' / '))];
    // Both values display the same, so the difference is shown in the source text.
    if (typeof from === 'string' && typeof to === 'string' && (isLong || from.length > SHORT))
      return [differingWords(from, to)];
  } else if (from === null || to === null) return [sides(briefSides(change))];
  const [old, fresh, remark] = sidesOf(change, 2 * SHORT);
  return [[...sides([old, fresh]), remark]];
}

/** Where a label reads the same in other markup: the pieces in a style, such as `<I>area</I>`, that only one side has. */
export function markupDifference({
  from,
  to,
  fromText,
  toText,
  appearance,
}: AttributeChange): Phrase | undefined {
  if (!appearance || typeof from !== 'string' || typeof to !== 'string' || (fromText ?? toText) === undefined)
    return undefined;
  if (squeezed(fromText ?? from) !== squeezed(toText ?? to) || !/<\/|\/>/.test(from + to)) return undefined;
  const [before, after] = [from, to].map(
    (text): string[] => text.match(/<([bius]|su[bp]|em|strong|font)\b[^<>]*>[^<>]*<\/\1>/gi) ?? [],
  );
  const pieces = [
    ...before.filter(piece => !after.includes(piece)).map(piece => ['−', oldText(abridge(piece, SHORT))]),
    ...after.filter(piece => !before.includes(piece)).map(piece => ['+', newText(abridge(piece, SHORT))]),
  ];
  return pieces.length || /^</.test(from) !== /^</.test(to) ? listed(pieces, MAX_PLACES) : undefined;
}

function sides([before, after]: string[]): Phrase {
  return [oldText(before), ' → ', newText(after)];
}

/** Runs of equal items, and between them what was removed and added. Nothing if they differ too much. */
function runsOf(
  before: string[],
  after: string[],
): { same: string[]; removed: string[]; added: string[] }[] | undefined {
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  const runs = [{ same: [] as string[], removed: [] as string[], added: [] as string[] }];
  for (const { value, added, removed } of parts ?? []) {
    if (added || removed) runs.at(-1)![added ? 'added' : 'removed'] = value;
    else runs.push({ same: value, removed: [], added: [] });
  }
  return parts && runs;
}

/** Lines that differ only in measurements, such as a profiler's times, come last, so that they crowd out no others. */
function differingLines(before: string[], after: string[]): Phrase[] | undefined {
  const readings: Phrase[] = [];
  const lines = runsOf(before, after)?.flatMap(({ removed, added }): Phrase[] => {
    const [old, fresh] = [[...removed], [...added]];
    for (const line of removed) {
      const at = fresh.findIndex(other => differInReadings(line, other));
      if (at >= 0) readings.push(differingWords(old.splice(old.indexOf(line), 1)[0], fresh.splice(at, 1)[0]));
    }
    const keyOf = (line = ''): string | undefined => /^(.*?): /.exec(line)?.[1];
    return old.length === fresh.length &&
      (old.length === 1 || old.every((line, at) => keyOf(line) === keyOf(fresh[at])))
      ? old.map((line, at) => differingWords(line, fresh[at]))
      : [
          ...old.map((line): Phrase => ['− ', oldText(abridge(line.trim(), MAX_LINE_LENGTH))]),
          ...fresh.map((line): Phrase => ['+ ', newText(abridge(line.trim(), MAX_LINE_LENGTH))]),
        ];
  });
  lines?.push(
    ...(lines.length && readings.length > 1 ? [[`other numbers in ${readings.length} lines`]] : readings),
  );
  if (!lines || lines.length <= MAX_LINES + 1) return lines;
  return [...lines.slice(0, MAX_LINES), [`and ${lines.length - MAX_LINES} more lines`]];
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
    return [...sides([p, q]), remark];
  };
  if (Math.min(before.length, after.length) <= SHORT_LINE) return whole();
  const [p, q] = [before, after].map(text => text.match(/\d+\.\d+\s*|[\p{L}\p{M}\d_]+\s*|[^]\s*/gu) ?? []);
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
    if (places++ === MAX_PLACES) return [...phrase, '… and more'];
    const [old, fresh] = [removed, added].map(text => abridge(text.trim() || JSON.stringify(text), SHORT));
    const inside: Phrase =
      removed && added ? sides([old, fresh]) : removed ? ['−', oldText(old)] : ['+', newText(fresh)];
    phrase.push('[', ...inside, /\s$/.test(added || removed) ? '] ' : ']');
  }
  return phrase;
}
