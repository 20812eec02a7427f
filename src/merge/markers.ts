// Git's conflict markers.
import { lineEndOf } from '../formats/writing/document';
import { elementPieces, isHunk, linePieces, type Reader } from './marker-hunks';
import { describeConflict, type Conflict } from './result';

export const DEFAULT_MARKER_SIZE = 7;

/** A git conflict in which the ancestors disagree has longer markers, and may have a part for their base. */
const CONFLICT =
  /^(<{7,})(?: .*)?\r?\n([^]*?)^(?:\|{7,}(?: .*)?\r?\n[^]*?^)?={7,}\r?\n([^]*?)^>{7,}(?: .*)?(?:\r?\n|$)/gm;

/**
 * One text that is `ours` or `theirs`, as one side of all its markers is taken. A conflict in `unwritten` has no side
 * of theirs that the file can hold, so that side is a comment which says so. Without `read` the hunks follow the lines.
 */
export function withMarkers(
  ours: string,
  theirs: string,
  unwritten: Conflict[],
  size: number,
  read?: Reader,
): string {
  const lineEnd = lineEndOf(ours);
  const ended = (text: string): string => (/[^\n]$/.test(text) ? text + lineEnd : text);
  const marked = (own: string, other: string): string =>
    [`${'<'.repeat(size)} ours`, own + '='.repeat(size), `${other}${'>'.repeat(size)} theirs`, ''].join(
      lineEnd,
    );
  const [own, other] = [ours, theirs].map(ended);
  const pieces = read ? elementPieces(own, other, read) : linePieces(own, other);
  const text = pieces.map(piece => (isHunk(piece) ? marked(...piece) : piece[0])).join('');
  const comments = unwritten.map(conflict => {
    const words = describeConflict(conflict).replace(/\s+/g, ' ');
    return (/^\s*</.test(ours) ? `<!-- ${words.replace(/-(?=-)/g, '- ')} -->` : `# ${words}`) + lineEnd;
  });
  return text + (comments.length ? marked('', comments.join('')) : '');
}

/** The two texts that a text with markers stands for. Nothing if it has none. */
export function sidesOf(text: string): [ours: string, theirs: string] | undefined {
  const ours = text.replace(CONFLICT, '$2');
  return ours === text ? undefined : [ours, text.replace(CONFLICT, '$3')];
}

/** Of any length. A picture gets none, even where they were asked for. */
export function hasMarkers(text: string): boolean {
  return /^(<+) ours\r?$/m.test(text);
}
