// Follows elements from version to version by the comparisons' matches, so that a new id or name does not end their lives.
import type { Operation } from '../diff/edit-path';
import type { ElementKind } from '../graph/graph';
import { PathIndex } from '../story/path-index';
import { depthsOf } from './gate';

export interface Commit {
  hash: string;
  /** ISO 8601. */
  date: string;
  author: string;
  subject: string;
}

/** As in `git blame`, what is not committed has a hash of zeros. */
export function isCommitted({ hash }: Commit): boolean {
  return !/^0+$/.test(hash);
}

export function shortHash({ hash }: Commit): string {
  return hash.slice(0, 7);
}

/** All that blame needs of a comparison, by the second graph's nodes or edges. A long history keeps nothing else. */
export type Lineage = Record<ElementKind, { sources: Int32Array; isChanged: Uint8Array }>;

export interface Attribution {
  /** One object for as long as the element lives. */
  life: { added: Commit };
  /** The last commit that changed more than its appearance, or else the one that added it. */
  changed: Commit;
}

export type Attributions = Record<ElementKind, Attribution[]>;

export function descentOf(operations: Operation[]): Lineage {
  const index = new PathIndex(operations);
  const changed = new Set(
    // A loop that is a line of its node's text is part of that node.
    depthsOf(operations).flatMap((depth, at) =>
      !depth ? [] : operations[at].isLabel ? [at, index.endsOf(at)[0]] : at,
    ),
  );
  const descentAt = (wanted: ElementKind): Lineage[ElementKind] => {
    const count = operations.filter(({ element, toIndex }) => element === wanted && toIndex !== null).length;
    const [sources, isChanged] = [new Int32Array(count), new Uint8Array(count)];
    operations.forEach(({ element, fromIndex, toIndex }, at) => {
      if (element !== wanted || toIndex === null) return;
      sources[toIndex] = fromIndex ?? -1;
      isChanged[toIndex] = Number(changed.has(at));
    });
    return { sources, isChanged };
  };
  return { node: descentAt('node'), edge: descentAt('edge') };
}

/**
 * A merge is blamed only for an element that differs from its version in every parent. A first version has one parent,
 * without attributions.
 */
export function creditsAfter(
  commit: Commit,
  parents: { descent: Lineage; credits?: Attributions }[],
): Attributions {
  const creditsOf = (element: ElementKind): Attribution[] =>
    Array.from(parents[0].descent[element].sources, (_, at) => {
      const earlier = parents.flatMap(({ descent, credits }) => {
        const credit = credits?.[element][descent[element].sources[at]];
        return credit ? { credit, isChanged: descent[element].isChanged[at] } : [];
      });
      const same = earlier.find(({ isChanged }) => !isChanged);
      return same?.credit ?? { life: earlier[0]?.credit.life ?? { added: commit }, changed: commit };
    });
  return { node: creditsOf('node'), edge: creditsOf('edge') };
}
