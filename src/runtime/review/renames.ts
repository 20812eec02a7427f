import { createHash } from 'node:crypto';
import path from 'node:path';
import { InputError } from '../../graph/diagnostic';
import { pairByLikeness, SURE, type Fingerprint } from '../../review/likeness';
import { lfsPointerIn } from '../git/repository';
import type { Comparer } from './comparer';
import { isMeantAsGraph, mapLimited, textOfVersion, type FileChange, type Version } from './versions';

/** Added to the likeness of two files with the same base name, since a file that moves mostly keeps it. */
const SAME_NAME = 0.2;

interface Candidate {
  version: Version;
  fingerprint: Fingerprint;
  digest?: string;
}

/** The changes, with removed and added files paired by their graphs. Git's pairs stand unless a graph has a better match. */
export async function withRenames(changes: FileChange[], comparer: Comparer): Promise<FileChange[]> {
  const loose = changes.filter(({ before, after }) => before?.path !== after?.path);
  const sides = (['before', 'after'] as const).map(side => loose.flatMap(change => change[side] ?? []));
  if (sides.some(({ length }) => !length)) return changes;
  const [removed, added] = await Promise.all(
    sides.map(versions => mapLimited(versions, comparer.width, version => candidateOf(version, comparer))),
  );
  const gitsChoice = new Map<Version, Version>();
  for (const { before, after } of loose) {
    // All pointers of Git LFS are alike.
    if (before && after && !lfsPointerIn(await before.readStored!().catch(() => new Uint8Array())))
      gitsChoice.set(before, after);
  }
  const [oldNames, names] = sides.map(versions => versions.map(version => path.posix.basename(version.path)));
  const pairs = pairByLikeness(
    removed.map(({ fingerprint }) => fingerprint),
    added.map(({ fingerprint }) => fingerprint),
    (from, to) =>
      (removed[from].digest && removed[from].digest === added[to].digest ? 2 * SURE : 0) +
      (gitsChoice.get(removed[from].version) === added[to].version ? SURE : 0) +
      (oldNames[from] === names[to] ? SAME_NAME : 0),
  ).map(([from, to]) => ({ before: sides[0][from], after: sides[1][to] }));
  const paired = new Set(pairs.flatMap(({ before, after }) => [before, after]));
  return [
    ...changes.filter(({ before, after }) => before?.path === after?.path),
    ...pairs,
    ...sides[0].flatMap(before => (paired.has(before) ? [] : { before })),
    ...sides[1].flatMap(after => (paired.has(after) ? [] : { after })),
  ];
}

async function candidateOf(version: Version, comparer: Comparer): Promise<Candidate> {
  try {
    const input = await textOfVersion(version);
    if (!isMeantAsGraph(version, input)) return { version, fingerprint: new Map() };
    const digest = createHash('sha256').update(input.text).digest('hex');
    return { version, digest, fingerprint: await comparer.fingerprint(input) };
  } catch (error) {
    // The review says what is wrong with it when it comes to the file.
    if (error instanceof InputError) return { version, fingerprint: new Map() };
    throw error;
  }
}
