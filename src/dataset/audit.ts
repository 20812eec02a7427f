// What is wrong or odd in a data set. Graphs are named by their indices.
import { addTo } from '../graph/collections';
import { naturalOrder } from '../graph/text';
import { vote, type ClassLabels } from './accuracy';
import { centreOf, type Centre } from './centre';
import type { Duplicates } from './duplicates';
import type { Neighbour, Neighbours } from './nearest';

export interface Suspect {
  index: number;
  /** The class that its neighbours vote for, and how many of them do. */
  suggested: string;
  votes: number;
  voters: Neighbour[];
  /** Absent if it is alone in its class. */
  nearestOwn?: Neighbour;
  /** From −1 to 1: how much nearer the suggested class is than its own. */
  margin: number;
}

export interface Outlier {
  index: number;
  nearest: Neighbour;
  /** The mean distance to its nearest few, and the median of that over the set. */
  isolation: number;
  typical: number;
}

export interface Audit {
  duplicates: number[][];
  /** The groups of duplicates that have more than one class. */
  conflicts: number[][];
  leaks: [index: number, other: number][];
  /** The likeliest first. */
  suspects: Suspect[];
  outliers: Outlier[];
  centres: (Centre & { label: string })[];
  /** The checks that were not made. */
  skipped: Check[];
  /** How many pairs and searches a time limit left open. */
  unproven: number;
}

export const CHECKS = ['duplicates', 'suspects', 'outliers', 'central'] as const;
export type Check = (typeof CHECKS)[number];

export interface AuditPlan {
  labels: ClassLabels;
  own: number[];
  other?: number[];
  /** Without this: all, or for a large set the duplicates alone. */
  checks?: readonly Check[];
  duplicates(): Promise<Duplicates>;
  search(queries: number[], references: number[], count: number): Promise<Map<number, Neighbours>>;
  /** Row by row. */
  distances(rows: number[], columns: number[]): Promise<{ distance: Float64Array; unproven: number }>;
  /** Hears what is known after each check. */
  onPart?(audit: Audit): void;
}

/** Each graph's neighbours take minutes or hours in a larger set, where the duplicates take seconds. */
export const MAX_AUDITED_IN_FULL = 5000;
/** Seconds a pair, unless the user gives a limit. An outlier's neighbours are the hardest to prove. */
export const AUDIT_TIME_LIMIT = 1;
const VOTERS = 5;
/**
 * With more neighbours, a small class would be all outliers. With one, two outliers close to each other would be
 * missed.
 */
const ISOLATION_NEIGHBOURS = 2;

export async function audit(plan: AuditPlan): Promise<Audit> {
  const { labels, own, checks = own.length > MAX_AUDITED_IN_FULL ? ['duplicates'] : CHECKS } = plan;
  const skipped = CHECKS.filter(check => !checks.includes(check));
  const found: Audit = {
    duplicates: [],
    conflicts: [],
    leaks: [],
    suspects: [],
    outliers: [],
    centres: [],
    skipped,
    unproven: 0,
  };
  const report = (part: Partial<Audit>): void => {
    Object.assign(found, part);
    plan.onPart?.({ ...found });
  };
  const search: AuditPlan['search'] = async (...given) => {
    const results = await plan.search(...given);
    for (const { exact } of results.values()) found.unproven += Number(!exact);
    return results;
  };
  const classes = new Map<string, number[]>();
  for (const index of own) {
    const label = labels[index];
    if (label !== undefined) addTo(classes, label, index);
  }

  if (checks.includes('duplicates')) report(duplicatesOf(await plan.duplicates(), plan));
  const wantsSuspects = checks.includes('suspects') && classes.size > 1;
  const neighbours =
    wantsSuspects || checks.includes('outliers') ? await search(own, own, VOTERS) : undefined;
  if (checks.includes('outliers')) report({ outliers: outliersOf(neighbours!) });
  if (wantsSuspects) report({ suspects: await suspectsOf(neighbours!, classes, labels, search) });
  if (checks.includes('central')) {
    for (const [label, members] of [...classes].sort(([p], [q]) => naturalOrder(p, q)))
      report({ centres: [...found.centres, { label, ...(await centreOf(members, plan.distances)) }] });
  }
  return found;
}

function duplicatesOf(
  { groups, undecided }: Duplicates,
  { labels, own, other = [] }: AuditPlan,
): Partial<Audit> {
  const [inOwn, inOther] = [new Set(own), new Set(other)];
  const groupOf = new Map(groups.flatMap(group => group.map(index => [index, group] as const)));
  const duplicates = groups
    .map(group => group.filter(index => inOwn.has(index)))
    .filter(group => group.length > 1);
  return {
    duplicates,
    conflicts: duplicates.filter(group => new Set(group.flatMap(index => labels[index] ?? [])).size > 1),
    // A file that both sets list is one graph, and a leak too.
    leaks: own.flatMap(index =>
      (groupOf.get(index) ?? [index])
        .filter(each => inOther.has(each))
        .map((each): [number, number] => [index, each]),
    ),
    unproven: undecided,
  };
}

async function suspectsOf(
  neighbours: Map<number, Neighbours>,
  classes: Map<string, number[]>,
  labels: ClassLabels,
  search: AuditPlan['search'],
): Promise<Suspect[]> {
  const suspects: Suspect[] = [];
  for (const [label, members] of classes) {
    const outvoted = members.flatMap(index => {
      // Only as many neighbours vote as the graph has classmates. Otherwise a class of three would always be outvoted.
      const voters = neighbours.get(index)!.nearest.slice(0, members.length - 1 || VOTERS);
      const suggested = vote({ nearest: voters }, labels);
      return suggested === undefined || suggested === label ? [] : { index, suggested, voters };
    });
    const ownNeighbours = await search(
      outvoted.map(({ index }) => index),
      members,
      2,
    );
    for (const { index, suggested, voters } of outvoted) {
      const { nearest } = ownNeighbours.get(index)!;
      const backers = voters.filter(voter => labels[voter.index] === suggested);
      // Two of its own class, since the nearest may be mislabelled alike.
      const [near, far] = [meanOf(backers.slice(0, 2)), meanOf(nearest)];
      const margin = nearest.length ? (far - near) / (far + near) || 0 : 0;
      suspects.push({ index, suggested, votes: backers.length, voters, nearestOwn: nearest[0], margin });
    }
  }
  // The share of the votes counts one extra voter, so that 4 of 5 outweighs the 1 of 1 that a class of two gets.
  const weight = ({ votes, voters, margin }: Suspect): number => votes / (voters.length + 1) + margin;
  return suspects.sort((p, q) => weight(q) - weight(p) || p.index - q.index);
}

/**
 * Beyond Tukey's outer fence, and more than twice as isolated as is typical. A graph's duplicates do not count as its
 * neighbours.
 */
function outliersOf(neighbours: Map<number, Neighbours>): Outlier[] {
  const all = [...neighbours]
    .flatMap(([index, { nearest }]) => {
      const others = nearest.filter(({ distance }) => distance > 0).slice(0, ISOLATION_NEIGHBOURS);
      return others.length ? { index, nearest: others[0], isolation: meanOf(others) } : [];
    })
    .sort((p, q) => q.isolation - p.isolation || p.index - q.index);
  const [upper, typical, lower] = [1, 2, 3].map(
    quarter => all[Math.floor((quarter * all.length) / 4)]?.isolation,
  );
  const fence = Math.max(upper + 3 * (upper - lower), 2 * typical);
  return all.filter(({ isolation }) => isolation > fence).map(outlier => ({ ...outlier, typical }));
}

function meanOf(neighbours: Neighbour[]): number {
  return neighbours.reduce((sum, { distance }) => sum + distance, 0) / neighbours.length;
}
