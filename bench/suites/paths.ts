import { spawnSync } from 'node:child_process';
import path from 'node:path';
import type { Graph } from '../../src/graph/graph';
import { compare, readGraphFile } from '../../src/library';
import { makeFamily, makeWeighted } from '../families';
import { PYTHON, type Choices } from '../measure';
import { annealPlainly } from '../plain-annealing';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

const FAMILIES = [
  ['random', 40, 0.3],
  ['random', 100, 0.1],
  ['random', 200, 0.5],
  ['random', 500, 0.02],
  ['random', 500, 0.5],
  ['regular', 100, 6],
  ['regular', 300, 3],
  ['cliques', 100],
  ['cliques', 400],
  ['tree', 200],
  ['tree', 500],
];

const NETWORKS = ['celegansneural', 'polblogs', 'PowerGrid'];
/** The share of the edges that is moved, and how many times the planted cost a path may be. */
const NOISE = [
  [0.002, 1],
  [0.01, 1],
  [0.05, 1.25],
];

/** Paths of pairs that nothing proves, against two heuristics with the same time and one thread. */
export async function paths({ timeLimit = 3, seed = 1 }: Choices): Promise<void> {
  const row = startTable('Pair', 'Lower bound', '`auto`', 'Plain annealing', 'FAQ', 'Solve s', 'Target');
  for (const words of FAMILIES) {
    const [first, second] = await Promise.all(
      makeFamily(seed, ...words).files.map(file => readGraphFile(file)),
    );
    const { lowerBound, distance, elapsedMs } = await compare(first, second, {
      costs: 'unit',
      timeLimit,
      threads: 1,
    });
    const theirs = [annealPlainly(first, second, timeLimit), byFaq([first, second], timeLimit)];
    row(
      words.join(' '),
      lowerBound,
      distance,
      ...theirs,
      elapsedMs / 1000,
      theirs.some(cost => cost < distance) ? 'missed' : 'met',
    );
  }
}

/** Real networks without labels against copies with edges moved, and a weighted complete graph. */
export async function networks({ timeLimit = 10, threads = 2, seed = 1 }: Choices): Promise<void> {
  const row = startTable('Pair', 'Lower bound', 'Path', 'Planted', 'Solve s', 'Target');
  for (const name of NETWORKS) {
    for (const [share, allowed] of NOISE) {
      const { files, planted } = makeFamily(
        seed,
        'noisy',
        path.join(sharedFolder, `data/wild/gml/${name}.gml`),
        share,
      );
      const { lowerBound, distance, elapsedMs } = await compare(files[0], files[1], {
        costs: 'unit',
        timeLimit,
        threads,
      });
      row(
        `${name}, ${share}`,
        lowerBound,
        distance,
        planted,
        elapsedMs / 1000,
        distance <= allowed * planted ? 'met' : 'missed',
      );
    }
  }
  const [first, second] = makeWeighted(seed, 300, 7);
  for (const costs of ['unit', 'default', 'fitted']) {
    const { lowerBound, distance, elapsedMs, optimal } = await compare(first, second, { costs, threads });
    row(
      `complete, 7 weights, ${costs}`,
      lowerBound,
      distance,
      '',
      elapsedMs / 1000,
      optimal ? 'met' : 'missed',
    );
  }
}

/** NaN without SciPy. */
function byFaq(graphs: Graph[], seconds: number): number {
  const edges = graphs.map(graph => graph.edges.map(({ source, target }) => [source, target]));
  const { stdout } = spawnSync(PYTHON, [path.join(__dirname, '../faq_peer.py')], {
    input: JSON.stringify({ nodeCount: graphs[0].nodes.length, graphs: edges, seconds }),
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
    encoding: 'utf8',
  });
  return parseFloat(stdout);
}
