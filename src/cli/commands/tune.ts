import type { Command } from 'commander';
import { listTables, mergeTables } from '../../costs/tables/table';
import { formatInterval, withoutCopiesRow } from '../../dataset/accuracy';
import { DEFAULT_TRIALS, type Tuning } from '../../dataset/tuning';
import { COST_FILE_NAME } from '../../graph/file-names';
import { formatCost, formatShare, plural } from '../../graph/wording';
import { tuneDataSet } from '../../runtime/dataset/tune';
import { columns, printable } from '../../runtime/printable';
import { openDataSet } from '../data-set';
import { count, withSolveFlags, type SolveFlags } from '../options';
import { fileToSave, saveParameters } from '../save-costs';
import { interruption, jsonLine, print, progressOf, status, warn } from '../terminal';

interface TuneFlags extends SolveFlags {
  parameters?: string[];
  trials: number;
  neighbours: number[];
  validate?: string;
  learn?: string;
  save?: boolean;
}

const CHOSEN_ON: Record<Tuning['chosenBy'], string> = {
  validation: 'Validation graphs',
  'leave-one-out': 'Graphs searched on',
  'cross-validation': 'Cross-validation',
};
const LISTED_PAIRS = 10;

export function defineTune(program: Command): void {
  const list = (text: string): string[] => text.split(',').map(item => item.trim());
  withSolveFlags(program.command('tune'))
    .description('search cost parameters, or learn costs by label, for nearest-neighbour accuracy')
    .argument('<training>', 'a collection file, a TUDataset, or a folder with a subfolder for each class')
    .argument('[test]', 'graphs to report on (default: a third of the training graphs, kept back)')
    .option('--validate <set>', 'graphs to make the choices on (default: cross-validate the training graphs)')
    .option(
      '--learn <attribute>',
      "learn a table of costs for its labels; edge:NAME for the edges' attribute",
    )
    .option(
      '--parameters <names>',
      'which to search, with commas between (default: all; with --learn, none)',
      list,
    )
    .option('--trials <n>', 'how many settings to try at most', count, DEFAULT_TRIALS)
    .option(
      '-k, --neighbours <n,…>',
      'how many neighbours vote; of several, the best',
      text => list(text).map(count),
      [1],
    )
    .option('--save', `write the result to the cost file, or to a new ${COST_FILE_NAME}`)
    .action(runTune);
}

async function runTune(training: string, test: string | undefined, flags: TuneFlags): Promise<void> {
  const locations = [training, flags.validate, test].filter(location => location !== undefined);
  const { jobs, parts, costs, folder } = await openDataSet(locations, flags);
  // If the file cannot be saved, say so before the long search.
  if (flags.save) fileToSave(costs.source, folder);
  const repeated = parts.flat().length - new Set(parts.flat()).size;
  if (repeated)
    warn(
      `Listed in two sets: ${plural(repeated, 'graph')}. Each counts only in the later of training, validation and test.`,
    );
  const tuning = await tuneDataSet(
    jobs,
    {
      parameters: flags.parameters ?? [],
      trials: flags.trials,
      counts: flags.neighbours,
      learn: flags.learn,
      training: parts[0],
      validation: flags.validate === undefined ? undefined : parts[1],
      test: test === undefined ? undefined : parts.at(-1),
    },
    { signal: interruption(), onProgress: progressOf('steps') },
  );
  status.clear();

  const values = { ...costs.values, ...tuning.values };
  const isNew = !!tuning.tables || Object.keys(values).length > 0;
  const source = { ...costs.source, tables: mergeTables(tuning.tables) };
  const saved = flags.save && isNew && saveParameters(source, folder, values);
  if (flags.json) return print(jsonLine({ costs: costs.source.name, ...tuning }));
  const closing = saved
    ? `Saved to ${printable(saved)}\n`
    : isNew
      ? '--save writes these values to the cost file.\n'
      : 'There is nothing to save.\n';
  await print(
    [valueSection(tuning), tableSection(tuning), accuracySection(tuning), closing].filter(Boolean).join('\n'),
  );
}

function valueSection({ values, trials }: Tuning): string {
  const rows = Object.entries(values).map(([name, value]) => [name, String(value)]);
  return rows.length ? `Best of ${trials} settings\n${columns(rows)}` : '';
}

function tableSection({ tables, rounds }: Tuning): string {
  const [learnt] = listTables(tables);
  if (!learnt)
    return rounds === 0 ? 'Learning does not help: every table did worse than the costs without it.\n' : '';
  const cheapest = Object.entries(learnt.table.substitute ?? {})
    .flatMap(([label, row]) => Object.entries(row).map(([other, cost]) => ({ label, other, cost })))
    .sort((p, q) => p.cost - q.cost)
    .slice(0, LISTED_PAIRS)
    .map(({ label, other, cost }) => [`${label} ↔ ${other}`, formatCost(cost)]);
  const title = `Learnt a table for the ${learnt.element}s' ${printable(learnt.attribute)} in ${plural(rounds!, 'round')}.`;
  return `${title}${cheapest.length ? ' Its cheapest substitutions:' : ''}\n${columns(cheapest)}`;
}

function accuracySection({ searched, unseen, chosenBy }: Tuning): string {
  const tested = [unseen.before, unseen.after];
  const withoutCopies = withoutCopiesRow(unseen);
  const table = columns([
    ['Accuracy', 'Before', 'After'],
    ['k', ...tested.map(({ neighbours }) => String(neighbours))],
    [
      CHOSEN_ON[chosenBy],
      ...[searched.before, searched.after].map(({ correct, total }) => formatShare(correct, total)),
    ],
    ['Unseen graphs', ...tested.map(({ correct, total }) => formatShare(correct, total))],
    ['  95% interval', ...tested.map(formatInterval)],
    ...(withoutCopies ? [withoutCopies.with(0, `  ${withoutCopies[0]}`)] : []),
  ]);
  const open = Math.max(...tested.map(({ exact, total }) => total - exact));
  return open ? `${table}The neighbours of ${plural(open, 'unseen graph')} are not proven.\n` : table;
}
