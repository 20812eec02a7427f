// Results with the graphs' names in place of their indices, as the command line's JSON and the library give them.
import { accuracyOf, type Accuracy } from '../../dataset/accuracy';
import type { Audit, Check } from '../../dataset/audit';
import type { Neighbour, Neighbours } from '../../dataset/nearest';

export interface Named {
  name: string;
  label?: string;
}

export interface NamedGraph {
  file: string;
  class?: string;
}

export interface NearGraph extends NamedGraph {
  distance: number;
  lowerBound: number;
  optimal: boolean;
}

export interface SearchReport {
  /** `exact` is false if a time limit leaves open which graphs are the nearest, or how near. */
  queries: (NamedGraph & { exact: boolean; nearest: NearGraph[] })[];
  /** Of the neighbours' vote. Absent unless there are several queries, and one with a class has a neighbour. */
  accuracy?: Accuracy;
}

export interface AuditReport {
  duplicates: string[][];
  /** The groups of duplicates that have more than one class. */
  conflicts: NamedGraph[][];
  leaks: { file: string; other: string }[];
  /** The likeliest first. `votes` of its `nearest` have the `suggested` class. */
  suspects: (NamedGraph & {
    suggested: string;
    votes: number;
    nearest: NearGraph[];
    nearestOwn?: NearGraph;
  })[];
  /** `distance` is the mean to its two nearest, and `typical` the median of that over the set. */
  outliers: (NamedGraph & { distance: number; typical: number; nearest: NearGraph })[];
  central: (NamedGraph & { meanDistance: number; exact: boolean })[];
  /** The checks that were not made. */
  skipped: Check[];
  /** How many pairs and searches a time limit left open. */
  unproven: number;
}

function named(members: Named[], index: number): NamedGraph {
  return { file: members[index].name, class: members[index].label };
}

function near(members: Named[], { index, distance, lowerBound }: Neighbour): NearGraph {
  return { ...named(members, index), distance, lowerBound, optimal: lowerBound === distance };
}

/** `members` may have gaps where no result names the graph. */
export function searchReportOf(members: Named[], results: Map<number, Neighbours>): SearchReport {
  const accuracy = accuracyOf(
    results,
    members.map(({ label }) => label),
  );
  return {
    queries: [...results].map(([query, { nearest, exact }]) => ({
      ...named(members, query),
      exact,
      nearest: nearest.map(each => near(members, each)),
    })),
    ...(results.size > 1 && accuracy.total > 0 && { accuracy }),
  };
}

export function auditReportOf(members: Named[], audit: Audit): AuditReport {
  return {
    duplicates: audit.duplicates.map(group => group.map(index => members[index].name)),
    conflicts: audit.conflicts.map(group => group.map(index => named(members, index))),
    leaks: audit.leaks.map(([index, other]) => ({ file: members[index].name, other: members[other].name })),
    suspects: audit.suspects.map(({ index, suggested, votes, voters, nearestOwn }) => ({
      ...named(members, index),
      suggested,
      votes,
      nearest: voters.map(each => near(members, each)),
      nearestOwn: nearestOwn && near(members, nearestOwn),
    })),
    outliers: audit.outliers.map(({ index, isolation, typical, nearest }) => ({
      ...named(members, index),
      distance: isolation,
      typical,
      nearest: near(members, nearest),
    })),
    central: audit.centres.map(({ index, meanDistance, exact }) => ({
      ...named(members, index),
      meanDistance,
      exact,
    })),
    skipped: audit.skipped,
    unproven: audit.unproven,
  };
}
