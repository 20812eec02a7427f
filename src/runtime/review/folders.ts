import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { mayBeGraph } from '../../formats/file-names';
import { matchesGlob } from '../../graph/glob';
import { fileError, readBytes } from '../files';
import { systemPath } from '../system-path';
import { describeUnmatchedPath, type ChangeSet, type Version } from './versions';

/** The files below two folders that may be graphs, by their paths. `paths` are files, folders or globs to keep to. */
export function folderChanges(first: string, second: string, paths: string[] = []): ChangeSet {
  const patterns = paths.map(each => path.posix.normalize(each.split(path.sep).join('/')).replace(/\/$/, ''));
  const matches = (file: string, pattern: string): boolean =>
    pattern === '.' || file.startsWith(`${pattern}/`) || matchesGlob(file, pattern);
  const names = [first, second].map(root => filesBelow(root, '', []));
  const [before, after] = [first, second].map((root, side) => {
    const versions = names[side]
      .filter(name => mayBeGraph(name) && (!paths.length || patterns.some(each => matches(name, each))))
      .map((name): Version => {
        const file = path.resolve(root, name);
        return { path: name, file, size: statSync(systemPath(file)).size, read: async () => readBytes(file) };
      });
    return new Map(versions.map(version => [version.path, version]));
  });
  return {
    title: `${first} → ${second}`,
    changes: [...new Set([...before.keys(), ...after.keys()])].map(name => ({
      before: before.get(name),
      after: after.get(name),
    })),
    notes: paths
      .filter((_, at) => !names.flat().some(name => matches(name, patterns[at])))
      .map(describeUnmatchedPath),
  };
}

/** `above` are the real paths of the folders on the way, which a link may lead back to. */
function filesBelow(folder: string, prefix: string, above: string[]): string[] {
  try {
    const real = realpathSync.native(systemPath(folder));
    if (above.includes(real)) return [];
    return readdirSync(systemPath(folder), { withFileTypes: true }).flatMap(entry => {
      const file = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statSync(systemPath(file), { throwIfNoEntry: false }) : entry;
      if (kind?.isDirectory())
        return entry.name === '.git' ? [] : filesBelow(file, `${prefix}${entry.name}/`, [...above, real]);
      return kind?.isFile() ? prefix + entry.name : [];
    });
  } catch (error) {
    throw fileError(folder, error);
  }
}
