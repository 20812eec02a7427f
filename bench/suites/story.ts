import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { readGraphFile, type Comparison } from '../../src/library';
import { makeRevision, timeCommand } from '../command-line';
import type { Choices } from '../measure';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

/** Nodes and edits. */
const SIZES = [
  [1000, 30],
  [10_000, 60],
  [100_000, 100],
  [100_000, 3000],
];

type Scorer = (result: Comparison, expected: unknown) => unknown[];

function run(
  files: string[],
  costs: string,
  timeLimit: number,
): Comparison & { seconds: number; peakMb: number } {
  const { stdout, ...figures } = timeCommand(
    ...files,
    '--costs',
    costs,
    '--time-limit',
    String(timeLimit),
    '--json',
  );
  return { ...JSON.parse(stdout), ...figures };
}

/** Real commits and small cases with their right node maps: how often each costs pair every node rightly. */
export async function story({ timeLimit = 3 }: Choices): Promise<void> {
  const scorer = pathToFileURL(path.join(sharedFolder, 'tools/score-story.mjs')).href;
  const { wrongPairs } = (await import(scorer)) as { wrongPairs: Scorer };
  const row = startTable(
    'Pairs',
    'Costs',
    'Rightly paired',
    'Proven',
    'Median run s',
    'Longest run s',
    'Wrong',
  );
  for (const set of ['cases/story', 'data/revisions']) {
    const folder = path.join(sharedFolder, set);
    if (!existsSync(folder)) continue;
    const expected = JSON.parse(readFileSync(path.join(folder, 'EXPECTED.json'), 'utf8')) as Record<
      string,
      unknown
    >;
    for (const costs of ['fitted', 'default']) {
      const runs = readdirSync(folder)
        .filter(file => file.includes('.before.'))
        .map(file => {
          const name = file.split('.')[0];
          const result = run(
            [file, file.replace('.before.', '.after.')].map(each => path.join(folder, each)),
            costs,
            timeLimit,
          );
          const isRight = name in expected ? !wrongPairs(result, expected[name]).length : undefined;
          return { name, isRight, optimal: result.optimal, seconds: result.seconds };
        });
      const seconds = runs.map(each => each.seconds).sort((p, q) => p - q);
      const wrong = runs.filter(({ isRight }) => isRight === false).map(({ name }) => name);
      const labelled = runs.filter(({ isRight }) => isRight !== undefined).length;
      row(
        set,
        costs,
        `${labelled - wrong.length} of ${labelled}`,
        `${runs.filter(({ optimal }) => optimal).length} of ${runs.length}`,
        seconds[seconds.length >> 1],
        seconds.at(-1)!,
        wrong.join(', '),
      );
    }
  }
}

/** Generated revisions whose nodes have names, under fitted costs. Solving should take no longer than reading. */
export async function named({ timeLimit = 60 }: Choices): Promise<void> {
  const row = startTable(
    'Nodes, edits',
    'Proven',
    'Read s',
    'Fit and solve s',
    'Against reading',
    'Whole run s',
    'Peak MB',
  );
  for (const [nodes, edits] of SIZES) {
    const { files } = makeRevision(nodes, edits, 1, 'named');
    const startedAt = performance.now();
    for (const file of files) await readGraphFile(file);
    const readMs = performance.now() - startedAt;
    const { optimal, elapsedMs, seconds, peakMb } = run(files, 'fitted', timeLimit);
    row(
      `${nodes.toLocaleString('en')}, ${edits.toLocaleString('en')}`,
      optimal ? 'yes' : 'no',
      readMs / 1000,
      elapsedMs / 1000,
      elapsedMs / readMs,
      seconds,
      peakMb,
    );
  }
}
