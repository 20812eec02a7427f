import type { Command } from 'commander';
import path from 'node:path';
import { describeFault, InputError } from '../../graph/diagnostic';
import { looksLikeGraph } from '../../runtime/git-attributes';
import { faultOf } from '../../runtime/faults';
import { Interrupted } from '../../runtime/pool';
import { printable } from '../../runtime/printable';
import { pathInWorkTree } from '../calling-git';
import { plainDiff } from '../plain-diff';
import { patienceOf, withPairFlags, type PairFlags } from '../options';
import { print } from '../terminal';
import { compareFiles, fileInput, withTextFlags } from './compare';

const GIT_DRIVER = 'git-driver';
const FALLBACK_COSTS = 'fitted';

export function defineGitDriver(program: Command): void {
  withTextFlags(withPairFlags(program.command(GIT_DRIVER), FALLBACK_COSTS))
    .description("serve as git's external diff driver")
    .argument('<arguments...>', 'as git passes them: one, seven or nine')
    .action((given: string[], flags: PairFlags, command: Command) => {
      const patience = patienceOf(command);
      return drive(given, { ...flags, fallbackCosts: FALLBACK_COSTS, patience });
    });
}

/**
 * Turns a command line that ends in the arguments that git gives a diff driver into a call of the driver, and leaves
 * any other as it is. So `graph-diff` alone can be the driver, and a path that starts with a dash is not taken for a
 * flag.
 */
export function routedForGit(argv: string[]): string[] {
  const isMode = (word?: string): boolean => /^([0-7]{6}|\.)$/.test(word ?? '');
  const count = [7, 9].find(
    each => argv.length >= each && isMode(argv.at(3 - each)) && isMode(argv.at(6 - each)),
  );
  if (!count) return argv;
  return [GIT_DRIVER, ...argv.slice(argv[0] === GIT_DRIVER ? 1 : 0, -count), '--', ...argv.slice(-count)];
}

async function drive(given: string[], flags: PairFlags): Promise<void> {
  const [oldPath, oldFile, , , newFile, , , newPath = oldPath] = given;
  if (given.length === 1) return print(`* Unmerged path ${printable(oldPath)}\n`);
  if (given.length < 7 || given.length > 9)
    throw new InputError({ cause: `git passes one, seven or nine arguments, not ${given.length}.` });
  // A side that is not a temporary copy has its full path, whatever --relative makes of the names.
  const workTreeFile = [newFile, oldFile].find(file => !path.isAbsolute(file) && fileInput(file).path);
  try {
    await compareFiles(
      fileInput(oldFile, `a/${oldPath}`),
      fileInput(newFile, `b/${newPath}`),
      path.dirname(workTreeFile ?? pathInWorkTree(newPath)),
      flags,
    );
  } catch (error) {
    // A driver that fails makes git drop the files after this one.
    if (error instanceof Interrupted) throw error;
    // Other programs use some of these extensions, as GameMaker does `.gml`. Their files get git's own diff with no
    // message.
    if ([oldFile, newFile].some(looksLikeGraph))
      await print(`${printable(`Cannot compare ${newPath} as graphs: ${describeFault(faultOf(error))}`)}\n`);
    await print(plainDiff(given));
  }
}
