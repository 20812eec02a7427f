import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { faultOf } from '../runtime/faults';
import { Interrupted } from '../runtime/pool';
import { defineAudit } from './commands/audit';
import { defineBatch } from './commands/batch';
import { defineCompare } from './commands/compare';
import { defineGitDriver, routedForGit } from './commands/git-driver';
import { defineHistory } from './commands/history';
import { defineMatrix } from './commands/matrix';
import { defineMerge } from './commands/merge';
import { defineMergeGraphs } from './commands/merge-graphs';
import { defineNearest } from './commands/nearest';
import { defineReview } from './commands/review';
import { defineSetupGit } from './commands/setup-git';
import { defineTune } from './commands/tune';
import { EXIT, reportFault, status } from './terminal';

const program = new Command('graph-diff')
  .description('Compares two graph files by exact graph edit distance.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Run graph-diff --help for the usage.')
  .exitOverride();
for (const define of [
  defineCompare,
  defineReview,
  defineHistory,
  defineBatch,
  defineMatrix,
  defineMerge,
  defineNearest,
  defineTune,
  defineAudit,
  defineGitDriver,
  defineMergeGraphs,
  defineSetupGit,
])
  define(program);

// A reader that has seen enough, such as head, is no trouble.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFault({ file: 'standard output', cause: error.message });
  process.exit();
});

program.parseAsync(routedForGit(process.argv.slice(2)), { from: 'user' }).catch((error: unknown) => {
  status.clear();
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.trouble;
  else if (error instanceof Interrupted) process.exitCode = EXIT.interrupted;
  else reportFault(faultOf(error));
});
