import type { Command } from 'commander';
import path from 'node:path';
import { describeFault, InputError } from '../../graph/diagnostic';
import { withPairFlags, type PairFlags } from '../options';
import { print, printable } from '../terminal';
import { compareFiles, fileInput } from './compare';

export const GIT_DRIVER = 'git-driver';

export function defineGitDriver(program: Command): void {
  withPairFlags(program.command(GIT_DRIVER))
    .description("serve as git's external diff driver")
    .argument('<arguments...>', 'as git passes them: one, seven or nine')
    .passThroughOptions()
    .action(drive);
}

/** Whether a command line ends in git's own arguments, so that `graph-diff` alone can be the driver. */
export function isFromGit(argv: string[]): boolean {
  const isMode = (word?: string): boolean => /^([0-7]{6}|\.)$/.test(word ?? '');
  return [0, 2].some(
    extra => argv.length >= 7 + extra && isMode(argv.at(-1 - extra)) && isMode(argv.at(-4 - extra)),
  );
}

async function drive(given: string[], flags: PairFlags): Promise<void> {
  const [oldPath, oldFile, , , newFile, , , newPath = oldPath] = given;
  if (given.length === 1) return print(`* Unmerged path ${printable(oldPath)}\n`);
  if (given.length < 7 || given.length > 9)
    throw new InputError({ cause: `git passes one, seven or nine arguments, not ${given.length}.` });
  try {
    await compareFiles(
      fileInput(oldFile, `a/${oldPath}`),
      fileInput(newFile, `b/${newPath}`),
      path.dirname(newPath),
      flags,
    );
  } catch (error) {
    // A driver that fails makes git drop the files after this one.
    if (!(error instanceof InputError)) throw error;
    await print(`${printable(`Cannot compare ${newPath} as graphs: ${describeFault(error.fault)}`)}\n`);
  }
}
