import { linesIn } from '../lines';
import { soundRowsIn } from './rows';

export interface Header {
  /** The offset of its line. */
  start: number;
  delimiter: string;
  /** The places of the columns that hold an edge's ends. */
  source: number;
  target: number;
  /** Whether those columns' names tell a source from a target. */
  isDirected: boolean;
  /** The lines above it that are no comments. */
  titles: string[];
}

/** The header is looked for in so many characters, so that any other text is turned down at once. */
export const MAX_HEADER_END = 20_000;
const MAX_TITLES = 3;

const END_NAMES = [
  ['source', 'target'],
  ['source', 'destination'],
  ['from', 'to'],
  ['src', 'dst'],
  ['src', 'dest'],
  ['src', 'tgt'],
  ['node1', 'node2'],
];
const MAY_NAME_A_SOURCE = /source|from|src|node.?1/i;

/** Nothing if the text does not start as an edge list does. */
export function headerOf(text: string): Header | undefined {
  const opening = text.slice(0, MAX_HEADER_END);
  const titles: string[] = [];
  let delimiters = ['\t', ';', ','];
  for (const { text: line, start } of linesIn(opening)) {
    // Excel takes the delimiter from a first line such as `sep=;`.
    const hint = /^"?sep=([^"])"?[\s,;]*$/i.exec(line);
    if (hint) delimiters = [hint[1]];
    if (hint || /^[\s,;"]*$/.test(line)) continue;
    for (const delimiter of MAY_NAME_A_SOURCE.test(line) ? delimiters : []) {
      const ends = endsAmong(soundRowsIn(opening.slice(start, endOfRow(opening, start)), delimiter)[0] ?? []);
      if (ends) return { start, delimiter, ...ends, titles };
    }
    if (/^\s*[#%]/.test(line)) continue;
    // A title fills one cell. A line of several is another table's header, and a bracket starts JSON or XML.
    const title = /^(?:"((?:[^"]|"")*)"|([^,;\t[{<]*))[\s,;]*$/.exec(line);
    if (!title || titles.push((title[1] ?? title[2]).trim()) > MAX_TITLES) return undefined;
  }
  return undefined;
}

/** A column's name may have a line break in quotes. */
function endOfRow(text: string, start: number): number {
  return start + /^(?:"[^"]*"|[^\r\n])*/.exec(text.slice(start))![0].length;
}

/** `Source`, `from_id` and `Source Node` all name an end, and so does Netzschleuder's `# source`. */
function endsAmong(names: string[]): Pick<Header, 'source' | 'target' | 'isDirected'> | undefined {
  const keys = names.map(name => name.toLowerCase().replace(/^[#%]|[\s_.-]/g, ''));
  for (const [source, key] of keys.entries()) {
    for (const [from, to] of END_NAMES) {
      const suffix = key.startsWith(from) ? key.slice(from.length) : undefined;
      if (suffix === undefined || !/^(node)?(id|name)?$/.test(suffix)) continue;
      const target = keys.indexOf(to + suffix);
      if (target >= 0) return { source, target, isDirected: from !== 'node1' };
    }
  }
  return undefined;
}
