// A full disk takes part of a write without an error, and `write-file-atomic` then puts the cut file in place.
// `writeFileSync` goes on until every byte is written or the system refuses.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import path from 'node:path';
import { fileError } from './files';

/** Writes a file whole, or throws and leaves it as it was. A link, the permissions and the owner stay. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) fs.writeFileSync(file, content);
    else replace(existing ? fs.realpathSync(file) : file, content, existing);
  } catch (error) {
    throw fileError(file, error);
  }
}

function replace(file: string, content: string | Uint8Array, existing?: fs.Stats): void {
  const draft = path.join(path.dirname(file), `.graph-diff-${randomUUID()}.tmp`);
  const handle = fs.openSync(draft, 'wx', existing?.mode);
  try {
    try {
      fs.writeFileSync(handle, content);
      if (existing) copyAccess(existing, handle);
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function copyAccess({ mode, uid, gid }: fs.Stats, handle: number): void {
  for (const copy of [(): void => fs.fchownSync(handle, uid, gid), (): void => fs.fchmodSync(handle, mode)]) {
    try {
      copy();
    } catch {
      // Only root may give a file away, and some file systems have no permissions.
    }
  }
}
