import { accuracyOf, findingsOf, type Accuracy, type NearPair } from '../dataset/accuracy';
import type { Neighbours } from '../dataset/nearest';
import { formatCost, formatShare } from '../graph/wording';
import { columns } from './terminal';

export interface Named {
  name: string;
  label?: string;
}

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
  const queries = [...results.keys()];
  const labels = members.map(({ label }) => label);
  const named = (index: number): { file: string; class?: string } => ({
    file: members[index].name,
    class: labels[index],
  });
  const answers = [...results].map(([query, { nearest, exact }]) => ({
    ...named(query),
    exact,
    nearest: nearest.map(({ index, distance, lowerBound }) => ({
      ...named(index),
      distance,
      lowerBound,
      optimal: lowerBound === distance,
    })),
  }));
  const accuracy =
    queries.length > 1 && labels[queries[0]] !== undefined ? accuracyOf(results, labels) : undefined;
  const { nearDuplicates, suspects } = findingsOf(results, labels);
  if (asJson) {
    const [duplicates, otherClass] = [nearDuplicates, suspects].map(pairs =>
      pairs.map(({ query, neighbour, distance }) => ({
        a: members[query].name,
        b: members[neighbour].name,
        distance,
      })),
    );
    return `${JSON.stringify({ costs, queries: answers, accuracy, nearDuplicates: duplicates, otherClass, shard })}\n`;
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

function titled(name: string, label?: string): string {
  return label === undefined ? name : `${name} (${label})`;
}

function pairSection(title: string, pairs: NearPair[], members: Named[]): string {
  const rows = pairs.map(({ query, neighbour, distance }) => [
    ...[members[query], members[neighbour]].map(({ name, label }) => titled(name, label)),
    formatCost(distance),
  ]);
  return rows.length ? `${title}\n${columns(rows)}` : '';
}

function accuracySection({ correct, total, exact, classes, confusion }: Accuracy): string {
  const table = columns([
    ['', ...classes],
    ...confusion.map((row, at) => [classes[at], ...row.map(cell => String(cell || '.'))]),
  ]);
  const doubt = exact < total ? `; the neighbours of ${total - exact} are not proven` : '';
  return `Classes by row, predictions by column\n${table}\nAccuracy ${formatShare(correct, total)}${doubt}\n`;
}
