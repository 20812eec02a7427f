import type { Command } from 'commander';
import { realpathSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { applyGitSetup, describeGitSetup, planGitSetup } from '../../runtime/git-setup';
import { printable } from '../../runtime/printable';
import { print } from '../terminal';

export function defineSetupGit(program: Command): void {
  program
    .command('setup-git')
    .description('make git diff and git merge treat graph files as graphs; shows first what it will write')
    .argument('[folder]', 'any folder of the repository', '.')
    .option('-y, --yes', 'write without asking')
    .action(setUp);
}

async function setUp(folder: string, flags: { yes?: boolean }): Promise<void> {
  const setup = planGitSetup(folder, { runtime: process.execPath, script: realpathSync(process.argv[1]) });
  const lines = describeGitSetup(setup);
  if (!lines.length) return print('This repository is set up already.\n');
  await print(lines.map(line => `${printable(line)}\n`).join(''));
  if (!flags.yes && !(await agrees())) return print('Nothing was written. Add --yes to write it.\n');
  applyGitSetup(setup);
  await print('Written. Commit .gitattributes, and run this once in each clone.\n');
}

async function agrees(): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const prompt = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await prompt.question('Write this? [y/N] ').catch(() => '');
  prompt.close();
  return /^y/i.test(answer.trim());
}
