// Serves the tree of a review. It keeps the last results, so that a save compares only the file that was saved.
import path from 'node:path';
import { URI } from 'vscode-uri';
import { PATIENCE_SECONDS } from '../comparison/comparison';
import type { ListedGraph, ReviewListing, ReviewRequests, ReviewTarget } from '../protocol/review';
import type { Handlers } from '../protocol/server';
import { digestOf, summaryOf } from '../review/digest';
import { reviewMarkdown } from '../review/markdown';
import { entriesOf, type Review, type ReviewedFile } from '../review/review';
import { gitChanges } from '../runtime/git/changes';
import { Repository } from '../runtime/git/repository';
import { rangeOf } from '../runtime/git/revisions';
import { Comparer, type ComparerOptions } from '../runtime/review/comparer';
import { folderChanges } from '../runtime/review/folders';
import { runReview } from '../runtime/review/run-review';
import type { FileChange } from '../runtime/review/versions';
import { textOf } from '../story/wording/phrase';
import { outcomeOf, type Host } from './host';

/** A comparer with the settings and the cost files that the editor has for a folder on disk. */
export async function comparerFor(
  host: Host,
  folder: string,
  options: Pick<ComparerOptions, 'signal' | 'earlier'> = {},
): Promise<Comparer> {
  const setUp = (place: string): ReturnType<Host['setUp']> => host.setUp(URI.file(place).toString());
  const { threads, timeLimit } = (await setUp(folder)).settings;
  return new Comparer({
    ...options,
    threads,
    settings: { timeLimit, patience: PATIENCE_SECONDS },
    costsIn: async place => ({ source: (await setUp(place)).source }),
  });
}

export function reviewHandlers(
  host: Host,
): Handlers<Pick<ReviewRequests, 'review' | 'reviewMarkdown' | 'stopReview'>> {
  let running = new AbortController();
  let earlier: Comparer['results'] = new Map();
  let last: Review | undefined;

  async function run(target: ReviewTarget, signal: AbortSignal): Promise<ReviewListing> {
    const comparer = await comparerFor(host, 'root' in target ? target.root : target.folders[1], {
      signal,
      earlier,
    });
    let repository: Repository | undefined;
    try {
      let changes;
      if ('root' in target) {
        repository = await Repository.open(target.root, { program: target.git, signal });
        changes = await gitChanges(repository, await rangeOf(repository, target.revisions));
      } else changes = folderChanges(target.folders[0], target.folders[1]);
      const { review, changeOf } = await runReview(
        changes,
        comparer,
        (done, total) => void host.editor.reviewProgress({ done, total }),
      );
      [last, earlier] = [review, comparer.results];
      return listingOf(review, changeOf);
    } finally {
      // What an ended review had found serves the next.
      comparer.results.forEach((compared, key) => earlier.set(key, compared));
      repository?.close();
      comparer.close();
    }
  }

  return {
    review({ target }) {
      running.abort();
      const { signal } = (running = new AbortController());
      return outcomeOf(() =>
        run(target, signal).catch((error: unknown) => (signal.aborted ? null : Promise.reject(error))),
      );
    },
    reviewMarkdown: () => (last ? reviewMarkdown(last) : null),
    stopReview() {
      running.abort();
      [last, earlier] = [undefined, new Map()];
    },
  };
}

function listingOf(review: Review, changeOf: Map<ReviewedFile, FileChange>): ReviewListing {
  const { headline, shared, remarks } = digestOf(review);
  const graphs = entriesOf(review).map((entry): ListedGraph => {
    const { title, status, file, part } = entry;
    const change = changeOf.get(file)!;
    const [before, after] = [
      status === 'added' ? undefined : change.before,
      status === 'removed' ? undefined : change.after,
    ].map(
      (version, side) =>
        version && {
          file: version.file,
          revision: version.revision,
          graphId: (!side && part?.oldId) || part?.id,
        },
    );
    const label = path.posix.basename(file.path) + (part ? ` · ${part.name ?? part.id}` : '');
    const renamed = file.oldPath === undefined ? '' : `Renamed from ${file.oldPath}. `;
    return { title, label, status, summary: renamed + summaryOf(entry), before, after };
  });
  return {
    headline,
    remarks: [
      ...shared.map(({ title, details }) => ({ text: textOf(title), details: details.map(textOf) })),
      ...remarks.map(text => ({ text, details: [] })),
    ],
    graphs,
  };
}
