// Serves a file's history: its commits for the view to step through, and the commits of an element for a hover.
import path from 'node:path';
import { formatOfFound } from '../formats/recognise';
import { plain } from '../language/markdown';
import { markAt } from '../language/marks';
import type { GraphVersion, ReviewRequests } from '../protocol/review';
import type { Handlers } from '../protocol/server';
import { isCommitted, shortHash, type Commit } from '../review/blame';
import { revisionsOf, trackedFile, type Revision, type TrackedFile } from '../runtime/git/file-history';
import { revisionId } from '../runtime/git/revisions';
import type { Comparer } from '../runtime/review/comparer';
import { stepFrom } from '../runtime/review/graph-history';
import { History } from '../runtime/review/history';
import { outcomeOf, type Host } from './host';
import { comparerFor } from './review';

/** The file that was last hovered over. Its history holds until HEAD or the costs change. */
interface HoveredFile {
  key: string;
  stopper: AbortController;
  history: Promise<History>;
  blamed?: { text: string; blame: ReturnType<History['blame']> };
}

export function historyHandlers(
  host: Host,
): Handlers<Pick<ReviewRequests, 'historyOf' | 'stepInHistory' | 'blameAt' | 'stopHistory'>> {
  let followed: HoveredFile | undefined;

  async function using<Result>(
    file: string,
    options: { program: string; signal?: AbortSignal },
    work: (tracked: TrackedFile, comparer: Comparer) => Promise<Result>,
  ): Promise<Result> {
    const comparer = await comparerFor(host, path.dirname(file), { signal: options.signal });
    const tracked = await trackedFile(file, options);
    try {
      return await work(tracked, comparer);
    } finally {
      tracked.repository.close();
      comparer.close();
    }
  }

  async function blameAt({
    file,
    text,
    offset,
    git: program,
  }: Parameters<ReviewRequests['blameAt']>[0]): Promise<string | null> {
    if (!formatOfFound(text)) return null;
    const key = await using(file, { program }, async ({ repository }, comparer) =>
      JSON.stringify([
        file,
        await revisionId(repository, 'HEAD'),
        await comparer.options.costsIn(path.dirname(file)),
      ]),
    );
    if (followed?.key !== key) {
      followed?.stopper.abort();
      const stopper = new AbortController();
      const history = using(file, { program, signal: stopper.signal }, (tracked, comparer) =>
        History.of(tracked, comparer),
      );
      followed = { key, stopper, history };
    }
    const current = followed;
    const history = await current.history;
    if (!history.revisions.length) return null;
    if (current.blamed?.text !== text) {
      const options = { program, signal: current.stopper.signal };
      const blame = using(file, options, (_, comparer) =>
        history
          .blame({ name: path.basename(file), text }, comparer)
          .finally(() => history.repository.close()),
      );
      current.blamed = { text, blame };
    }
    const { credits, result, graphs } = await current.blamed.blame;
    const operation = markAt(result.operations, graphs!.spans[1], 1, offset)?.operation;
    if (!operation) return null;
    const { life, changed } = credits[operation.element][operation.toIndex!];
    const lines = [
      ...(changed === life.added ? [] : [lineOf('Changed', changed)]),
      lineOf('Added', life.added),
    ];
    return [...lines, ...history.notes.map(plain)].join('\n\n');
  }

  return {
    historyOf: ({ file, git: program }) =>
      outcomeOf(() =>
        using(file, { program }, async (tracked, comparer) =>
          (await revisionsOf(tracked, comparer)).map(revision => ({
            commit: revision.commit,
            after: versionOf(revision),
          })),
        ),
      ),
    stepInHistory: ({ file, git: program, ...move }) =>
      outcomeOf(() =>
        using(file, { program }, async (tracked, comparer) => {
          const revisions = await revisionsOf(tracked, comparer);
          const step = await stepFrom(tracked, revisions, move, comparer);
          if (!step) return null;
          const { revision, graphId, parent, parentGraphId } = step;
          // The picture knows a node by its file's title, so a version has one title on either side, and the newest that of HEAD.
          const shown = (each?: Revision, id?: string): GraphVersion | undefined => {
            const version = versionOf(each);
            return version && { ...version, graphId: id, ...(each === revisions[0] && { revision: 'HEAD' }) };
          };
          return {
            commit: revision?.commit,
            before: shown(parent, parentGraphId),
            after: revision ? shown(revision, graphId) : { file, graphId },
          };
        }),
      ),
    // A hover is no place for an error: a broken text has its diagnostics.
    blameAt: params => blameAt(params).catch(() => null),
    stopHistory: () => followed?.stopper.abort(),
  };
}

function versionOf(revision?: Revision): GraphVersion | undefined {
  return revision?.version && { file: revision.version.file, revision: revision.commit.hash };
}

function lineOf(verb: string, commit: Commit): string {
  if (!isCommitted(commit)) return `**${verb}**, and not committed yet`;
  return `**${verb}** in \`${shortHash(commit)}\` by ${plain(commit.author)}, ${commit.date.slice(0, 10)}: ${plain(commit.subject)}`;
}
