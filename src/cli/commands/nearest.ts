import type { Command } from 'commander';
import { accuracyOf, findingsOf, type Accuracy, type NearPair } from '../../dataset/accuracy';
import { formatCost, formatShare } from '../../graph/format';
import type { Member } from '../../runtime/dataset/members';
import { openDataSet } from '../data-set';
import { count, withSolveFlags, type SolveFlags } from '../options';
import { columns, interruption, print, progressOf, status } from '../terminal';

interface NearestFlags extends SolveFlags {
  neighbours?: number;
}

const NEIGHBOURS_OF_ONE_GRAPH = 5;

export function defineNearest(program: Command): void {
  withSolveFlags(program.command('nearest'))
    .description('the exact nearest graphs, and with classes the accuracy of their vote')
    .argument('<queries>', 'a graph file, FILE#ID, a file of many graphs, a folder or a collection file')
    .argument('[references]', 'where to look (default: among the queries, leaving one out)')
    .option(
      '-k, --neighbours <n>',
      `how many (default: ${NEIGHBOURS_OF_ONE_GRAPH} for one graph, else 1)`,
      count,
    )
    .action(runNearest);
}

async function runNearest(location: string, others: string | undefined, flags: NearestFlags): Promise<void> {
  const { jobs, members, parts, costs } = await openDataSet(
    others === undefined ? [location] : [location, others],
    flags,
    1,
  );
  const [queries, references = queries] = parts;
  const wanted = flags.neighbours ?? (queries.length === 1 ? NEIGHBOURS_OF_ONE_GRAPH : 1);
  const results = await jobs.neighbours(queries, references, wanted, {
    signal: interruption(),
    onProgress: progressOf('graphs'),
  });
  status.clear();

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
  if (flags.json) {
    const [duplicates, otherClass] = [nearDuplicates, suspects].map(pairs =>
      pairs.map(({ query, neighbour, distance }) => ({
        a: members[query].name,
        b: members[neighbour].name,
        distance,
      })),
    );
    return print(
      `${JSON.stringify({ costs: costs.source.name, queries: answers, accuracy, nearDuplicates: duplicates, otherClass })}\n`,
    );
  }
  const rows = answers.flatMap(answer =>
    answer.nearest.map(near => [
      titled(answer.file, answer.class),
      titled(near.file, near.class),
      formatCost(near.distance),
      answer.exact ? '' : 'not proven',
    ]),
  );
  const sections = [
    columns([['Graph', 'Nearest', 'Distance', ''], ...rows]),
    pairSection('Near duplicates', nearDuplicates, members),
    pairSection('Neighbours of another class', suspects, members),
    accuracy && accuracySection(accuracy),
  ];
  await print(sections.filter(Boolean).join('\n'));
}

function titled(name: string, label?: string): string {
  return label === undefined ? name : `${name} (${label})`;
}

function pairSection(title: string, pairs: NearPair[], members: Member[]): string {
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
