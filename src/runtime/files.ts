import { existsSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { MAX_FILE_BYTES, NOT_REGULAR, TOO_LARGE } from '../formats/limits';
import { InputError } from '../graph/diagnostic';
import { unpacked } from './gzip';
import { systemPath } from './system-path';

export interface FolderEntry {
  name: string;
  isFolder: boolean;
  isBrokenLink?: boolean;
}

/** Where files come from: the disk, or the editor with its unsaved text. Failures are `InputError`s. */
export interface Files {
  /** Unpacked, if it is gzipped. A file that the user did not name must be `regular`: a pipe might never end. */
  read(file: string, only?: 'regular'): Promise<Uint8Array>;
  /** Nothing if it is not a folder. Fails for one that cannot be read. */
  list(folder: string): Promise<FolderEntry[] | undefined>;
  exists(file: string): Promise<boolean>;
  /** A path relative to a folder. The parent of the topmost folder is itself. */
  resolve(folder: string, relative: string): string;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission denied.',
  EPERM: 'Permission denied.',
  EROFS: 'The file system is read-only.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than the system allows.',
};

export function fileError(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError({ file, cause: CAUSES[code] ?? message });
}

export function readBytes(file: string, only?: 'regular'): Uint8Array {
  try {
    const place = systemPath(file);
    const stats = statSync(place);
    if (only && !stats.isFile() && !stats.isDirectory()) throw new InputError({ file, cause: NOT_REGULAR });
    if (stats.size > MAX_FILE_BYTES) throw new InputError({ file, cause: TOO_LARGE });
    return unpacked(readFileSync(place), file);
  } catch (error) {
    throw fileError(file, error);
  }
}

function entryOf(parent: string, entry: Dirent): FolderEntry {
  const { name } = entry;
  if (!entry.isSymbolicLink()) return { name, isFolder: entry.isDirectory() };
  const file = path.join(parent, name);
  return existsSync(file)
    ? { name, isFolder: statSync(file).isDirectory() }
    : { name, isFolder: false, isBrokenLink: true };
}

export const diskFiles: Files = {
  read: async (file, only) => readBytes(file, only),
  list: folder =>
    readdir(folder, { withFileTypes: true }).then(
      entries => entries.map(entry => entryOf(folder, entry)),
      (error: NodeJS.ErrnoException) => {
        if (existsSync(folder) && statSync(folder).isDirectory()) throw fileError(folder, error);
        return undefined;
      },
    ),
  exists: async file => existsSync(file),
  resolve: (folder, relative) => path.resolve(folder, relative),
};
