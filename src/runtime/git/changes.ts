// The files that may be graphs and differ between two revisions, in submodules too.
import { lstatSync } from 'node:fs';
import path from 'node:path';
import { mayBeGraph } from '../../formats/file-names';
import { readBytes } from '../files';
import type { ChangeSet, FileChange, Version } from '../review/versions';
import type { Repository } from './repository';
import { INDEX, revisionId, type Range } from './revisions';

const SUBMODULE = '160000';

/** One side of a line of `git diff --raw`. */
interface RawSide {
  mode: string;
  id: string;
  file: string;
}

/** Files that git does not track yet, and does not ignore, count as added to the work tree. */
export async function gitChanges(
  repository: Repository,
  range: Range,
  paths: string[] = [],
  prefix = '',
): Promise<ChangeSet> {
  const { from, to } = range;
  const sides = from === INDEX ? ['--ours'] : to === INDEX ? ['--cached', from] : to ? [from, to] : [from];
  const flags = ['--raw', '-z', '--no-abbrev', '-M', '--no-ext-diff', '--ignore-submodules=none'];
  const [raw, untracked] = await Promise.all([
    repository.text(
      '-c',
      'diff.relative=false',
      '-c',
      'diff.autoRefreshIndex=false',
      'diff',
      ...flags,
      ...sides,
      '--',
      ...paths,
    ),
    to === undefined
      ? repository.text(
          'ls-files',
          '-z',
          '--others',
          '--exclude-standard',
          '--full-name',
          '--',
          ...(paths.length ? paths : [':/']),
        )
      : '',
  ]);
  const versionOf = ({ mode, id, file }: RawSide, revision?: string): Version | undefined =>
    mode.startsWith('100') && mayBeGraph(file)
      ? gitVersion(repository, file, revision === undefined ? undefined : { revision, id }, prefix)
      : undefined;

  const changes: FileChange[] = [];
  const unmerged =
    to === INDEX ? [...raw.matchAll(/(?:^|\0):[\da-f ]+ U\0([^\0]+)/g)].map(([, file]) => file) : [];
  const notes = unmerged
    .filter(mayBeGraph)
    .map(file => `${file} has a merge conflict, and so no version in the index.`);
  const pairs = rawPairs(raw);
  const blobs = await repository.findBlobs(pairs.map(([{ id, file }]) => (mayBeGraph(file) ? id : '')));
  for (const [at, [old, fresh]] of pairs.entries()) {
    const [before, after] = [versionOf(old, from), versionOf(fresh, to)];
    if (before) before.size = blobs[at]?.size;
    if (before || after) changes.push({ before, after });
    if (old.mode !== SUBMODULE && fresh.mode !== SUBMODULE) continue;
    const inner = await submoduleChanges(repository, [old, fresh], to === undefined, prefix);
    changes.push(...inner.changes);
    notes.push(...inner.notes);
  }
  for (const file of untracked.split('\0').filter(mayBeGraph)) {
    if (!lstatSync(path.join(repository.root, file), { throwIfNoEntry: false })?.isFile()) continue;
    const after = gitVersion(repository, file, undefined, prefix);
    // `git rm --cached` leaves a file both deleted and untracked.
    const removed = changes.find(change => !change.after && change.before!.path === after.path);
    if (removed) removed.after = after;
    else changes.push({ after });
  }
  return { title: range.title, changes, notes };
}

/** A file of the repository: as it is stored, or without that as the work tree has it. */
export function gitVersion(
  repository: Repository,
  file: string,
  stored?: { revision: string; id: string },
  prefix = '',
): Version {
  const onDisk = path.join(repository.root, file);
  const readStored = async (): Promise<Uint8Array> =>
    stored ? repository.blob(stored.id) : readBytes(onDisk);
  return {
    path: prefix + file,
    file: onDisk,
    revision: stored?.revision,
    repository,
    readStored,
    read: async () => repository.outOfLfs(await readStored()),
  };
}

function rawPairs(raw: string): RawSide[][] {
  const fields = raw.split('\0');
  const pairs: RawSide[][] = [];
  for (let at = 0; at + 1 < fields.length;) {
    const [oldMode, mode, oldId, id, status] = fields[at++].slice(1).split(' ');
    const oldFile = fields[at++];
    const file = /^[RC]/.test(status) ? fields[at++] : oldFile;
    // A file with a conflict has a second line, with its sides.
    if (status !== 'U')
      pairs.push([
        { mode: oldMode, id: oldId, file: oldFile },
        { mode, id, file },
      ]);
  }
  return pairs;
}

async function submoduleChanges(
  repository: Repository,
  sides: RawSide[],
  isWorkTree: boolean,
  prefix: string,
): Promise<Omit<ChangeSet, 'title'>> {
  const { file } = sides[1];
  const unread = (why: string): Omit<ChangeSet, 'title'> => ({
    changes: [],
    notes: [`The submodule ${prefix}${file} changed, and was not read: ${why}`],
  });
  const inner = await repository.submodule(file);
  if (!inner)
    return unread(
      sides[1].mode === SUBMODULE
        ? 'it is not checked out. Run "git submodule update --init".'
        : 'it was removed.',
    );
  const ids: (string | undefined)[] = [];
  for (const [side, { mode, id }] of sides.entries()) {
    if (mode !== SUBMODULE) ids.push(await inner.emptyTree());
    else if (side && isWorkTree) ids.push(undefined);
    else if (await revisionId(inner, id)) ids.push(id);
    else return unread(`it lacks a commit. Run "git fetch origin ${id}" in it.`);
  }
  return gitChanges(inner, { from: ids[0]!, to: ids[1], title: file }, [], `${prefix}${file}/`);
}
