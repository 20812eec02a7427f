import { byName } from '../../dataset/accuracy';
import { readCollection } from '../../formats/collection';
import { decodeText } from '../../formats/decode';
import { requireNoError } from '../../formats/read-graph';
import { InputError } from '../../graph/diagnostic';
import { extensionOf, mayBeInDataSet } from '../../graph/file-names';
import type { Files, FolderEntry } from '../files';

/** A graph file of a data set. */
export interface Member {
  /** Relative to the folder or the collection file. */
  name: string;
  file: string;
  label?: string;
}

export interface Listing {
  members: Member[];
  folder: string;
}

/** The graphs of a collection file or a folder. A folder with none of its own has a subfolder for each class. */
export async function listMembers(files: Files, location: string): Promise<Listing> {
  const entries = await files.list(location);
  if (!entries) return listCollection(files, location);
  const members = await graphsIn(files, location, entries);
  const classFolders = members.length
    ? []
    : entries.filter(({ name, isFolder }) => isFolder && !name.startsWith('.'));
  for (const { name: label } of classFolders) {
    const folder = files.resolve(location, label);
    const inside = await graphsIn(files, folder, (await files.list(folder)) ?? []);
    for (const member of inside) members.push({ ...member, name: `${label}/${member.name}`, label });
  }
  if (!members.length) throw new InputError({ file: location, cause: 'The folder has no graph files.' });
  return {
    members: members.sort((p, q) => byName(p.name, q.name) || (p.name < q.name ? -1 : 1)),
    folder: location,
  };
}

export function looksLikeCollection(bytes: Uint8Array): boolean {
  const head = decodeText(bytes.subarray(0, 4096));
  return /^\s*</.test(head) && !/<(\w+:)?(gxl|graphml|node)[\s>]/i.test(head) && /\sfile\s*=/i.test(head);
}

async function listCollection(files: Files, location: string): Promise<Listing> {
  const { entries, diagnostics } = readCollection(decodeText(await files.read(location)));
  requireNoError(diagnostics, location);
  const folder = files.resolve(location, '..');
  return {
    members: entries.map(({ file, label }) => ({ name: file, file: files.resolve(folder, file), label })),
    folder,
  };
}

/** A folder's graph files, with the classes that its collection files give them. */
async function graphsIn(files: Files, folder: string, entries: FolderEntry[]): Promise<Member[]> {
  const members: Member[] = [];
  const labels = new Map<string, string | undefined>();
  for (const { name, isFolder } of entries) {
    const extension = extensionOf(name);
    if (isFolder || name.startsWith('.') || !mayBeInDataSet(name)) continue;
    const file = files.resolve(folder, name);
    const isCollection =
      extension === 'cxl' ||
      (extension === 'xml' && (await files.read(file).then(looksLikeCollection, () => false)));
    if (!isCollection) members.push({ name, file });
    const listing = isCollection ? await listCollection(files, file).catch(() => undefined) : undefined;
    for (const member of listing?.members ?? []) labels.set(member.file, member.label);
  }
  return members.map(member => ({ ...member, label: labels.get(member.file) }));
}
