import type { Part } from '../formats/writing/part';

export interface Comment {
  text: string;
  start: number;
  /** Absent for one in the middle of a statement. */
  part?: Part;
}

const INNER_COMMENT = /(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\//g;

/** The comments of a measured tree, in order. */
export function commentsIn(root: Part): Comment[] {
  return [...root.descendants()].flatMap(part => {
    const { start } = part;
    if (part.isComment) return [{ text: part.head.trimEnd(), start, part }];
    const between = part.lead + (part.kind === 'statement' || part.kind === 'entry' ? `\n${part.tail}` : '');
    return (between.match(INNER_COMMENT) ?? []).map(text => ({ text: text.trimEnd(), start }));
  });
}
