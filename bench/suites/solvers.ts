import { formatPercent } from '../../src/graph/wording';
import { hasNetworkx, measure, tablesIn, type Choices, type Summary } from '../measure';
import { figure, startTable } from '../table';

const RATIO_TARGETS = {
  'letter-high': 20,
  grec20: 20,
  prot20: 20,
  prot30: 20,
  ilpiso25: 20,
  'aids-21-30': 80,
  'muta-41-50': 80,
  pah: 250,
};
const PAPER_TABLES =
  'letter-high letter-med letter-low grec5 grec10 grec20 prot20 prot30 ilpiso10 ilpiso25 ilpiso50 pah'.split(
    ' ',
  );
const DEFAULT_TABLES = ['letter-high', 'grec10', 'grec20', 'aids-21-30', 'pah'];

function provenOf({ proven, count, wrong }: Summary): string {
  return `${proven} of ${count}${wrong ? `, ${wrong} WRONG` : ''}`;
}

/** Methods and peers side by side. */
export function methods(choices: Choices): void {
  const present = tablesIn(choices.folder);
  const usual = DEFAULT_TABLES.filter(table => present.includes(table));
  const contenders = choices.methods ?? [
    'auto',
    'oriented',
    'blp',
    'astar',
    'jh',
    'bipartite',
    'highs-oriented',
    ...(hasNetworkx() ? ['networkx'] : []),
  ];
  const row = startTable('Table', 'Method', 'Proven', 'Geometric mean ms', 'Worst ms', 'Peak MB');
  for (const table of choices.tables ?? (usual.length ? usual : present)) {
    for (const contender of contenders) {
      const summary = measure(table, contender, { pairs: 4, timeLimit: 2, ...choices });
      if (summary.refusal) row(table, contender, summary.refusal.split(':')[0], '', '', '');
      else row(table, contender, provenOf(summary), summary.geometricMeanMs, summary.worstMs, summary.peakMb);
    }
  }
}

/** The engine against the oriented program on GLPK. */
export function ratio(choices: Choices): void {
  const row = startTable('Table', 'Pairs', '`oriented` ms', '`auto` ms', 'Ratio', 'Target');
  for (const [table, target] of Object.entries(RATIO_TARGETS)) {
    if (choices.tables && !choices.tables.includes(table)) continue;
    const [baseline, engine] = ['oriented', 'auto'].map(method => measure(table, method, choices));
    const times = baseline.geometricMeanMs / engine.geometricMeanMs;
    const verdict = `${figure(times)}×${times < target ? ' (missed)' : ''}`;
    row(table, baseline.count, baseline.geometricMeanMs, engine.geometricMeanMs, verdict, `${target}×`);
  }
}

/** How much the engine proves. */
export function reach(choices: Choices): void {
  const row = startTable(
    'Table',
    'Proven',
    'Geometric mean ms',
    'Worst ms',
    'Worst path above the best known',
    'Peak MB',
  );
  for (const table of choices.tables ?? tablesIn(choices.folder)) {
    const summary = measure(table, 'auto', { timeLimit: 30, threads: 2, cold: true, ...choices });
    row(
      table,
      provenOf(summary),
      summary.geometricMeanMs,
      summary.worstMs,
      formatPercent(summary.worstExcess),
      summary.peakMb,
    );
  }
}

/** The paper's Table 1: percent proven / mean ms of those. */
export function paper(choices: Choices): void {
  const contenders = choices.methods ?? ['blp', 'astar', 'jh', 'auto'];
  const row = startTable('Table', ...contenders);
  for (const table of choices.tables ?? PAPER_TABLES) {
    const cells = contenders.map(contender => {
      const { proven, count, meanProvenMs, refusal } = measure(table, contender, {
        pairs: 10,
        timeLimit: 5,
        ...choices,
      });
      return refusal ? 'n/a' : `${figure((100 * proven) / count)} / ${figure(meanProvenMs)}`;
    });
    row(table, ...cells);
  }
}
