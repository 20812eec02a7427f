// Follows one graph of a file through the file's revisions. Its id may change: a Mermaid block that is `README.md#2`
// today was `README.md#1` before another was put above it.
import { existsSync } from 'node:fs';
import { InputError } from '../../graph/diagnostic';
import { shortHash } from '../../review/blame';
import { gitVersion } from '../git/changes';
import type { Revision, TrackedFile } from '../git/file-history';
import type { GraphInput } from '../tasks/inputs';
import type { Comparer } from './comparer';
import { ABSENT, isDocument, isMeantAsGraph, textOfVersion, type Version } from './versions';

/** A revision's graph, compared with the nearest before it that can be read. No `revision` is the work tree. */
export interface Step {
  revision?: Revision;
  graphId?: string;
  parent?: Revision;
  parentGraphId?: string;
}

export function nameOf({ path, commit }: Revision): string {
  return `${path} (${shortHash(commit)})`;
}

export async function inputOf(revision: Revision): Promise<GraphInput> {
  const { version, graphId } = revision;
  const input = version ? await inputOfVersion(version, nameOf(revision)) : ABSENT;
  return input === ABSENT ? ABSENT : { ...input, graphId };
}

async function inputOfVersion(version: Version, name: string): Promise<GraphInput> {
  const text = await textOfVersion(version, name);
  return isDocument(version) && !isMeantAsGraph(version, text) ? ABSENT : text;
}

async function inputOnDisk({ repository, path }: TrackedFile): Promise<GraphInput> {
  const version = gitVersion(repository, path);
  return existsSync(version.file) ? inputOfVersion(version, path) : ABSENT;
}

/** Nothing for a text that cannot be read. */
async function ifReadable(reading: Promise<GraphInput>, comparer: Comparer): Promise<GraphInput | undefined> {
  try {
    const input = await reading;
    if (input !== ABSENT) await comparer.requireReadable(input);
    return input;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The revisions back to the one that added a graph, each with the graph's id in it. `graphId` is that of the work tree,
 * or where that lacks the file or is broken, that of the newest revision that can be read.
 */
export async function revisionsOfGraph(
  file: TrackedFile,
  revisions: Revision[],
  graphId: string,
  comparer: Comparer,
): Promise<Revision[]> {
  /** For each revision, the graph in it or in the nearest after it that can be read, if there is one. */
  const sightings = new Map<Revision, GraphInput | undefined>();
  const reaches = async (revision: Revision, later?: GraphInput): Promise<boolean> => {
    if (sightings.has(revision)) return true;
    const input = await ifReadable(inputOf(revision), comparer);
    if (input === ABSENT && later) return false;
    const id = input && later ? await comparer.counterpart(later, input) : (later?.graphId ?? graphId);
    if (id === undefined) return false;
    revision.graphId = id;
    sightings.set(revision, input && input !== ABSENT ? { ...input, graphId: id } : later);
    return true;
  };
  const today = (await ifReadable(inputOnDisk(file), comparer)) ?? ABSENT;
  if (revisions.length) await reaches(revisions[0], today === ABSENT ? undefined : { ...today, graphId });
  for (const revision of revisions) {
    if (!sightings.has(revision)) continue;
    const parents: Revision[] = [];
    for (const parent of revision.parents)
      if (await reaches(parent, sightings.get(revision))) parents.push(parent);
    revision.parents = parents;
  }
  return revisions.filter(revision => sightings.has(revision));
}

/**
 * The next step from a commit, or from the work tree, if there is one: `by` is 1 for older and -1 for newer. As in `log`,
 * a revision that cannot be read is passed over. `graphId` is the graph's id at `from`.
 */
export async function stepFrom(
  file: TrackedFile,
  revisions: Revision[],
  { from, by, graphId }: { from?: string; by: number; graphId?: string },
  comparer: Comparer,
): Promise<Step | undefined> {
  const inputAt = (revision?: Revision): Promise<GraphInput> =>
    revision ? inputOf(revision) : inputOnDisk(file);

  /** The graph in another version: `ABSENT` if that lacks it, and nothing if it cannot be read. */
  async function graphAt(revision: Revision | undefined, known: GraphInput): Promise<GraphInput | undefined> {
    const input = await ifReadable(inputAt(revision), comparer);
    if (!input || input === ABSENT || graphId === undefined) return input;
    const id = await comparer.counterpart(known, input);
    return id === undefined ? ABSENT : ifReadable(Promise.resolve({ ...input, graphId: id }), comparer);
  }

  async function stepTo(revision: Revision | undefined, graph: GraphInput): Promise<Step> {
    const queue = new Set(revision ? revision.parents : revisions.slice(0, 1));
    for (const parent of queue) {
      const old = await graphAt(parent, graph);
      if (!old) for (const earlier of parent.parents) queue.add(earlier);
      else if (old !== ABSENT)
        return { revision, graphId: graph.graphId, parent, parentGraphId: old.graphId };
    }
    return { revision, graphId: graph.graphId };
  }

  // The work tree stands before the first of the revisions.
  const start = revisions.findIndex(({ commit }) => commit.hash === from);
  const shown = graphId === undefined ? ABSENT : { ...(await inputAt(revisions[start])), graphId };
  for (let at = start + by; at >= -1 && at < revisions.length; at += by) {
    const graph = await graphAt(revisions[at], shown);
    // The commit that deleted the file is a step, and one that does not have the graph is none.
    if (graph && (graph !== ABSENT || graphId === undefined)) return stepTo(revisions[at], graph);
    // A broken work tree is shown, since its error is what the user has to mend.
    if (!graph && at < 0 && graphId === undefined) return stepTo(undefined, ABSENT);
  }
  return undefined;
}
