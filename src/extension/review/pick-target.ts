// Asks what to review.
import * as vscode from 'vscode';
import { withoutIcons } from '../../graph/wording';
import type { ReviewTarget } from '../../protocol/review';
import { gitApi, type GitApi, type Repository } from '../commands/git-api';
import { uriOf } from '../commands/targets';
import { nameOf } from '../workspace-files';

const TITLE = 'Review graph changes';
const MAX_COMMITS = 200;
/** The kind of a reference that is a tag. */
const TAG = 2;

export interface Choice {
  target: ReviewTarget;
  /** For the tree's heading. */
  title: string;
}

type Revisions = { revisions: string[]; title: string } | undefined;

/** The Explorer passes two selected folders, and Source Control its repository. */
export async function pickTarget(first: unknown, selection: unknown): Promise<Choice | undefined> {
  const selected = (Array.isArray(selection) ? selection : [first, selection]).flatMap(
    each => uriOf(each) ?? [],
  );
  if (selected.length === 2) return foldersChoice(selected);
  const git = await gitApi().catch(() => undefined);
  const ofGit = [
    { label: '$(edit) The work tree', description: 'against HEAD', pick: pickWorkTree },
    { label: '$(git-commit) A commit…', description: 'against its parent', pick: pickCommit },
    { label: '$(git-branch) A branch…', description: 'against where it left its base', pick: pickBranch },
  ];
  const folders = { label: '$(folder) Two folders…', pick: undefined };
  const kind = await vscode.window.showQuickPick([...(git?.repositories.length ? ofGit : []), folders], {
    title: TITLE,
  });
  if (!kind) return undefined;
  if (!kind.pick) return pickFolders();
  const repository = await pickRepository(git!, (first as { rootUri?: vscode.Uri } | undefined)?.rootUri);
  const picked = repository && (await kind.pick(repository));
  return (
    picked && {
      title: picked.title,
      target: { git: git!.git.path, root: repository.rootUri.fsPath, revisions: picked.revisions },
    }
  );
}

async function pickRepository(git: GitApi, given?: vscode.Uri): Promise<Repository | undefined> {
  const known = given ? git.getRepository(given) : git.repositories.length === 1 && git.repositories[0];
  if (known) return known;
  const items = git.repositories.map(repository => ({
    label: withoutIcons(nameOf(repository.rootUri)),
    description: withoutIcons(repository.rootUri.fsPath),
    repository,
  }));
  return (await vscode.window.showQuickPick(items, { title: `${TITLE}: the repository` }))?.repository;
}

async function pickWorkTree(): Promise<Revisions> {
  return { revisions: ['HEAD'], title: 'work tree' };
}

async function pickCommit(repository: Repository): Promise<Revisions> {
  const items = (await repository.log({ maxEntries: MAX_COMMITS })).map(({ hash, message }) => ({
    label: withoutIcons(message.split('\n')[0]),
    description: hash.slice(0, 7),
    hash,
  }));
  const other = { label: 'Another commit…', description: '', alwaysShow: true, hash: '' };
  const picked = await vscode.window.showQuickPick([...items, other], {
    title: `${TITLE}: the commit`,
    matchOnDescription: true,
  });
  const name =
    picked && (picked.hash || (await vscode.window.showInputBox({ title: 'A commit or a tag' }))?.trim());
  return name ? { revisions: [`${name}^!`], title: picked.description || name } : undefined;
}

async function pickBranch(repository: Repository): Promise<Revisions> {
  const names = (await repository.getRefs({ sort: 'committerdate' })).flatMap(({ name, type }) =>
    name && type !== TAG && !name.endsWith('/HEAD') ? name : [],
  );
  const pick = async (
    what: string,
    items: { label: string; description?: string }[],
  ): Promise<string | undefined> =>
    (await vscode.window.showQuickPick(items, { title: `${TITLE}: the ${what}` }))?.label;
  const current = {
    label: 'HEAD',
    description: `${repository.state.HEAD?.name ?? ''}, and what you check out next`.replace(/^, and/, 'and'),
  };
  const branch = await pick('branch', [current, ...names.map(label => ({ label }))]);
  if (!branch) return undefined;
  const isTrunk = (name: string): number => Number(/(^|\/)(main|master|trunk|develop)$/.test(name));
  const bases = names.filter(name => name !== branch).sort((p, q) => isTrunk(q) - isTrunk(p));
  const base = await pick(
    'base',
    bases.map(label => ({ label })),
  );
  return base ? { revisions: [`${base}...${branch}`], title: `${base}...${branch}` } : undefined;
}

async function pickFolders(): Promise<Choice | undefined> {
  const folders: vscode.Uri[] = [];
  for (const title of ['The folder before', 'The folder after']) {
    const [folder] =
      (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true })) ?? [];
    if (!folder) return undefined;
    folders.push(folder);
  }
  return foldersChoice(folders);
}

function foldersChoice(folders: vscode.Uri[]): Choice {
  if (folders.some(({ scheme }) => scheme !== 'file')) throw new Error('A review needs folders on disk.');
  return { target: { folders: folders.map(({ fsPath }) => fsPath) }, title: folders.map(nameOf).join(' → ') };
}
