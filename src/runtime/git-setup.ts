// Sets a repository up for the diff driver and the merge driver.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../graph/diagnostic';
import { abridge } from '../graph/wording';
import { fileError } from './files';
import { attributeLines, DRIVER, withAttributeLines } from './git-attributes';
import { diffCommand, mergeCommand, type Launch } from './git-commands';
import { writeWhole } from './write-whole';

/** With `binary`, which an earlier set-up wrote, a criss-cross merge takes an older ancestor and undoes removals. */
const RECURSIVE = `merge.${DRIVER}.recursive`;

const MAX_BRIEF_LINES = 4;
const MAX_BRIEF_LENGTH = 70;

/** What is still to be written. */
export interface GitSetup {
  root: string;
  /** Absent if `.gitattributes` is right. */
  attributes?: { text: string; lines: string[]; removed: string[] };
  /** A key without a value is removed. */
  config: [key: string, value?: string][];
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

/** npx puts a folder on the path that is gone when git needs it. */
export function isOnPath(program: string): boolean {
  const folders = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter(folder => folder && !folder.includes('node_modules'));
  return folders.some(folder => ['', '.exe'].some(ending => existsSync(path.join(folder, program + ending))));
}

export function planGitSetup(folder: string, launch: Launch): GitSetup {
  const top = git(folder, 'rev-parse', '--show-toplevel');
  if (!top.isDone)
    throw new InputError({ file: folder, cause: `This is not in a git work tree. ${top.cause}` });
  const root = top.output;
  const lines = attributeLines(root, git(root, 'ls-files', '-z').output.split('\0'));
  const before = attributesIn(root);
  const { text, removed } = withAttributeLines(before, lines);
  const wanted: GitSetup['config'] = [
    [`diff.${DRIVER}.command`, diffCommand(launch)],
    [`merge.${DRIVER}.name`, 'three-way merge of graphs'],
    [`merge.${DRIVER}.driver`, mergeCommand(launch)],
  ];
  const valueOf = (key: string, ...scope: string[]): string =>
    git(root, 'config', ...scope, '--get', key).output;
  const config = wanted.filter(([key, value]) => valueOf(key) !== value);
  if (valueOf(RECURSIVE) === 'binary')
    config.push(valueOf(RECURSIVE, '--local') ? [RECURSIVE] : [RECURSIVE, DRIVER]);
  return { root, attributes: text === before ? undefined : { text, lines, removed }, config };
}

function attributesIn(root: string): string {
  const file = path.join(root, '.gitattributes');
  try {
    return existsSync(file) ? readFileSync(file, 'latin1') : '';
  } catch (error) {
    throw fileError(file, error);
  }
}

/** Empty if there is nothing to write. With `isBrief` it fits a dialog. */
export function describeGitSetup({ root, attributes, config }: GitSetup, isBrief = false): string[] {
  const shown = (lines: string[]): string[] =>
    isBrief && lines.length > MAX_BRIEF_LINES
      ? [...lines.slice(0, MAX_BRIEF_LINES - 1), `and ${lines.length - MAX_BRIEF_LINES + 1} more like these`]
      : lines;
  const section = (title: string, lines: string[] = []): string[] =>
    lines.length
      ? [title, ...shown(lines).map(line => `  ${isBrief ? abridge(line, MAX_BRIEF_LENGTH) : line}`)]
      : [];
  const file = path.join(root, '.gitattributes');
  return [
    ...section(`Put at the top of ${file}, so that its other rules win:`, attributes?.lines),
    ...section(`Remove from ${file}:`, attributes?.removed),
    ...section(
      "Set in this clone's git config:",
      config.flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${value}`)),
    ),
    ...section(
      "Remove from this clone's git config:",
      config.flatMap(([key, value]) => (value === undefined ? key : [])),
    ),
  ];
}

export function applyGitSetup({ root, attributes, config }: GitSetup): void {
  for (const [key, value] of config) {
    const { isDone, cause } = git(
      root,
      'config',
      '--local',
      ...(value === undefined ? ['--unset-all', key] : ['--replace-all', key, value]),
    );
    if (!isDone) throw new InputError({ file: root, cause });
  }
  if (attributes) writeWhole(path.join(root, '.gitattributes'), Buffer.from(attributes.text, 'latin1'));
}
