// Revisions as `git diff` takes them, and what to fetch when a shallow clone lacks one.
import { InputError } from '../../graph/diagnostic';
import type { Repository } from './repository';

/** The index, named as VS Code's Git extension names it. */
export const INDEX = '';

/** Two sides by their object ids. Without `to` the second is the work tree. */
export interface Range {
  from: string;
  to?: string;
  title: string;
}

/** A merge commit, as `M^!`, is compared with its first parent: that is what it brought in. */
export async function rangeOf(repository: Repository, words: string[], isStaged = false): Promise<Range> {
  const id = (name: string): Promise<string> => requireRevision(repository, name || 'HEAD');
  if (words.length > (isStaged ? 1 : 2))
    throw new InputError({
      cause: `Give ${isStaged ? 'one revision' : 'two revisions'} at most. Put -- before paths.`,
    });
  if (words.length === 2) {
    const [from, to] = words[1].startsWith('^') ? words.toReversed() : words;
    return { from: await id(from.replace(/^\^/, '')), to: await id(to), title: `${from} → ${to}` };
  }
  const [word = 'HEAD'] = words;
  if (!words.length && !isStaged) return { from: INDEX, title: 'index → work tree' };
  const [, commit, parent] = /^(.+)\^(?:!|-(\d*))$/s.exec(word) ?? [];
  const [, left, dots, right] = /^(.*?)(\.\.\.?)(.*)$/s.exec(word) ?? [];
  if (commit) {
    const to = await id(`${commit}^{commit}`);
    return { from: await parentOf(repository, to, Number(parent || 1)), to, title: word };
  }
  if (dots && !(await revisionId(repository, word))) {
    const [from, to] = [await id(left), await id(right)];
    return {
      from: dots === '..' ? from : await mergeBase(repository, from, to, left || 'HEAD'),
      to,
      title: word,
    };
  }
  // Before the first commit everything is new.
  const isUnborn = word === 'HEAD' && !(await revisionId(repository, word));
  const from = isUnborn ? await repository.emptyTree() : await id(word);
  return isStaged ? { from, to: INDEX, title: `${word} → index` } : { from, title: `${word} → work tree` };
}

export async function revisionId(repository: Repository, name: string): Promise<string | undefined> {
  if (name.startsWith('-')) return undefined;
  const id = await repository.attempt('rev-parse', '--verify', '--quiet', name);
  // Git passes any full hash, whether it has the object or not.
  const isThere = id && (!name.includes(id) || (await repository.attempt('cat-file', '-t', id)));
  return isThere && /^[\da-f]+$/.test(id) ? id : undefined;
}

async function requireRevision(repository: Repository, name: string): Promise<string> {
  const id = await revisionId(repository, name);
  if (id) return id;
  const plain = name.replace(/\^\{commit\}$/, '');
  const cause = `git knows no revision "${plain}".`;
  if (!(await repository.isShallow())) throw new InputError({ cause });
  throw new InputError({ cause: `${cause} This is a shallow clone. ${await howToFetch(repository, plain)}` });
}

async function parentOf(repository: Repository, commit: string, number: number): Promise<string> {
  const isRoot =
    number === 1 && !/^parent /m.test((await repository.text('cat-file', 'commit', commit)).split('\n\n')[0]);
  return isRoot ? repository.emptyTree() : requireRevision(repository, `${commit}^${number}`);
}

async function mergeBase(repository: Repository, from: string, to: string, name: string): Promise<string> {
  const base = await repository.attempt('merge-base', from, to);
  if (base) return base;
  const cause = (await repository.isShallow())
    ? `This shallow clone lacks the commit where the branch left "${name}". ${await howToFetch(repository, name)}`
    : 'The two revisions have no common ancestor. Write .. in place of ... to compare them as they are.';
  throw new InputError({ cause });
}

/** A shallow clone mostly has one branch too, so the base must be named to be fetched. */
async function howToFetch(repository: Repository, name: string): Promise<string> {
  const remotes = (await repository.text('remote')).split('\n').filter(Boolean);
  const base = name.replace(/[~^].*$/s, '').replace(/^refs\/remotes\//, '');
  const owner = remotes.find(remote => base.startsWith(`${remote}/`));
  const remote = owner ?? (remotes.includes('origin') || !remotes.length ? 'origin' : remotes[0]);
  const isLocal = !owner && (await revisionId(repository, base));
  const what = owner
    ? ` +${base.slice(owner.length + 1)}:refs/remotes/${base}`
    : isLocal
      ? ''
      : /^[\da-f]{7,}$/.test(base)
        ? ` ${base.length < 40 ? '' : base}`.trimEnd()
        : ` ${base}:${base}`;
  return `Fetch the base with "git fetch --unshallow ${remote}${what}", or check out with fetch-depth: 0 on GitHub or GIT_DEPTH: 0 on GitLab.`;
}
