import { isAscii } from 'node:buffer';
import { distinctIds, fragmentsOf } from '../../formats/graph-ids';
import { formatOf } from '../../formats/recognise';
import type { Fault } from '../../graph/diagnostic';
import type { Graph } from '../../graph/graph';
import { LineIndex } from '../../graph/lines';
import type { GraphPlace } from '../graph-files';
import type { SolverPool } from '../solver-pool';

/** A graph of a data set. */
export interface Member extends GraphPlace {
  /** Relative to the folder or the collection file. */
  name: string;
  label?: string;
  /** The collection file, or the TUDataset's table, that gives it its class. */
  listedIn?: string;
  /** Why it cannot be used, where listing has found that out. It may then be a whole folder of graphs. */
  fault?: Fault;
  /** A doubt that does not keep it from being used. */
  warning?: Fault;
  /** The graph itself, if a program gave it. */
  graph?: Graph;
  /** Its text, where listing has read that already. */
  content?: Uint8Array;
  /** How many of the file's lines come before `content`. */
  linesBefore?(): number;
  /** Its place among the top-level graphs of `content`, if it is not all of them. */
  part?: number;
}

/** The same for one graph, however it came to be listed. On Windows, letter case does not tell files apart. */
export function keyOf({ file, graphId }: GraphPlace): string {
  const name = process.platform === 'win32' ? file.toLowerCase() : file;
  return graphId === undefined ? name : `${name}\0${graphId}`;
}

/** One graph that is listed twice. The later class wins, and a disagreement is noted. */
export function relisted(earlier: Member | undefined, later: Member): Member {
  if (!earlier) return later;
  const { label, listedIn } = later.label === undefined ? earlier : later;
  const where = (member: Member): string =>
    `"${member.label}" ${member.listedIn ? `in ${baseName(member.listedIn)}` : 'by its folder'}`;
  const warning =
    earlier.label !== undefined && earlier.label !== label
      ? {
          file: later.name,
          cause: `The class lists disagree: it is ${where(earlier)} and ${where(later)}. "${label}" is used.`,
        }
      : (later.warning ?? earlier.warning);
  return { ...later, label, listedIn, warning };
}

/** Of a path or a URI. */
export function baseName(location: string): string {
  const name = /[^\\/]*(?=[\\/]*$)/.exec(location)![0];
  return /^[\w+.-]{2,}:\//.test(location) ? decodeURIComponent(name) : name;
}

/** A database's graphs, each with its own text. Nothing if the file is none, or holds one graph. */
export function membersOfRecords({ name, file, content: bytes }: Member, text: string): Member[] | undefined {
  const records = formatOf(text)?.split?.(text) ?? [];
  if (records.length < 2) return undefined;
  const ascii = bytes?.length === text.length && isAscii(bytes) ? bytes : undefined;
  const encoder = new TextEncoder();
  let lines: LineIndex | undefined;
  return fragmentsOf(distinctIds(records.map(({ id }) => id))).map((graphId, at) => {
    const { start, end } = records[at].span;
    const content = ascii
      ? new Uint8Array(ascii.buffer, ascii.byteOffset + start, end - start)
      : encoder.encode(text.slice(start, end));
    const linesBefore = (): number => (lines ??= new LineIndex(text)).positionAt(start).line;
    return { name: `${name}#${graphId}`, file, graphId, content, linesBefore };
  });
}

/** A file's top-level graphs. Nothing if it has one, or cannot be read. */
export async function membersOfParts(whole: Member, pool: SolverPool): Promise<Member[] | undefined> {
  const ids = await pool.run('graphIdsIn', whole.content!);
  if (ids.length < 2) return undefined;
  return fragmentsOf(ids).map((graphId, part) => ({
    ...whole,
    name: `${whole.name}#${graphId}`,
    graphId,
    part,
  }));
}
