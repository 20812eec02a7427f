import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { formatInterval } from '../../src/dataset/accuracy';
import type { Tuning } from '../../src/dataset/tuning';
import { naturalOrder } from '../../src/graph/text';
import { formatPercent } from '../../src/graph/wording';
import { bundlePath } from '../../src/runtime/bundles';
import { listMembers, type Member } from '../../src/runtime/dataset/members';
import { diskFiles } from '../../src/runtime/files';
import { seededRandom } from '../../src/solver/numbers/hash';
import { scratch, timeCommand } from '../command-line';
import type { Choices } from '../measure';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

interface LearningSet {
  /** Under `data/`: one location that is split here, or the published training and test sets. */
  locations: string[];
  costs: string;
  /** Without it the parameters are searched. */
  learn?: string;
  /** The most graphs for training, for validation and for the test. They keep a run to about a minute. */
  sizes: [number, number, number];
}

const SETS: Record<string, LearningSet> = {
  Letter: {
    locations: ['letter/high/train.cxl', 'letter/high/test.cxl'],
    costs: 'letter-high',
    sizes: [500, 250, 750],
  },
  GREC: { locations: ['grec/collection.xml'], costs: 'grec', learn: 'type', sizes: [110, 110, 330] },
  Protein: {
    locations: ['protein/train.cxl', 'protein/test.cxl'],
    costs: 'protein',
    learn: 'type',
    sizes: [36, 18, 60],
  },
  AIDS: { locations: ['aids'], costs: 'molecule', learn: 'chem', sizes: [60, 30, 100] },
  Mutagenicity: { locations: ['muta'], costs: 'muta', learn: 'chem', sizes: [50, 25, 100] },
  MUTAG: { locations: ['collections/MUTAG'], costs: 'unit', learn: 'label', sizes: [80, 40, 68] },
};

/** Test accuracy before and after `tune`, with k chosen on a validation set. `--tables` picks sets by name. */
export async function learning({ tables = Object.keys(SETS), timeLimit = 0.02 }: Choices): Promise<void> {
  const row = startTable(
    'Set',
    'Fitted',
    'Training, validation, test',
    'Before',
    'After',
    'Its 95% interval',
    'Unproven',
    'Seconds',
  );
  for (const name of tables) {
    const { locations, costs, learn, sizes } = SETS[name];
    const [own, tests] = await Promise.all(
      locations.map(location => shuffled(path.join(sharedFolder, 'data', location))),
    );
    if (!own.length) {
      row(name, `Skipped: data/${locations[0]} has no classes`, '', '', '', '', '', '');
      continue;
    }
    const parts = sizes.map((size, at) => (at === 2 && tests ? tests : own).splice(0, size));
    const [training, validation, test] = parts.map((members, at) =>
      collectionOf(members, `${name}-${at}.cxl`),
    );
    const { stdout, seconds } = timeCommand(
      ...['tune', training, test, '--validate', validation, '-k', '1,3,5', '--costs', costs, '--json'],
      ...['--time-limit', String(timeLimit), '--threads', '2', ...(learn ? ['--learn', learn] : [])],
    );
    const { unseen, tables: learnt } = JSON.parse(stdout) as Tuning;
    const { before, after } = unseen;
    row(
      name,
      learn ? `\`${learn}\`${learnt ? '' : ', not kept'}` : 'Parameters',
      parts.map(({ length }) => length).join(', '),
      ...[before, after].map(
        ({ correct, total, neighbours }) => `${formatPercent(correct / total)}, k = ${neighbours}`,
      ),
      formatInterval(after),
      after.total - after.exact,
      seconds,
    );
  }
}

/** The graphs that have a class, in a seeded order whose every stretch has its share of each class. */
async function shuffled(location: string): Promise<Member[]> {
  const { members } = existsSync(location) ? await listMembers(diskFiles, location) : { members: [] };
  const random = seededRandom(1);
  const labels = [...new Set(members.flatMap(({ label }) => label ?? []))].sort(naturalOrder);
  return labels
    .flatMap(label =>
      members
        .filter(member => member.label === label)
        .map(member => ({ member, place: random() }))
        .sort((p, q) => p.place - q.place)
        .map(({ member }, at, { length }) => ({ member, place: (at + 0.5) / length })),
    )
    .sort((p, q) => p.place - q.place)
    .map(({ member }) => member);
}

function collectionOf(members: Member[], name: string): string {
  const escaped = (text: string): string => text.replace(/[&<"]/g, mark => `&#${mark.charCodeAt(0)};`);
  const entries = members.map(
    ({ file, graphId, label }) =>
      `<graph file="${escaped(graphId ? `${file}#${graphId}` : file)}" class="${escaped(label!)}"/>`,
  );
  const file = path.join(scratch, name);
  writeFileSync(file, `<graphs>${entries.join('\n')}</graphs>`);
  return file;
}

/** Whole runs of `audit`. */
export function audit(): void {
  const row = startTable('Set', 'Checks', 'Groups of duplicates', 'Seconds', 'Peak MB', 'Target s');
  for (const [set, checks, target] of [
    ['aids.txt.gz', 'duplicates', 20],
    ['MUTAG', 'all', ''],
  ] as const) {
    const location = path.join(sharedFolder, 'data/collections', set);
    const { stdout, seconds, peakMb } = timeCommand(
      'audit',
      location,
      '--checks',
      checks,
      '--no-cache',
      '--json',
    );
    row(set, checks, JSON.parse(stdout).duplicates.length, seconds, peakMb, target);
  }
}

/** A whole run of `batch --stream` on random graphs of six nodes. */
export function stream({ pairs = 1000 }: Choices): void {
  const random = seededRandom(1);
  const ids = [...Array(6).keys()];
  const graph = (): object => ({
    nodes: ids.map(id => ({ id, label: 'ABC'[Math.floor(3 * random())] })),
    links: ids.flatMap(source =>
      ids.filter(target => target > source && random() < 0.4).map(target => ({ source, target })),
    ),
  });
  const input = Array.from({ length: pairs }, () => JSON.stringify({ a: graph(), b: graph() })).join('\n');
  const startedAt = performance.now();
  const output = execFileSync(process.execPath, [bundlePath('node/cli.js'), 'batch', '--stream'], {
    input,
    maxBuffer: 2 ** 30,
    encoding: 'utf8',
  });
  const seconds = (performance.now() - startedAt) / 1000;
  startTable('Pairs answered', 'Seconds', 'Target s for 1,000')(output.trim().split('\n').length, seconds, 3);
}
