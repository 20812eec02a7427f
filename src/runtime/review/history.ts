// A file's revisions, each compared with those that it was made from.
import { describeFault, InputError } from '../../graph/diagnostic';
import { creditsAfter, descentOf, type Commit, type Attributions, type Lineage } from '../../review/blame';
import { gitVersion } from '../git/changes';
import { revisionsOf, type Revision, type TrackedFile } from '../git/file-history';
import type { Repository } from '../git/repository';
import type { CostInput, GraphInput } from '../tasks/inputs';
import type { Compared, Comparer } from './comparer';
import { inputOf, nameOf, revisionsOfGraph } from './graph-history';
import { ABSENT, mapLimited } from './versions';

/** A revision compared with one before it. Without `parent`, with the empty graph. */
export interface ParentComparison extends Compared {
  parent?: Revision;
}

export interface HistoryOptions {
  /** One of the file's graphs, by the id that it has today. */
  graphId?: string;
  onProgress?(done: number, total: number): void;
  /** The only chance to see the comparisons, which are too large to keep. */
  onCompared?(revision: Revision, links: ParentComparison[]): void;
}

export class History {
  readonly credits = new Map<Revision, Attributions>();
  /** Why a revision could not be read. Its changes are attributed to the next readable one. */
  readonly errors = new Map<Revision, string>();
  readonly notes: string[] = [];

  private constructor(
    /** The one that its versions are read from. */
    readonly repository: Repository,
    readonly revisions: Revision[],
    private readonly costs: CostInput,
    private readonly graphId?: string,
  ) {}

  /** All revisions are compared under the costs of today's work tree. */
  static async of(file: TrackedFile, comparer: Comparer, options: HistoryOptions = {}): Promise<History> {
    const { graphId } = options;
    const [all, costs, cut] = await Promise.all([
      revisionsOf(file, comparer),
      comparer.costsOf(gitVersion(file.repository, file.path)),
      file.repository.cutCommits(),
    ]);
    const revisions = graphId === undefined ? all : await revisionsOfGraph(file, all, graphId, comparer);
    const history = new History(file.repository, revisions, costs, graphId);
    if (revisions.some(({ commit }) => cut.includes(commit.hash)))
      history.notes.push(
        'This is a shallow clone, so its oldest commit seems to add everything. "git fetch --unshallow" gets the rest.',
      );
    let done = 0;
    const descents = await mapLimited(revisions, comparer.width, async revision => {
      const links = await history.linksOf(revision, comparer).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        history.errors.set(revision, describeFault(error.fault));
        return [];
      });
      if (links.length) options.onCompared?.(revision, links);
      options.onProgress?.(++done, revisions.length);
      return links.map(({ parent, result }) => ({ parent, descent: descentOf(result.operations) }));
    });
    for (let at = revisions.length - 1; at >= 0; at--)
      if (descents[at].length)
        history.credits.set(revisions[at], history.creditsFrom(revisions[at].commit, descents[at]));
    return history;
  }

  async linksOf(revision: Revision, comparer: Comparer): Promise<ParentComparison[]> {
    return this.linksTo(await inputOf(revision), revision.parents, comparer);
  }

  /** The credits for a text that may not be committed yet, and its comparison with the empty graph, which lists its elements. */
  async blame(text: GraphInput, comparer: Comparer): Promise<{ credits: Attributions } & Compared> {
    const input = { ...text, graphId: this.graphId };
    const listing = await comparer.compare(ABSENT, input, this.costs, { wantsGraphs: true });
    const [newest] = this.revisions;
    // An unchanged text is not compared with itself, since two interchangeable nodes could be swapped and so get each
    // other's history.
    if (this.credits.has(newest) && (await inputOf(newest)).text === input.text)
      return { ...listing, credits: this.credits.get(newest)! };
    const links = await this.linksTo(input, this.revisions.slice(0, 1), comparer);
    const hash = '0'.repeat(newest?.commit.hash.length ?? 40);
    const commit = { hash, date: new Date().toISOString(), author: '', subject: 'Not committed yet' };
    const descents = links.map(({ parent, result }) => ({ parent, descent: descentOf(result.operations) }));
    return { ...listing, credits: this.creditsFrom(commit, descents) };
  }

  private creditsFrom(commit: Commit, descents: { parent?: Revision; descent: Lineage }[]): Attributions {
    return creditsAfter(
      commit,
      descents.map(({ parent, descent }) => ({ descent, credits: parent && this.credits.get(parent) })),
    );
  }

  /** A parent that cannot be read is passed over for its own parents. */
  private async linksTo(
    input: GraphInput,
    parents: Revision[],
    comparer: Comparer,
  ): Promise<ParentComparison[]> {
    const links: ParentComparison[] = [];
    const queue = new Set(parents);
    for (const parent of queue) {
      if (!parent.version) continue;
      try {
        links.push({ parent, ...(await comparer.compare(await inputOf(parent), input, this.costs)) });
      } catch (error) {
        if (!(error instanceof InputError) || error.fault.file !== nameOf(parent)) throw error;
        for (const earlier of parent.parents) queue.add(earlier);
      }
    }
    return links.length ? links : [await comparer.compare(ABSENT, input, this.costs)];
  }
}
