import type { Command } from 'commander';
import { FITTED_PRESET } from '../../costs/presets';
import type { EdgeOperation } from '../../diff/edit-path';
import { isCommitted, shortHash, type Commit } from '../../review/blame';
import { gitVersion } from '../../runtime/git/changes';
import { trackedFile, type TrackedFile } from '../../runtime/git/file-history';
import { placeOnDisk } from '../../runtime/graph-files';
import { columns } from '../../runtime/printable';
import type { Comparer } from '../../runtime/review/comparer';
import { History } from '../../runtime/review/history';
import { logOf } from '../../runtime/review/log';
import { textOfVersion } from '../../runtime/review/versions';
import { PathIndex } from '../../story/path-index';
import { subjectOf, tagOf } from '../../story/wording/elements';
import { textOf } from '../../story/wording/phrase';
import { usesColour, withColourFlags, type ColourFlags } from '../colour';
import { withSolveFlags, type SolveFlags } from '../options';
import { Painter } from '../review-text';
import { interruption, print, progressOf, status, warn } from '../terminal';
import { comparerOf } from './review';

interface LogFlags extends SolveFlags, ColourFlags {
  node?: string;
  all?: boolean;
}

type Job<Flags> = (
  file: TrackedFile,
  graphId: string | undefined,
  comparer: Comparer,
  flags: Flags,
) => Promise<void>;

export function defineHistory(program: Command): void {
  const define = (name: string): Command =>
    withSolveFlags(program.command(name), FITTED_PRESET).argument(
      '<file>',
      'a graph file in a git repository, or FILE#ID',
    );
  withColourFlags(define('log'))
    .description('list what each commit did to a graph, through renames of the file')
    .option('--node <name>', 'only the life of the node that has or had this name or id')
    .option('--all', "print each commit's whole story")
    .action(actionOf(log));
  define('blame')
    .description('list the commit that added each element, and the one that last changed it')
    .action(actionOf(blame));
}

function actionOf<Flags extends SolveFlags>(
  job: Job<Flags>,
): (location: string, flags: Flags, command: Command) => Promise<void> {
  return async (location, flags, command) => {
    const { file, graphId } = placeOnDisk(location);
    const signal = interruption();
    const tracked = await trackedFile(file, { signal });
    const comparer = comparerOf(flags, command, signal);
    try {
      await job(tracked, graphId, comparer, flags);
    } finally {
      tracked.repository.close();
      comparer.close();
    }
  };
}

async function log(
  file: TrackedFile,
  graphId: string | undefined,
  comparer: Comparer,
  flags: LogFlags,
): Promise<void> {
  const { node, all } = flags;
  const { entries, notes } = await logOf(file, comparer, {
    node,
    all,
    graphId,
    onProgress: progressOf('commits'),
  });
  status.clear();
  notes.forEach(warn);
  if (flags.json) {
    const commits = entries.map(({ rows, ...entry }) => ({
      ...entry,
      ...((all || node !== undefined) && {
        changes: rows.map(({ title, details }) => ({ title: textOf(title), details: details.map(textOf) })),
      }),
    }));
    return print(`${JSON.stringify({ commits })}\n`);
  }
  const paint = new Painter(usesColour(flags));
  const lines = entries.flatMap(entry => {
    const { date, author, subject, path, oldPath, summary, rows } = entry;
    const told = [
      ...(oldPath === undefined ? [] : [`Renamed from ${oldPath} to ${path}.`]),
      ...(node === undefined ? [entry.status === 'broken' ? `Broken. ${summary}` : summary] : []),
    ];
    return [
      `${paint.text(shortHash(entry), 'yellow')} ${paint.text(`${date.slice(0, 10)} ${author}: ${subject}`)}`,
      ...[...told.map(line => paint.text(line)), ...rows.flatMap(row => paint.row(row))].map(
        line => `    ${line}`,
      ),
    ];
  });
  return print(`${lines.join('\n')}\n`);
}

async function blame(
  file: TrackedFile,
  graphId: string | undefined,
  comparer: Comparer,
  flags: SolveFlags,
): Promise<void> {
  const text = await textOfVersion(gitVersion(file.repository, file.path));
  const history = await History.of(file, comparer, { graphId, onProgress: progressOf('commits') });
  const { credits, result } = await history.blame(text, comparer);
  status.clear();
  for (const note of [
    ...history.notes,
    ...[...history.errors.values()].map(error => `Passed over: ${error}`),
  ])
    warn(note);
  const index = new PathIndex(result.operations);
  const elements = result.operations.flatMap((operation, at) => {
    const { life, changed } = credits[operation.element][operation.toIndex!];
    return operation.structure === 'contains' ? [] : { operation, at, added: life.added, changed };
  });
  if (flags.json) {
    const [nodes, edges] = ['node', 'edge'].map(kind =>
      elements
        .filter(({ operation }) => operation.element === kind)
        .map(({ operation, at, added, changed }) => ({
          ...(kind === 'node'
            ? { id: operation.to }
            : { ...(operation as EdgeOperation).to, label: operation.label }),
          name: index.nameOf(at),
          added: added.hash,
          changed: changed.hash,
        })),
    );
    return print(`${JSON.stringify({ nodes, edges })}\n`);
  }
  const cellOf = (commit: Commit): string =>
    isCommitted(commit)
      ? `${shortHash(commit)} ${commit.date.slice(0, 10)} ${commit.author}`
      : 'not committed';
  const rows = elements
    .filter(({ operation }) => !operation.isLabel)
    .map(({ at, added, changed }) => [
      cellOf(added),
      changed === added ? '' : cellOf(changed),
      textOf([...subjectOf(index, at), tagOf(index, at)]),
    ]);
  return print(columns([['Added', 'Last changed', 'Element'], ...rows]));
}
