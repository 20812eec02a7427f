import { formatOf } from '../../formats/recognise';
import { describeFault, InputError } from '../../graph/diagnostic';
import {
  statusOf,
  type Review,
  type Reviewed,
  type ReviewedFile,
  type ReviewedPart,
} from '../../review/review';
import { faultOf } from '../faults';
import { Interrupted } from '../pool';
import type { CostInput } from '../tasks/inputs';
import type { Comparer } from './comparer';
import { viewsOf } from '../views';
import { withRenames } from './renames';
import {
  ABSENT,
  hasGraphExtension,
  isDocument,
  isMeantAsGraph,
  mapLimited,
  textOfVersion,
  type ChangeSet,
  type FileChange,
  type VersionText,
} from './versions';

/** `changeOf` has the versions behind each of the review's files. */
export async function runReview(
  set: ChangeSet,
  comparer: Comparer,
  onProgress?: (done: number, total: number) => void,
): Promise<{ review: Review; changeOf: Map<ReviewedFile, FileChange> }> {
  const changes = await withRenames(set.changes, comparer);
  const notes = [...set.notes];
  const changeOf = new Map<ReviewedFile, FileChange>();
  let done = 0;
  // A large pair that came last would keep one core busy, and the others idle.
  const sizeOf = ({ before, after }: FileChange): number => before?.size ?? after?.size ?? 0;
  changes.sort((p, q) => sizeOf(q) - sizeOf(p));
  await mapLimited(changes, comparer.width, async change => {
    const { before, after } = change;
    const reviewed = await reviewFile(change, comparer, notes, changes.length === 1);
    const { path } = (after ?? before)!;
    if (reviewed)
      changeOf.set(
        { path, ...(before && before.path !== path && { oldPath: before.path }), ...reviewed },
        change,
      );
    onProgress?.(++done, changes.length);
  });
  const files = [...changeOf.keys()].sort((p, q) => (p.path < q.path ? -1 : 1));
  return { review: { title: set.title, files, notes: notes.sort() }, changeOf };
}

/** Nothing for a file that is no graph, or whose text is the same. */
async function reviewFile(
  { before, after }: FileChange,
  comparer: Comparer,
  notes: string[],
  isAlone: boolean,
): Promise<Omit<ReviewedFile, 'path'> | undefined> {
  const versions = [before, after];
  let texts: (VersionText | undefined)[];
  try {
    texts = await Promise.all(
      versions.map((version, side) => version && textOfVersion(version, `${'ab'[side]}/${version.path}`)),
    );
  } catch (error) {
    if (!(error instanceof InputError) || hasGraphExtension((after ?? before)!)) return broken(error);
    notes.push(`Whether this is a graph is not known. ${error.message}`);
    return undefined;
  }
  if (texts[0]?.text === texts[1]?.text && before?.path === after?.path) return undefined;
  const [wasGraph, isGraph] = texts.map((text, side) => !!text && isMeantAsGraph(versions[side]!, text));
  if (!wasGraph && !isGraph) return undefined;
  // A fault in a cost file is no fault of this file, and ends the review.
  const costs = await comparer.costsOf(after, before);
  const [first, second] = [
    // A file that is plainly a graph now was one before too, if it can be read as one.
    wasGraph || (before && !isDocument(before) && formatOf(texts[0]!.text)?.isPlainlyGraph)
      ? texts[0]
      : undefined,
    isGraph || (after && !isDocument(after)) ? texts[1] : undefined,
  ];
  const whole = (): Promise<Reviewed> => reviewGraphs(first, second, costs, comparer, isAlone);
  const formats = [first, second].flatMap(each => (each ? [formatOf(each.text)] : []));
  if (!formats.every(format => format?.pages) && !formats.every(format => format?.split)) return whole();

  let found;
  try {
    found = await comparer.changedParts([first ?? ABSENT, second ?? ABSENT]);
  } catch (error) {
    return broken(error);
  }
  if (found.count <= 1 && !isDocument((after ?? before)!)) return whole();
  const parts = await mapLimited(found.pairs, comparer.width, async ([old, fresh]): Promise<ReviewedPart> => {
    const { id, name } = (fresh ?? old)!;
    const reviewed = await reviewGraphs(
      old && { ...first!, graphId: old.id },
      fresh && { ...second!, graphId: fresh.id },
      costs,
      comparer,
    );
    return { id, ...(old && old.id !== id && { oldId: old.id }), name, ...reviewed };
  });
  const error = parts.find(({ status }) => status === 'broken')?.error;
  if (error !== undefined) return { status: 'broken', error, parts };
  const isSame = parts.every(({ status }) => status === 'unchanged');
  const status = !before ? 'added' : !after ? 'removed' : isSame ? 'unchanged' : 'changed';
  // A file of pages also gets one result for the whole, for programs that want one a file. A database is too large for
  // that.
  const { result } = formats.some(format => format!.split) ? { result: undefined } : await whole();
  return { status, ...(result?.identical === isSame && { result }), parts };
}

async function reviewGraphs(
  first: VersionText | undefined,
  second: VersionText | undefined,
  costs: CostInput,
  comparer: Comparer,
  isAlone = false,
): Promise<Reviewed> {
  try {
    const { result, graphs } = await comparer.compare(first ?? ABSENT, second ?? ABSENT, costs, { isAlone });
    return { status: statusOf(!!first, !!second, result), result, views: graphs && viewsOf(graphs) };
  } catch (error) {
    return broken(error);
  }
}

function broken(error: unknown): Reviewed {
  if (error instanceof Interrupted) throw error;
  return { status: 'broken', error: describeFault(faultOf(error)) };
}
