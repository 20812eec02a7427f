import { findingsOf, type Accuracy, type NearPair } from '../dataset/accuracy';
import type { Neighbours } from '../dataset/nearest';
import { formatCost, formatShare, plural } from '../graph/wording';
import { searchReportOf, type Named } from '../runtime/dataset/reports';
import { columns } from '../runtime/printable';
import { jsonLine } from './terminal';

/** What `merge` needs of a shard of `nearest`. */
export interface SearchShard {
  stamp: string;
  /** Each with its place among all the queries. */
  results: [place: number, query: number, neighbours: Neighbours][];
  /** The graphs that the results name, and one of each class. */
  members: [index: number, member: Named][];
}

/** `members` may have gaps where no result names the graph. */
export function nearestReport(
  costs: string,
  members: Named[],
  results: Map<number, Neighbours>,
  asJson: boolean,
  shard?: SearchShard,
): string {
  const labels = members.map(({ label }) => label);
  const { queries: answers, accuracy } = searchReportOf(members, results);
  const { nearDuplicates, suspects } = findingsOf(results, labels);
  if (asJson) {
    const [duplicates, otherClass] = [nearDuplicates, suspects].map(pairs =>
      pairs.map(({ query, neighbour, distance }) => ({
        a: members[query].name,
        b: members[neighbour].name,
        distance,
      })),
    );
    return jsonLine({ costs, queries: answers, accuracy, nearDuplicates: duplicates, otherClass, shard });
  }
  const rows = answers.flatMap(answer => {
    const found = answer.nearest.map(near => [titled(near.file, near.class), formatCost(near.distance)]);
    return (found.length ? found : [['none', '']]).map(cells => [
      titled(answer.file, answer.class),
      ...cells,
      answer.exact ? '' : 'not proven',
    ]);
  });
  const sections = [
    columns([['Graph', 'Nearest', 'Distance', ''], ...rows]),
    pairSection('Near duplicates', nearDuplicates, members),
    pairSection('Neighbours of another class', suspects, members),
    accuracy && accuracySection(accuracy),
  ];
  return sections.filter(Boolean).join('\n');
}

export function titled(name: string, label?: string): string {
  return label === undefined ? name : `${name} (${label})`;
}

function pairSection(title: string, pairs: NearPair[], members: Named[]): string {
  const rows = pairs.map(({ query, neighbour, distance }) => [
    ...[members[query], members[neighbour]].map(({ name, label }) => titled(name, label)),
    formatCost(distance),
  ]);
  return rows.length ? `${title}\n${columns(rows)}` : '';
}

function accuracySection({
  correct,
  total,
  exact,
  classes,
  confusion,
  unclassified,
  unmatched,
}: Accuracy): string {
  const rows = confusion.map((row, at) => (unclassified ? [...row, unclassified[at]] : row));
  const table = columns([
    ['', ...classes, ...(unclassified ? ['(no class)'] : [])],
    ...rows.map((row, at) => [classes[at], ...row.map(cell => String(cell || '.'))]),
  ]);
  const remarks = [
    `Accuracy ${formatShare(correct, total)}`,
    unmatched && `not counting ${plural(unmatched, 'graph')} with no neighbour`,
    exact < total && `the neighbours of ${total - exact} are not proven`,
  ];
  return `Classes by row, predictions by column\n${table}\n${remarks.filter(Boolean).join('; ')}\n`;
}
