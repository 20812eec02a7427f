import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from '../../dataset/matrix-plan';
import { neighbourLimitsOf, type Neighbours } from '../../dataset/nearest';
import type { Named } from '../../runtime/dataset/reports';
import { openDataSet, withCacheFlags, type DataSetFlags } from '../data-set';
import { emit } from '../matrix-csv';
import { nearestReport, type SearchShard } from '../nearest-report';
import { count, withSolveFlags } from '../options';
import { parseShard, stampOf } from '../shards';
import { interruption, progressOf, status } from '../terminal';

interface NearestFlags extends DataSetFlags {
  neighbours?: number;
  within?: number;
  shard?: Shard;
  output?: string;
}

export function defineNearest(program: Command): void {
  withCacheFlags(withSolveFlags(program.command('nearest')), "folders' indexes")
    .description('the exact nearest graphs, and with classes the accuracy of their vote')
    .argument('<queries>', 'a graph file, FILE#ID, a file of many graphs, a folder or a collection file')
    .argument('[references]', 'where to look (default: among the queries, leaving one out)')
    .option('-k, --neighbours <n>', 'how many (default: 5 for one graph, else 1; with --within, all)', count)
    .option('--within <distance>', 'the graphs at this distance or less', parseDistance)
    .option('--shard <i/n>', 'search for part i of n of the queries, from 1, as JSON; see merge', parseShard)
    .option('-o, --output <file>', 'write here, not to standard output')
    .action(runNearest);
}

async function runNearest(location: string, others: string | undefined, flags: NearestFlags): Promise<void> {
  const { shard } = flags;
  const set = await openDataSet(others === undefined ? [location] : [location, others], flags, {
    setCount: 1,
    purpose: 'search',
    skipsContentIds: !shard,
  });
  const { jobs, members, parts, costs } = set;
  const [queries, references = queries] = parts;
  const wanted = neighbourLimitsOf(flags, queries.length);
  const own = shard ? queries.filter((_, place) => place % shard.count === shard.index) : queries;
  const results = await jobs.search(own, references, wanted, {
    signal: interruption(),
    onProgress: progressOf('graphs'),
  });
  status.clear();
  const part = shard && {
    stamp: stampOf(shard, `nearest-${wanted.count}-within-${wanted.within}`, set),
    ...shardOf(shard, results, members),
  };
  await emit(nearestReport(costs.source.name, members, results, !!(flags.json ?? shard), part), flags.output);
}

function shardOf(
  shard: Shard,
  results: Map<number, Neighbours>,
  members: Named[],
): Omit<SearchShard, 'stamp'> {
  const named = new Set([
    ...[...results].flatMap(([query, { nearest }]) => [query, ...nearest.map(({ index }) => index)]),
    ...new Map(members.map(({ label }, index) => [label, index])).values(),
  ]);
  return {
    results: [...results].map(([query, found], at) => [shard.index + at * shard.count, query, found]),
    members: [...named].map(index => [index, { name: members[index].name, label: members[index].label }]),
  };
}

function parseDistance(text: string): number {
  if (!text.trim() || !(Number(text) >= 0)) throw new InvalidArgumentError('It must be a number from 0.');
  return Number(text);
}
