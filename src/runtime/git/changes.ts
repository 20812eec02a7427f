// The files that may be graphs and differ between two revisions, in submodules too.
import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import { mayBeGraph } from '../../formats/file-names';
import { InputError } from '../../graph/diagnostic';
import { readBytes } from '../files';
import { describeUnmatchedPath, type ChangeSet, type FileChange, type Version } from '../review/versions';
import { systemPath } from '../system-path';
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
  // A mistyped path must not pass for one in which nothing changed.
  for (const each of paths)
    if (!(await isOnEitherSide(repository, range, each))) notes.push(describeUnmatchedPath(each));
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
    if (!lstatSync(systemPath(path.join(repository.root, file)), { throwIfNoEntry: false })?.isFile())
      continue;
    const after = gitVersion(repository, file, undefined, prefix);
    // `git rm --cached` leaves a file both deleted and untracked.
    const removed = changes.find(change => !change.after && change.before!.path === after.path);
    if (removed) removed.after = after;
    else changes.push({ after });
  }
  return { title: range.title, changes, notes };
}

async function isOnEitherSide(
  repository: Repository,
  { from, to }: Range,
  pathspec: string,
): Promise<boolean> {
  const empty = await repository.emptyTree();
  for (const side of [to, from]) {
    const listing = side
      ? ['diff', '--name-only', '--no-renames', empty, side]
      : ['ls-files', '--cached', '--others', '--exclude-standard'];
    if (await repository.text('-c', 'diff.relative=false', ...listing, '--', pathspec)) return true;
  }
  return false;
}

/** As `git diff main:a.gxl topic:b.gxl`, or with a file on disk for the second. Nothing if the first word is no blob. */
export async function blobChanges(repository: Repository, words: string[]): Promise<ChangeSet | undefined> {
  const blobs = await repository.findBlobs(words);
  if (!blobs.some(Boolean)) return undefined;
  if (
    words.length !== 2 ||
    !blobs[0] ||
    !(blobs[1] || statSync(words[1], { throwIfNoEntry: false })?.isFile())
  )
    throw new InputError({
      cause: 'A file of a revision, as in main:a.gxl, must come first, and one more file after it.',
    });
  const prefix = await repository.text('rev-parse', '--show-prefix');
  const [before, after] = words.map((word, side) => {
    const id = blobs[side]?.id;
    // The path follows `REVISION:`, `:` or `:STAGE:`, and starts at the root unless it starts with a dot.
    const name = id
      ? word.replace(/^(:\d:|[^:]*:)/, '')
      : path.relative(repository.folder, word).split(path.sep).join('/');
    const file = !id || /^\.\.?\//.test(name) ? path.posix.join(prefix, name) : name;
    return gitVersion(repository, file, id ? { revision: word, id } : undefined);
  });
  return { title: words.join(' → '), changes: [{ before, after }], notes: [] };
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
