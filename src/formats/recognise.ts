import type { FormatDescriptor } from './descriptor';
import { FORMATS, type Format } from './formats';
import { openingOf } from './opening';
import { Abort } from './report';
import { describeUnread, LOOKALIKES, UNREAD_FORMATS } from './unread';

const START = { start: 0, end: 1 };

/** Throws `Abort`, with what the text is instead if that is known. */
export function requireFormat(text: string): FormatDescriptor<Format> {
  const opening = openingOf(text);
  const lookalike = LOOKALIKES.find(each => each.recognises(opening));
  const format = lookalike ? undefined : FORMATS.find(each => each.recognises(opening));
  if (format) return format;
  const unread = lookalike ?? UNREAD_FORMATS.find(each => each.recognises(opening));
  if (unread) throw new Abort(describeUnread(unread), START);
  const known = `The formats are ${FORMATS.map(({ title }) => title)
    .sort()
    .join(', ')}.`;
  const { root } = opening;
  if (root) throw new Abort(`The root element is <${root.name}>, which no graph file has. ${known}`, root);
  throw new Abort(`This is not a graph file. ${known}`, START);
}

/** The format that a text looks to be in. It may still be broken further on. */
export function formatOf(text: string): FormatDescriptor<Format> | undefined {
  try {
    return requireFormat(text);
  } catch (error) {
    if (error instanceof Abort) return undefined;
    throw error;
  }
}

/** The same for a file that was found in a folder or a commit, and that nobody said was a graph. */
export function formatOfFound(text: string): FormatDescriptor<Format> | undefined {
  const format = formatOf(text);
  return format?.isPlainlyGraph?.(text) === false ? undefined : format;
}

/** False for nearly every document that has no graph among its text, and never for one that has. */
export function mayHostGraphs(text: string): boolean {
  return FORMATS.some(({ hosts }) => hosts?.sign.test(text));
}
