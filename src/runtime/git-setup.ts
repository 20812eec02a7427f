// Sets a repository up for the diff driver and the merge driver.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isEditable } from '../edit/syntaxes';
import { FORMATS } from '../formats/formats';
import { InputError } from '../graph/diagnostic';
import { extensionOf } from '../graph/file-names';
import { fileError } from './files';
import { writeWhole } from './write-whole';

/** These always get the drivers; other extensions only if the repository has such a file. */
const USUAL_EXTENSIONS = ['gxl', 'graphml', 'gml', 'dot', 'gv'];
const DRIVER = 'graph';

/** What is still to be written. */
export interface GitSetup {
  root: string;
  /** Lines for the end of `.gitattributes`. */
  attributes: string[];
  config: [key: string, value: string][];
}

function git(folder: string, ...words: string[]): { isDone: boolean; output: string; cause: string } {
  const { status, stdout, stderr, error } = spawnSync('git', words, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw new InputError({ file: folder, cause: `Cannot run git here: ${error.message}` });
  return { isDone: status === 0, output: stdout.replace(/\r?\n$/, ''), cause: stderr.trim() };
}

/** Git runs a driver through a POSIX shell, on Windows too. */
function quoted(word: string): string {
  const portable = process.platform === 'win32' ? word.replaceAll('\\', '/') : word;
  return /^[\w./:=-]+$/.test(portable) ? portable : `'${portable.replaceAll("'", "'\\''")}'`;
}

/** npx puts a folder on the path that is gone when git needs it. */
export function isOnPath(program: string): boolean {
  const folders = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter(folder => folder && !folder.includes('node_modules'));
  return folders.some(folder => ['', '.exe'].some(ending => existsSync(path.join(folder, program + ending))));
}

/** `launch` starts the command line where `graph-diff` is not on the path. */
export function planGitSetup(folder: string, launch: string[]): GitSetup {
  const top = git(folder, 'rev-parse', '--show-toplevel');
  if (!top.isDone)
    throw new InputError({ file: folder, cause: `This is not in a git work tree. ${top.cause}` });
  const root = top.output;
  const present = new Set(git(root, 'ls-files', '-z').output.split('\0').map(extensionOf));
  const attributes = FORMATS.flatMap(({ name, extensions }) =>
    extensions.flatMap(extension => {
      if (!USUAL_EXTENSIONS.includes(extension) && !present.has(extension)) return [];
      // A driver that the repository has chosen, such as LFS's, stays.
      const isUnset = (kind: string): boolean =>
        git(root, 'check-attr', kind, '--', `any.${extension}`).output.endsWith('unspecified');
      const kinds = (isEditable(name) ? ['diff', 'merge'] : ['diff']).filter(isUnset);
      return kinds.length ? [`*.${extension} ${kinds.map(kind => `${kind}=${DRIVER}`).join(' ')}`] : [];
    }),
  );
  const command = isOnPath('graph-diff') ? 'graph-diff' : launch.map(quoted).join(' ');
  const config: GitSetup['config'] = [
    [`diff.${DRIVER}.command`, `${command} git-driver`],
    [`merge.${DRIVER}.name`, 'three-way merge of graphs'],
    [`merge.${DRIVER}.driver`, `${command.replaceAll('%', '%%')} git-merge-driver %O %A %B %P`],
    // Between several common ancestors nobody is asked, so a conflict there must not be settled for one of them.
    [`merge.${DRIVER}.recursive`, 'binary'],
  ];
  return {
    root,
    attributes,
    config: config.filter(([key, value]) => git(root, 'config', '--get', key).output !== value),
  };
}

/** Empty if there is nothing to write. */
export function describeGitSetup({ root, attributes, config }: GitSetup): string[] {
  const section = (title: string, lines: string[]): string[] =>
    lines.length ? [title, ...lines.map(line => `  ${line}`)] : [];
  return [
    ...section(`Add to ${path.join(root, '.gitattributes')}:`, attributes),
    ...section(
      "Set in this clone's git config:",
      config.map(([key, value]) => `${key} = ${value}`),
    ),
  ];
}

export function applyGitSetup({ root, attributes, config }: GitSetup): void {
  for (const [key, value] of config) {
    const { isDone, cause } = git(root, 'config', '--local', key, value);
    if (!isDone) throw new InputError({ file: root, cause });
  }
  if (!attributes.length) return;
  const file = path.join(root, '.gitattributes');
  try {
    const text = existsSync(file) ? readFileSync(file, 'latin1') : '';
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    const added = (/[^\n]$/.test(text) ? lineEnd : '') + attributes.map(line => line + lineEnd).join('');
    writeWhole(file, Buffer.from(text + added, 'latin1'));
  } catch (error) {
    throw fileError(file, error);
  }
}
