import { readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { readTable } from '../../src/formats/table';
import { formatPercent } from '../../src/graph/wording';
import { compare, type Comparison } from '../../src/library';
import { makeRevision, scratch, timeCommand } from '../command-line';
import type { Choices } from '../measure';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

/** Nodes, edits and seeds. */
const SIZES = [
  [100, 6, 5],
  [1000, 30, 5],
  [10_000, 60, 3],
  [100_000, 100, 1],
];

type TimedComparison = Comparison & { seconds: number; peakMb: number };

/** A whole run of the command line. The operations are dropped, since a suite keeps many results. */
function timeComparison(files: string[], timeLimit: number, ...flags: string[]): TimedComparison {
  const { stdout, ...run } = timeCommand(...files, ...flags, '--time-limit', String(timeLimit), '--json');
  return { ...JSON.parse(stdout), operations: [], ...run };
}

function withoutFlag({ without }: Choices): string[] {
  return without ? ['--without', without.join()] : [];
}

/** The solve is stopped at its first path. */
async function firstPathMs([first, second]: string[], costs: string): Promise<number> {
  const controller = new AbortController();
  let reportedMs = Infinity;
  const onProgress = ({ elapsedMs }: { elapsedMs: number }): void => {
    reportedMs = Math.min(reportedMs, elapsedMs);
    controller.abort();
  };
  const { elapsedMs } = await compare(first, second, { costs, signal: controller.signal, onProgress });
  return Math.min(reportedMs, elapsedMs);
}

export async function large(choices: Choices): Promise<void> {
  const row = startTable(
    'Nodes, edits',
    'Costs',
    'Pairs',
    'Proven',
    'No dearer than planted',
    'Least bound',
    'Latest first path s',
    'Longest solve s',
    'Longest run s',
    'Peak MB',
  );
  for (const [nodes, edits, seeds] of SIZES) {
    for (const costs of ['unit', 'default']) {
      const runs: (TimedComparison & { planted: number; firstMs: number })[] = [];
      for (let seed = 1; seed <= (choices.pairs ?? seeds); seed++) {
        for (const flavour of ['named', 'typed']) {
          const { files, planted } = makeRevision(nodes, edits, seed, flavour);
          const run = timeComparison(
            files,
            choices.timeLimit ?? 5,
            '--costs',
            costs,
            ...withoutFlag(choices),
          );
          // Under the default costs a planted change of kind costs up to 2, not 1; a third of the edits are those.
          const allowed = planted + (costs === 'unit' ? 0 : Math.ceil(edits / 3));
          runs.push({ ...run, planted: allowed, firstMs: await firstPathMs(files, costs) });
        }
      }
      const most = (value: (run: (typeof runs)[number]) => number): number => Math.max(...runs.map(value));
      row(
        `${nodes.toLocaleString('en')}, ${edits}`,
        costs,
        runs.length,
        runs.filter(run => run.optimal).length,
        runs.filter(run => run.distance <= run.planted).length,
        formatPercent(-most(run => -run.lowerBound / run.distance)),
        most(run => run.firstMs) / 1000,
        most(run => run.elapsedMs) / 1000,
        most(run => run.seconds),
        most(run => run.peakMb),
      );
    }
  }
}

/** Revisions of 10,000 nodes that have only a kind, under `unit` costs on one thread. */
export function unnamed(choices: Choices): void {
  const { pairs = 6, timeLimit = 30 } = choices;
  const row = startTable('Seed', 'Distance at most', 'Lower bound', 'Share', 'Solve s', 'Peak MB');
  for (let seed = 1; seed <= pairs; seed++) {
    const { files } = makeRevision(10_000, 60, seed, 'typed');
    const run = timeComparison(
      files,
      timeLimit,
      '--costs',
      'unit',
      '--threads',
      '1',
      ...withoutFlag(choices),
    );
    const share = formatPercent(run.lowerBound / run.distance);
    row(seed, run.distance, run.lowerBound, share, run.elapsedMs / 1000, run.peakMb);
  }
}

/** Two unrelated generated graphs. */
export function strangers(choices: Choices): void {
  const { timeLimit = 5 } = choices;
  const row = startTable('Nodes', 'Distance at most', 'Lower bound', 'Solve s', 'Peak MB');
  for (const [nodes] of SIZES) {
    const first = path.join(scratch, 'stranger.gxl');
    renameSync(makeRevision(nodes, 0, 1, 'typed').files[0], first);
    const second = makeRevision(nodes, 0, 2, 'typed').files[0];
    const run = timeComparison([first, second], timeLimit, '--costs', 'unit', ...withoutFlag(choices));
    row(nodes, run.distance, run.lowerBound, run.elapsedMs / 1000, run.peakMb);
  }
}

export function revisions(): void {
  const folder = path.join(sharedFolder, 'data/wild/gxl');
  const row = startTable('First file', 'Distance', 'Proven', 'Run s');
  for (const { cells } of readTable(readFileSync(path.join(folder, 'PAIRS.tsv'), 'utf8'), ['before', 'after'])
    .rows) {
    const files = ['before', 'after'].map(side => path.join(folder, cells.get(side)!));
    const { distance, optimal, seconds } = timeComparison(files, 5);
    row(cells.get('before')!, distance, optimal ? 'yes' : 'no', seconds);
  }
}
