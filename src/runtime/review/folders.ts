import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { mayBeGraph } from '../../formats/file-names';
import { matchesGlob } from '../../graph/glob';
import { fileError, readBytes } from '../files';
import type { ChangeSet, Version } from './versions';

/** The files below two folders that may be graphs, by their paths. `paths` are files, folders or globs to keep to. */
export function folderChanges(first: string, second: string, paths: string[] = []): ChangeSet {
  const patterns = paths.map(each => path.posix.normalize(each.split(path.sep).join('/')).replace(/\/$/, ''));
  const isWanted = (file: string): boolean =>
    !paths.length ||
    patterns.some(each => each === '.' || file.startsWith(`${each}/`) || matchesGlob(file, each));
  const [before, after] = [first, second].map(root => {
    const versions = filesBelow(root, '', [])
      .filter(isWanted)
      .map((name): Version => {
        const file = path.resolve(root, name);
        return { path: name, file, size: statSync(file).size, read: async () => readBytes(file) };
      });
    return new Map(versions.map(version => [version.path, version]));
  });
  return {
    title: `${first} → ${second}`,
    changes: [...new Set([...before.keys(), ...after.keys()])].map(name => ({
      before: before.get(name),
      after: after.get(name),
    })),
    notes: [],
  };
}

/** `above` are the real paths of the folders on the way, which a link may lead back to. */
function filesBelow(folder: string, prefix: string, above: string[]): string[] {
  try {
    const real = realpathSync(folder);
    if (above.includes(real)) return [];
    return readdirSync(folder, { withFileTypes: true }).flatMap(entry => {
      const file = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statSync(file, { throwIfNoEntry: false }) : entry;
      if (kind?.isDirectory())
        return entry.name === '.git' ? [] : filesBelow(file, `${prefix}${entry.name}/`, [...above, real]);
      return kind?.isFile() && mayBeGraph(entry.name) ? prefix + entry.name : [];
    });
  } catch (error) {
    throw fileError(folder, error);
  }
}
