// The commits that changed a file, through merges and renames. `git log --follow` loses its way at both.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../graph/diagnostic';
import type { Commit } from '../../review/blame';
import type { Comparer } from '../review/comparer';
import { withRenames } from '../review/renames';
import type { Version } from '../review/versions';
import { gitChanges, gitVersion } from './changes';
import { Repository, type GitOptions } from './repository';
import { revisionId, type Range } from './revisions';

export interface Revision {
  commit: Commit;
  path: string;
  /** Absent where the commit deleted the file. */
  version?: Version;
  /** Where one of the file's graphs is followed, its id in this revision. */
  graphId?: string;
  /** The revisions that it was made from. A merge has several. */
  parents: Revision[];
}

export interface TrackedFile {
  repository: Repository;
  /** From the repository's root. */
  path: string;
}

/** The file may be gone, and its folder too. */
export async function trackedFile(file: string, options: GitOptions): Promise<TrackedFile> {
  let folder = path.dirname(path.resolve(file));
  while (!existsSync(folder)) folder = path.dirname(folder);
  const repository = await Repository.open(folder, options);
  const below = path.relative(folder, path.resolve(file)).split(path.sep).join('/');
  return { repository, path: (await repository.text('rev-parse', '--show-prefix')) + below };
}

/** Each comes before its parents, and otherwise the newest first. None for a file that was never committed. */
export async function revisionsOf(
  { repository, path: file }: TrackedFile,
  comparer: Comparer,
): Promise<Revision[]> {
  const known = new Map<string, Revision>();

  /** The name that a file had before a change added it, if it was renamed. */
  async function oldPathOf(added: string, range: Omit<Range, 'title'>): Promise<string | undefined> {
    const { changes } = await gitChanges(repository, { ...range, title: '' });
    const isOwn = (version?: Version): boolean => !version || version.repository === repository;
    const paired = await withRenames(
      changes.filter(({ before, after }) => isOwn(before) && isOwn(after)),
      comparer,
    );
    return paired.find(({ after }) => after?.path === added)?.before?.path;
  }

  /** The newest revision of a path at a commit, with all before it. */
  async function walk(start: string, name: string): Promise<Revision | undefined> {
    const list = (...flags: string[]): Promise<string> =>
      repository.text('rev-list', '--topo-order', ...flags, start, '--', `:(top,literal)${name}`);
    // With `--parents` git gives the nearest ancestors that changed the file, and without it the real parents.
    const [graph, details] = await Promise.all([list('--parents'), list('--format=%P%x00%aI%x00%aN%x00%s')]);
    const ancestors = new Map(graph.split('\n').map(line => [line.split(' ')[0], line.split(' ').slice(1)]));
    const commits = [...details.matchAll(/^commit (\w+)\n([\w ]*)\0([^\0]*)\0([^\0]*)\0([^\n]*)/gm)].map(
      ([, hash, parents, date, author, subject]) => ({
        commit: { hash, date, author, subject },
        parents: parents.split(' ').filter(Boolean),
      }),
    );
    const fresh = commits.filter(({ commit }) => !known.has(`${commit.hash} ${name}`));
    const hashes = fresh.flatMap(({ commit, parents }) => [commit.hash, ...parents]);
    const blobs = await repository.findBlobs(hashes.map(hash => `${hash}:${name}`));
    const blobAt = new Map(hashes.map((hash, at) => [hash, blobs[at]?.id]));
    const revisionAt = (hash: string): Revision => known.get(`${hash} ${name}`)!;
    for (const { commit } of fresh) {
      const id = blobAt.get(commit.hash);
      const version = id ? gitVersion(repository, name, { revision: commit.hash, id }) : undefined;
      known.set(`${commit.hash} ${name}`, { commit, path: name, version, parents: [] });
    }
    for (const { commit, parents } of fresh) {
      const revision = revisionAt(commit.hash);
      const origins: Revision[] = [];
      for (const parent of revision.version ? parents.filter(each => !blobAt.get(each)) : []) {
        const oldPath = await oldPathOf(name, { from: parent, to: commit.hash });
        const origin = oldPath && (await walk(parent, oldPath));
        if (origin) origins.push(origin);
      }
      const own = (ancestors.get(commit.hash) ?? []).flatMap(hash => revisionAt(hash) ?? []);
      // A file that once had the name is another than the one that was renamed to it.
      const kept = own.filter(({ version }) => version || !origins.length);
      revision.parents = blobAt.get(parents[0]) ? [...kept, ...origins] : [...origins, ...kept];
    }
    return commits.length ? revisionAt(commits[0].commit.hash) : undefined;
  }

  const head = await revisionId(repository, 'HEAD');
  const isOnDisk = existsSync(path.join(repository.root, file));
  let newest = head ? await walk(head, file) : undefined;
  const oldPath = head && isOnDisk && !newest?.version && (await oldPathOf(file, { from: head }));
  if (oldPath) newest = await walk(head, oldPath);
  if (!newest && !isOnDisk)
    throw new InputError({ file, cause: 'There is no such file, and no commit has it.' });
  return newest ? inOrder(newest) : [];
}

function inOrder(newest: Revision): Revision[] {
  const children = new Map([[newest, 0]]);
  for (const { parents } of children.keys())
    for (const parent of parents) children.set(parent, (children.get(parent) ?? 0) + 1);
  const ordered: Revision[] = [];
  for (const ready = [newest]; ready.length;) {
    const next = ready.sort((p, q) => Date.parse(p.commit.date) - Date.parse(q.commit.date)).pop()!;
    ordered.push(next);
    for (const parent of next.parents)
      if (!children.set(parent, children.get(parent)! - 1).get(parent)) ready.push(parent);
  }
  return ordered;
}
