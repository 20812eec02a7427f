// The lines of `.gitattributes` that send graph files to the drivers.
import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { decode } from '../formats/decode';
import { FORMATS } from '../formats/formats';
import { formatOf } from '../formats/recognise';

export const DRIVER = 'graph';
const HEADING = '# Graph Diff. These come first, so that any rule below wins.';
/** So many files of an extension are looked into, and so much of each. */
const MAX_SAMPLES = 50;
const SAMPLE_BYTES = 16_384;

/** Git's patterns mind the letter case on most systems. */
function patternFor(extension: string): string {
  return `*.${extension.replace(/[a-z]/g, letter => `[${letter}${letter.toUpperCase()}]`)}`;
}

/** By how a file starts. One that cannot be read, or is empty or in LFS, says nothing. */
export function looksLikeGraph(file: string): boolean | undefined {
  try {
    const [bytes, handle] = [Buffer.alloc(SAMPLE_BYTES), openSync(file, 'r')];
    const { text } = decode(bytes.subarray(0, readSync(handle, bytes)));
    closeSync(handle);
    return !text.trim() || text.startsWith('version https://git-lfs') ? undefined : !!formatOf(text);
  } catch {
    return undefined;
  }
}

/** A line for each format's extensions, but for those that this repository uses for something else, as GameMaker does `.gml`. */
export function attributeLines(root: string, files: string[]): string[] {
  return FORMATS.flatMap(({ extensions, syntax }) =>
    extensions.flatMap(extension => {
      const own = files.filter(file => file.toLowerCase().endsWith(`.${extension}`));
      const step = Math.ceil(own.length / MAX_SAMPLES);
      const verdicts = own
        .filter((_, at) => at % step === 0)
        .map(file => looksLikeGraph(path.join(root, file)));
      if (verdicts.includes(false) && !verdicts.includes(true) && !isUnambiguous(extension)) return [];
      const drivers = syntax ? `diff=${DRIVER} merge=${DRIVER}` : `diff=${DRIVER}`;
      return [extension, `${extension}.gz`].map(each => `${patternFor(each)} ${drivers}`);
    }),
  );
}

/** No other program uses these, so a file that is not recognised is only broken, or packed as a picture is. */
function isUnambiguous(extension: string): boolean {
  return extension.includes('.') || FORMATS.some(({ name, title }) => name === extension && title.length > 3);
}

/** Whether a set-up wrote this line: this one, or an earlier one that put `*.gxl diff=graph merge=graph` last. */
function isOurLine(line: string): boolean {
  const [pattern, ...rules] = line.trim().split(/\s+/);
  const patterns = FORMATS.flatMap(({ extensions }) => extensions).flatMap(extension => [
    `*.${extension}`,
    patternFor(extension),
    patternFor(`${extension}.gz`),
  ]);
  const isDriver = (rule: string): boolean => rule === `diff=${DRIVER}` || rule === `merge=${DRIVER}`;
  return line.trim() === HEADING || (patterns.includes(pattern) && rules.length > 0 && rules.every(isDriver));
}

/** The file's text, read as Latin-1, with our lines before all others. In git the last rule that fits a file wins. */
export function withAttributeLines(text: string, lines: string[]): { text: string; removed: string[] } {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const mark = text.startsWith('\xef\xbb\xbf') ? text.slice(0, 3) : '';
  const old = text.slice(mark.length).split(/(?<=\n)/);
  const rest = old.filter(line => !isOurLine(line)).join('');
  return {
    text: mark + [HEADING, ...lines].map(line => line + lineEnd).join('') + rest,
    removed: old
      .filter(isOurLine)
      .map(line => line.trim())
      .filter(line => line !== HEADING && !lines.includes(line)),
  };
}
