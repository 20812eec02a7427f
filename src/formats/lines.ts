import type { Span } from '../graph/graph';

/** A line without its ending. It is its own span. */
export interface Line extends Span {
  text: string;
}

export function* linesIn(
  text: string,
  { start, end }: Span = { start: 0, end: text.length },
): Generator<Line> {
  // Text that was converted for Windows twice ends its lines with CR CR LF.
  const ending = /\r{0,2}\n|\r/g;
  for (let at = start; at < end;) {
    ending.lastIndex = at;
    const found = ending.exec(text);
    const stop = Math.min(found?.index ?? end, end);
    yield { text: text.slice(at, stop), start: at, end: stop };
    at = found ? ending.lastIndex : end;
  }
}

export function spanOfLine({ start, end }: Line): Span {
  return { start, end };
}
