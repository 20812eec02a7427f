// What lies in a data set's folder and is no part of the set, though its author may think that it is.
import { decodeText } from '../../formats/decode';
import {
  contentExtensionOf,
  GRAPH_EXTENSIONS,
  hasAmbiguousExtension,
  mayBeInDataSet,
} from '../../formats/file-names';
import { formatOfFound } from '../../formats/recognise';
import { UNREAD_EXTENSIONS } from '../../formats/unread';
import type { Fault } from '../../graph/diagnostic';
import { extensionOf } from '../../graph/file-names';
import { naturalOrder } from '../../graph/text';
import { plural } from '../../graph/wording';
import type { Files, FolderEntry } from '../files';
import { isTuTable } from '../graph-files';
import { keyOf, type Member } from './member';

/**
 * To tell whether a subfolder has graphs, at most this many of its JSON and text files are read, and of its subfolders
 * listed.
 */
const MAX_SAMPLED = 3;
const MAX_NAMED = 3;

export function subfoldersOf(entries: FolderEntry[]): string[] {
  return entries
    .flatMap(({ name, isFolder }) => (isFolder && !name.startsWith('.') ? name : []))
    .sort((p, q) => naturalOrder(p, q) || (p < q ? -1 : 1));
}

/** Such as `a, b, c and 2 more`. */
export function someOf(names: string[]): string {
  const more = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The names of the subfolders that have graphs, themselves or in their own subfolders. */
export async function subfoldersWithGraphs(
  files: Files,
  folder: string,
  entries: FolderEntry[],
): Promise<string[]> {
  const found: string[] = [];
  for (const name of subfoldersOf(entries))
    if (name !== 'node_modules' && (await hasGraphs(files, files.resolve(folder, name), 1))) found.push(name);
  return found;
}

async function hasGraphs(files: Files, folder: string, depth: number): Promise<boolean> {
  const entries = (await files.list(folder).catch(() => undefined)) ?? [];
  const names = entries.flatMap(({ name, isFolder }) =>
    isFolder || name.startsWith('.') || !mayBeInDataSet(name) ? [] : name,
  );
  if (names.some(name => GRAPH_EXTENSIONS.includes(contentExtensionOf(name)) || isTuTable(name))) return true;
  names.sort((p, q) => Number(hasAmbiguousExtension(p)) - Number(hasAmbiguousExtension(q)));
  for (const name of names.slice(0, MAX_SAMPLED)) if (await holdsGraph(files, folder, name)) return true;
  for (const name of depth ? subfoldersOf(entries).slice(0, MAX_SAMPLED) : [])
    if (await hasGraphs(files, files.resolve(folder, name), depth - 1)) return true;
  return false;
}

async function holdsGraph(files: Files, folder: string, name: string): Promise<boolean> {
  return !!formatOfFound(await files.read(files.resolve(folder, name), 'regular').then(decodeText, () => ''));
}

/** Graphs of an ambiguous format, in a set that has others. */
export async function omittedAmbiguous(
  files: Files,
  folder: string,
  entries: FolderEntry[],
): Promise<Fault[]> {
  const names = entries.flatMap(({ name, isFolder }) =>
    !isFolder && !name.startsWith('.') && hasAmbiguousExtension(name) ? name : [],
  );
  for (const name of names.slice(0, MAX_SAMPLED))
    if (await holdsGraph(files, folder, name))
      return [
        {
          file: folder,
          cause: `Tables such as ${name} are left out, since the set has graphs in other formats.`,
        },
      ];
  return [];
}

/** `reason` completes "… are left out, since". */
export async function omittedSubfolders(
  files: Files,
  folder: string,
  entries: FolderEntry[],
  reason: string,
): Promise<Fault[]> {
  const names = await subfoldersWithGraphs(files, folder, entries);
  if (!names.length) return [];
  const where = `${plural(names.length, 'subfolder')} (${someOf(names)})`;
  return [{ file: folder, cause: `The graphs in ${where} are left out, since ${reason}.` }];
}

/** GREYC's sets have each molecule as `1.ct` and as `1.gxl`, so a file with a namesake that is read is no loss. */
export function omittedFormats(folder: string, entries: FolderEntry[]): Fault[] {
  const stemOf = (name: string): string => name.replace(/(?<=.)(\.[a-z]\w*)+$/i, '');
  const names = entries.flatMap(({ name, isFolder }) => (isFolder || name.startsWith('.') ? [] : name));
  const isRead = (name: string): boolean => mayBeInDataSet(name) && !hasAmbiguousExtension(name);
  const unread = names.filter(name =>
    /\.(xz|bz2|zst)$/i.test(name)
      ? isRead(name.replace(/\.\w+$/, ''))
      : UNREAD_EXTENSIONS.includes(extensionOf(name)),
  );
  const read = new Set(unread.length ? names.filter(isRead).map(stemOf) : []);
  const lost = unread.filter(name => !read.has(stemOf(name)));
  return lost.length
    ? [{ file: folder, cause: `Left out, in a format that is not read: ${someOf(lost)}.` }]
    : [];
}

/** What a class list in a folder says of graphs that are not there, or that have another class by their subfolder. */
export async function omittedEntries(files: Files, list: Member[], members: Member[]): Promise<Fault[]> {
  const labels = new Map(members.map(member => [keyOf(member), member.listedIn ? undefined : member.label]));
  const found = new Set(members.map(({ file }) => keyOf({ file })));
  const missing: string[] = [];
  const overruled: string[] = [];
  for (const entry of list) {
    const { name, file, label, fault } = entry;
    const used = labels.get(keyOf(entry)) ?? label;
    if (!fault && !found.has(keyOf({ file })) && !(await files.exists(file))) missing.push(name);
    else if (label !== undefined && label !== used) overruled.push(name);
  }
  const file = list.find(({ listedIn }) => listedIn)?.listedIn;
  const causes = [
    missing.length && `It lists ${plural(missing.length, 'graph')} with no file: ${someOf(missing)}.`,
    overruled.length &&
      `It disagrees with the subfolders on the class of ${someOf(overruled)}. ` +
        'The subfolders are used; for its classes, give this file as the data set.',
  ];
  return causes.flatMap(cause => (cause ? { file, cause } : []));
}
