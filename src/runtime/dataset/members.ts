// What a location holds. The command line and the editor both ask here.
import { isAscii } from 'node:buffer';
import { naturalOrder } from '../../graph/text';
import { looksLikeCollection, readCollection } from '../../formats/collection';
import { damageOf } from '../../formats/damaged';
import { decodeText } from '../../formats/decode';
import {
  contentExtensionOf,
  GRAPH_EXTENSIONS,
  hasAmbiguousExtension,
  mayBeInDataSet,
} from '../../formats/file-names';
import { FORMATS } from '../../formats/formats';
import { requireNoError } from '../../formats/read-graph';
import { formatOfFound } from '../../formats/recognise';
import { InputError, type Fault } from '../../graph/diagnostic';
import { faultOf } from '../faults';
import type { Files, FolderEntry } from '../files';
import { tuDatasetIn } from '../graph-files';
import type { SolverPool } from '../solver-pool';
import { baseName, keyOf, membersOfRecords, membersOfParts, relisted, type Member } from './member';
import {
  omittedAmbiguous,
  omittedEntries,
  omittedFormats,
  omittedSubfolders,
  someOf,
  subfoldersOf,
  subfoldersWithGraphs,
} from './omissions';

export type { Member };

export interface Listing {
  members: Member[];
  folder: string;
  /** Warnings about what a folder has besides its members. It takes further reading to find them. */
  omissions?(): Promise<Fault[]>;
}

/** One folder's graph files, and the entries of each of its class lists. */
interface FolderContent {
  folder: string;
  entries: FolderEntry[];
  members: Member[];
  lists: Member[][];
}

const READS_AT_ONCE = 64;

/** Files that are graphs whatever they hold, and never a database. They need no reading to be listed. */
const PLAIN_EXTENSIONS = FORMATS.flatMap(({ extensions, split }) => (split ? [] : extensions));

/**
 * The graphs of a folder, a collection file or a graph file. The top-level graphs of a file that is no database,
 * such as a schema and its instance in GXL, are one member, unless there is a pool to tell them apart with.
 */
export async function listMembers(files: Files, location: string, pool?: SolverPool): Promise<Listing> {
  const entries = await files.list(location);
  if (entries) return listFolder(files, location, entries);
  const folder = files.resolve(location, '..');
  const content = await files.read(location);
  const text = textOf(content);
  if (isCollection(location, text)) return { members: await listCollection(files, location, text), folder };
  const whole = { name: baseName(location), file: files.resolve(location, '.'), content };
  const members = membersOfRecords(whole, text) ?? (pool && (await membersOfParts(whole, pool)));
  return { members: members ?? [whole], folder };
}

/** A database is mostly plain ASCII, which needs no decoding. Zeros would make it UTF-16. */
function textOf(bytes: Uint8Array): string {
  const isPlain = bytes[0] && bytes[1] && isAscii(bytes);
  return isPlain
    ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
    : decodeText(bytes);
}

export function isCollection(file: string, text: string): boolean {
  return contentExtensionOf(file) === 'cxl' || looksLikeCollection(text);
}

/**
 * A folder with no graphs of its own has a subfolder for each class. Tables lie beside many data sets, so files
 * of an ambiguous format count only where there are no other graphs.
 */
async function listFolder(
  files: Files,
  location: string,
  entries: FolderEntry[],
  takesAmbiguous = false,
): Promise<Listing> {
  const file = files.resolve(location, '.');
  const tuGraphs = await tuDatasetIn(files, location, entries);
  if (tuGraphs) {
    const encoder = new TextEncoder();
    const members = tuGraphs.map(({ id, label, labelFile, warning, text }) => ({
      name: `${baseName(file)}#${id}`,
      file,
      graphId: id,
      label,
      listedIn: labelFile,
      warning,
      content: encoder.encode(text()),
    }));
    return { members, folder: location };
  }
  const top = await graphsIn(files, location, entries, takesAmbiguous);
  const own = top.members.flatMap(({ name, fault }) => (fault ? [] : name));
  const classes = own.length
    ? { members: [], contents: [] }
    : await classesIn(files, location, entries, takesAmbiguous);
  const members = inFileOrder([...top.members, ...classes.members]);
  if (!takesAmbiguous && members.every(({ fault }) => fault))
    return listFolder(files, location, entries, true);
  if (!members.length) {
    const deeper = await subfoldersWithGraphs(files, location, entries);
    const advice = deeper.length ? ` Give one of its subfolders: ${someOf(deeper)}.` : '';
    throw new InputError({ file: location, cause: `The folder has no graph files.${advice}` });
  }
  const omissions = async (): Promise<Fault[]> => {
    const reason = own.length
      ? `this folder has graph files of its own (${someOf(own)})`
      : 'a class has only the files of its own folder';
    const found = [
      ...(own.length ? [top] : classes.contents).map(each =>
        omittedSubfolders(files, each.folder, each.entries, reason),
      ),
      ...[top, ...classes.contents].map(each => omittedFormats(each.folder, each.entries)),
      ...(takesAmbiguous ? [] : [top, ...classes.contents]).map(each =>
        omittedAmbiguous(files, each.folder, each.entries),
      ),
      ...top.lists.map(list => omittedEntries(files, list, members)),
    ];
    return (await Promise.all(found)).flat();
  };
  return { members, folder: location, omissions };
}

async function classesIn(
  files: Files,
  location: string,
  entries: FolderEntry[],
  takesAmbiguous: boolean,
): Promise<{ members: Member[]; contents: FolderContent[] }> {
  const members: Member[] = [];
  const contents: FolderContent[] = [];
  for (const label of subfoldersOf(entries)) {
    const folder = files.resolve(location, label);
    try {
      const inside = await files.list(folder);
      if (!inside)
        throw new InputError({
          cause: 'The folder cannot be opened: it has gone, or its name is not UTF-8.',
        });
      const content = await graphsIn(files, folder, inside, takesAmbiguous);
      contents.push(content);
      for (const member of content.members)
        members.push(
          relisted(member, { ...member, name: `${label}/${member.name}`, label, listedIn: undefined }),
        );
    } catch (error) {
      members.push({ name: label, file: folder, fault: { ...faultOf(error), file: folder } });
    }
  }
  // A class may be a link to a folder that has moved. With an extension, the link was to a file.
  for (const { name } of entries.filter(each => each.isBrokenLink && !each.name.includes('.'))) {
    const file = files.resolve(location, name);
    members.push({ name, file, fault: { file, cause: 'This link leads nowhere.' } });
  }
  return { members, contents };
}

function inFileOrder(members: Member[]): Member[] {
  // The graphs of one file stay in its order.
  const fileName = ({ name, graphId }: Member): { name: string } => ({
    name: graphId === undefined ? name : name.slice(0, -graphId.length - 1),
  });
  return members.sort((p, q) => (p.file === q.file ? 0 : inOrder(fileName(p), fileName(q))));
}

function inOrder(p: { name: string }, q: { name: string }): number {
  return naturalOrder(p.name, q.name) || (p.name < q.name ? -1 : 1);
}

/** An entry may be `FILE#ID`. */
async function listCollection(files: Files, location: string, text: string): Promise<Member[]> {
  const { entries, incompleteLines, diagnostics } = readCollection(text);
  requireNoError(diagnostics, location);
  const folder = files.resolve(location, '..');
  const members: Member[] = [];
  for (const { file: name, label } of entries) {
    const at = name.indexOf('#', name.lastIndexOf('/'));
    const isWhole = at <= 0 || (await files.exists(files.resolve(folder, name)));
    const file = files.resolve(folder, isWhole ? name : name.slice(0, at));
    members.push({
      name,
      file,
      label,
      listedIn: location,
      graphId: isWhole ? undefined : name.slice(at + 1),
    });
  }
  for (const line of incompleteLines) {
    const fault = { file: location, line, cause: 'The entry has no "file".' };
    const graphId = `line ${line}`;
    members.push({ name: `${baseName(location)}#${graphId}`, file: location, graphId, fault });
  }
  return members;
}

/** A folder's graph files, with the classes that its collection files give them. */
async function graphsIn(
  files: Files,
  folder: string,
  entries: FolderEntry[],
  takesAmbiguous: boolean,
): Promise<FolderContent> {
  const lists = new Map<string, Member[]>();
  const membersOf = async (name: string): Promise<Member[]> => {
    const file = files.resolve(folder, name);
    const extension = contentExtensionOf(name);
    if (PLAIN_EXTENSIONS.includes(extension)) return [{ name, file }];
    if (!takesAmbiguous && hasAmbiguousExtension(name)) return [];
    try {
      const content = await files.read(file, 'regular');
      const text = decodeText(content);
      if (isCollection(name, text)) {
        lists.set(name, await listCollection(files, file, text));
        return lists.get(name)!.filter(({ fault }) => fault);
      }
      // Notes and settings lie beside graphs, but an XML file there is meant as one.
      if (extension !== 'xml' && !GRAPH_EXTENSIONS.includes(extension)) {
        const format = formatOfFound(text);
        const cause = format ? undefined : damageOf(name, text);
        if (cause) return [{ name, file, fault: { file, cause } }];
        if (!format || (format.isPlainlyGraph && !takesAmbiguous)) return [];
      }
      const whole = { name, file, content };
      return membersOfRecords(whole, text) ?? [whole];
    } catch (error) {
      return [{ name, file, fault: faultOf(error) }];
    }
  };
  const names = entries.flatMap(({ name, isFolder }) =>
    isFolder || name.startsWith('.') || !mayBeInDataSet(name) ? [] : name,
  );
  const found: Member[][] = [];
  for (let at = 0; at < names.length; at += READS_AT_ONCE)
    found.push(...(await Promise.all(names.slice(at, at + READS_AT_ONCE).map(membersOf))));
  const entriesByKey = new Map<string, Member>();
  const sortedLists = [...lists.keys()].sort().map(name => lists.get(name)!);
  for (const entry of sortedLists.flat())
    entriesByKey.set(keyOf(entry), relisted(entriesByKey.get(keyOf(entry)), entry));
  const members = found.flat().map(member => relisted(entriesByKey.get(keyOf(member)), member));
  return { folder, entries, members, lists: sortedLists };
}
