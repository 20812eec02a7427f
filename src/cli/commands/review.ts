import type { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { compileCosts } from '../../costs/cost-model';
import { FITTED_PRESET } from '../../costs/presets';
import { InputError } from '../../graph/diagnostic';
import { failsGate } from '../../review/gate';
import { reviewMarkdown } from '../../review/markdown';
import { entriesOf, type Review } from '../../review/review';
import { blobChanges, gitChanges } from '../../runtime/git/changes';
import { Repository } from '../../runtime/git/repository';
import { rangeOf, revisionId } from '../../runtime/git/revisions';
import { reviewPage } from '../../runtime/html-page';
import { Comparer } from '../../runtime/review/comparer';
import { folderChanges } from '../../runtime/review/folders';
import { runReview } from '../../runtime/review/run-review';
import { writeWhole } from '../../runtime/write-whole';
import { listed, MAX_NAMES, textOf } from '../../story/wording/phrase';
import { usesColour, withColourFlags, type ColourFlags } from '../colour';
import {
  costsOf,
  patienceOf,
  settingsOf,
  withPairFlags,
  withReportFlags,
  type PairFlags,
  type ReportFlags,
} from '../options';
import { reviewText } from '../review-text';
import { EXIT, interruption, print, progressOf, status, warn } from '../terminal';

interface ReviewFlags extends PairFlags, ReportFlags, ColourFlags {
  staged?: boolean;
  cached?: boolean;
  all?: boolean;
}

export function defineReview(program: Command): void {
  withColourFlags(withReportFlags(withPairFlags(program.command('review'), FITTED_PRESET)))
    .description('compare all graph files of two revisions, a revision and the work tree, or two folders')
    .usage('[options] [revisions] [-- paths] | <folder> <folder>')
    .argument('[revisions...]', 'as git diff takes them, such as main...HEAD; or two folders')
    .option('--staged', 'compare the index with HEAD, or with the revision')
    .option('--cached', 'the same')
    .option('--all', "print every file's whole story")
    .action(review);
}

/** For the commands that compare many versions. */
export function comparerOf(
  flags: PairFlags,
  command: Command,
  signal: AbortSignal,
  wantsViews = false,
): Comparer {
  const patience = patienceOf(command);
  return new Comparer({
    threads: flags.threads,
    settings: settingsOf({ ...flags, patience }),
    async costsIn(folder) {
      const costs = await costsOf({ ...flags, fallbackCosts: FITTED_PRESET }, folder);
      compileCosts(costs.source, costs.values);
      return costs;
    },
    signal,
    wantsViews,
  });
}

async function review(given: string[], flags: ReviewFlags, command: Command): Promise<void> {
  // Commander drops the `--`.
  const dashes = process.argv.indexOf('--', process.argv.indexOf('review'));
  const words = dashes < 0 ? given : given.slice(0, given.length - (process.argv.length - dashes - 1));
  const paths = given.slice(words.length);
  const signal = interruption();
  const comparer = comparerOf(flags, command, signal, flags.html !== undefined);
  const areFolders =
    words.length === 2 && words.every(word => statSync(word, { throwIfNoEntry: false })?.isDirectory());
  const repository = areFolders ? undefined : await openFor(words, signal);
  try {
    const blobs = repository && (await blobChanges(repository, given));
    if (repository && !blobs && dashes < 0) paths.push(...words.splice(await firstPathIn(words, repository)));
    const changes = repository
      ? (blobs ??
        (await gitChanges(repository, await rangeOf(repository, words, flags.staged || flags.cached), paths)))
      : folderChanges(words[0], words[1], paths);
    await report((await runReview(changes, comparer, progressOf('files'))).review, flags);
  } finally {
    repository?.close();
    comparer.close();
  }
}

/** Outside a repository, two words were meant as folders. */
function openFor(words: string[], signal: AbortSignal): Promise<Repository> {
  return Repository.open('.', { signal }).catch((error: unknown) => {
    if (words.length !== 2 || !(error instanceof InputError)) throw error;
    const file = words.find(word => !statSync(word, { throwIfNoEntry: false })?.isDirectory());
    throw new InputError({ file, cause: `This is no folder, and cannot be a revision. ${error.message}` });
  });
}

/** As in git, the paths need no `--` before them if they exist. */
async function firstPathIn(words: string[], repository: Repository): Promise<number> {
  for (const [at, word] of words.entries()) {
    if (!existsSync(word) || (await revisionId(repository, word))) continue;
    // A mistyped second folder must not pass for a path in which nothing changed.
    const missing = words.slice(at).find(each => !existsSync(each));
    if (missing) throw new InputError({ file: missing, cause: 'There is no such file or folder.' });
    return at;
  }
  return words.length;
}

async function report(review: Review, flags: ReviewFlags): Promise<void> {
  status.clear();
  if (flags.markdown !== undefined) writeWhole(flags.markdown, reviewMarkdown(review));
  if (flags.html !== undefined) writeWhole(flags.html, reviewPage(review));
  const entries = entriesOf(review);
  const { failOn, exitCode } = flags;
  const failing = entries.filter(({ result }) => failOn && result && failsGate(result, failOn));
  if (failing.length)
    warn(
      `The ${failOn} changed in ${textOf(
        listed(
          failing.map(({ title }) => [title]),
          MAX_NAMES,
        ),
      )}.`,
    );
  if (entries.some(({ status }) => status === 'broken')) process.exitCode = EXIT.trouble;
  else if (failing.length || (exitCode && entries.some(({ status }) => status !== 'unchanged')))
    process.exitCode = EXIT.different;
  if (!flags.json) return print(reviewText(review, { inColour: usesColour(flags), all: flags.all }));
  // File by file, since all of them could be longer than a string may be.
  await print('{"files":[');
  for (const [at, file] of review.files.entries()) {
    const parts = file.parts?.map(part => ({ ...part, views: undefined }));
    await print(`${at ? ',' : ''}${JSON.stringify({ ...file, parts, views: undefined })}`);
  }
  await print(`]${review.notes.length ? `,"notes":${JSON.stringify(review.notes)}` : ''}}\n`);
}
