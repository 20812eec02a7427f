import path from 'node:path';
import { folderOnDisk } from '../runtime/graph-files';
import { isUnderGitDiff } from './calling-git';

/** Standard input, the null device, and the pipes of a shell's `<(…)`. */
const HAS_NO_FOLDER = /^(-|nul|\/dev\/(null|stdin)|\/(dev|proc\/\w+)\/fd\/\d+)$/i;

/** Where the search for a pair's cost file starts: beside the first file that lies in the user's own folders. */
export function costFolderOf(...files: string[]): string {
  // Git names the files of the work tree from its root, and its temporary copies in full.
  const isOwn = (file: string): boolean =>
    !HAS_NO_FOLDER.test(file) && !(isUnderGitDiff() && path.isAbsolute(file));
  return folderOnDisk(files.find(isOwn) ?? '.');
}
