// What `log` lists: each commit's summary, or the life of one node.
import type { Operation } from '../../diff/edit-path';
import { InputError } from '../../graph/diagnostic';
import type { Commit, Attribution } from '../../review/blame';
import { summaryOf } from '../../review/digest';
import { depthsOf } from '../../review/gate';
import { statusOf, type ReviewStatus } from '../../review/review';
import { eventsAbout, rowsOf, type ReportRow } from '../../review/rows';
import type { StoryEvent } from '../../story/event';
import { PathIndex } from '../../story/path-index';
import { storyOf } from '../../story/story';
import type { Revision, TrackedFile } from '../git/file-history';
import type { Comparer } from './comparer';
import { History, type HistoryOptions, type ParentComparison } from './history';
import { mapLimited } from './versions';

export interface LogEntry extends Commit {
  path: string;
  oldPath?: string;
  status: ReviewStatus;
  /** Against the first parent. */
  summary: string;
  rows: ReportRow[];
}

export interface LogOptions extends Omit<HistoryOptions, 'onCompared'> {
  /** The name or the id of a node, in any revision. */
  node?: string;
  /** Tell each commit's whole story. */
  all?: boolean;
}

/** What is kept of a revision's comparisons to find a node's life in them. Nodes go by their indices. */
interface Trace {
  named: number[];
  /** For each parent, the nodes that changed or whose edges did: in the parent, and in the revision. */
  touched: { parent?: Revision; sides: number[][] }[];
}

export async function logOf(
  file: TrackedFile,
  comparer: Comparer,
  options: LogOptions,
): Promise<{ entries: LogEntry[]; notes: string[] }> {
  const { node, all } = options;
  const entries = new Map<Revision, LogEntry>();
  const traces = new Map<Revision, Trace>();
  const history = await History.of(file, comparer, {
    ...options,
    onCompared(revision, links) {
      const [{ parent, result }] = links;
      const status = statusOf(!!parent, !!revision.version, result);
      const story = all && storyOf(result);
      const rows = story ? rowsOf(story.index, story.events) : [];
      entries.set(revision, { ...headOf(revision), status, summary: summaryOf({ status, result }), rows });
      if (node !== undefined) traces.set(revision, traceOf(links, node));
    },
  });
  const { revisions, errors, notes } = history;
  const cause = `No commit has this ${options.graphId === undefined ? 'file' : 'graph'}.`;
  if (!revisions.length) throw new InputError({ file: file.path, cause });
  const entryOf = (revision: Revision): LogEntry =>
    entries.get(revision) ?? {
      ...headOf(revision),
      status: 'broken',
      summary: errors.get(revision)!,
      rows: [],
    };
  if (node === undefined) return { entries: revisions.map(entryOf), notes };

  const lifeAt = (revision: Revision | undefined, at: number | null): Attribution['life'] | undefined =>
    revision && history.credits.get(revision)?.node[at ?? -1]?.life;
  // The name means the node that has it in the newest revision. If several have it there, all are followed.
  const bearer = revisions.find(revision => traces.get(revision)?.named.length);
  if (!bearer)
    throw new InputError({
      file: file.path,
      cause: `No revision has a node with the name or the id "${node}".`,
    });
  const lives = new Set(traces.get(bearer)!.named.map(at => lifeAt(bearer, at)));
  // A merge is listed only if the node differs from its version in every parent.
  const moments = revisions.filter(revision =>
    traces
      .get(revision)
      ?.touched.every(({ parent, sides }) =>
        sides.some((nodes, side) => nodes.some(at => lives.has(lifeAt(side ? revision : parent, at)))),
      ),
  );
  const told = await mapLimited(moments, comparer.width, async revision => {
    const [{ parent, result }] = await history.linksOf(revision, comparer);
    const { index, events } = storyOf(result);
    const isMeant = (at: number): boolean => {
      const { element, fromIndex, toIndex } = index.operations[at];
      if (element === 'edge') return index.endsOf(at).some(isMeant);
      return lives.has(lifeAt(parent, fromIndex)) || lives.has(lifeAt(revision, toIndex));
    };
    // An event without operations is about the graph itself. The node comes before its edges.
    const own = eventsAbout(
      events.filter(({ operations }) => operations.length),
      isMeant,
    );
    const rankOf = ({ at }: StoryEvent): number => Number(index.operations[at ?? -1]?.element !== 'node');
    return {
      ...entryOf(revision),
      rows: rowsOf(
        index,
        own.sort((p, q) => rankOf(p) - rankOf(q)),
      ),
    };
  });
  const unread = errors.size
    ? [
        `Passed over as broken: ${[...errors.keys()].map(({ commit }) => commit.hash.slice(0, 7)).join(', ')}.`,
      ]
    : [];
  return { entries: told, notes: [...notes, ...unread] };
}

function headOf({
  commit,
  path,
  parents: [parent],
}: Revision): Omit<LogEntry, 'status' | 'summary' | 'rows'> {
  return { ...commit, path, ...(parent && parent.path !== path && { oldPath: parent.path }) };
}

function traceOf(links: ParentComparison[], name: string): Trace {
  const nodes = links[0].result.operations.filter(({ element, to }) => element === 'node' && to !== null);
  // Names first, since a tool may hand a node's old id to another. Namesakes are told apart as in `Class (n3)`.
  const tests = [
    ({ to, toName }: Operation): boolean => (toName ?? to) === name,
    ({ toName }: Operation): boolean => !!toName?.startsWith(`${name} (`),
    ({ to }: Operation): boolean => to === name,
  ];
  const named = tests.map(test => nodes.filter(test)).find(({ length }) => length) ?? [];
  const touched = links.map(({ parent, result: { operations } }) => {
    const index = new PathIndex(operations);
    const changed = depthsOf(operations).flatMap((depth, at) =>
      !depth ? [] : operations[at].element === 'node' ? at : index.endsOf(at),
    );
    const sides = (['fromIndex', 'toIndex'] as const).map(side =>
      [...new Set(changed)].flatMap(at => operations[at][side] ?? []),
    );
    return { parent, sides };
  });
  return { named: named.map(({ toIndex }) => toIndex!), touched };
}
