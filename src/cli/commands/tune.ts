import type { Command } from 'commander';
import { COST_FILE_NAME } from '../../graph/file-names';
import { DEFAULT_TRIALS } from '../../dataset/tuning';
import { formatShare } from '../../graph/wording';
import { openDataSet } from '../data-set';
import { count, withSolveFlags, type SolveFlags } from '../options';
import { fileToSave, saveParameters } from '../save-costs';
import { columns, interruption, print, printable, progressOf, status } from '../terminal';

interface TuneFlags extends SolveFlags {
  parameters?: string[];
  trials: number;
  neighbours: number;
  save?: boolean;
}

export function defineTune(program: Command): void {
  withSolveFlags(program.command('tune'))
    .description('search cost parameters for nearest-neighbour accuracy')
    .argument('<training>', 'a collection file, a TUDataset, or a folder with a subfolder for each class')
    .argument('[test]', 'graphs to report on (default: a third of the training graphs, kept back)')
    .option('--parameters <names>', 'which to search, with commas between (default: all)', text =>
      text.split(',').map(name => name.trim()),
    )
    .option('--trials <n>', 'how many settings to try at most', count, DEFAULT_TRIALS)
    .option('-k, --neighbours <n>', 'how many neighbours vote', count, 1)
    .option('--save', `write the best values to the cost file, or to a new ${COST_FILE_NAME}`)
    .action(runTune);
}

async function runTune(training: string, test: string | undefined, flags: TuneFlags): Promise<void> {
  const { jobs, parts, costs, folder } = await openDataSet(
    test === undefined ? [training] : [training, test],
    flags,
    2,
  );
  // A refusal is better before the search than after it.
  if (flags.save) fileToSave(costs.source, folder);
  const plan = { parameters: flags.parameters ?? [], trials: flags.trials, count: flags.neighbours };
  const tuning = await jobs.tune(
    { ...plan, training: parts[0], test: parts[1] },
    { signal: interruption(), onProgress: progressOf('trials') },
  );
  status.clear();

  const shares = ({ before, after }: typeof tuning.unseen): string[] =>
    [before, after].map(({ correct, total }) => formatShare(correct, total));
  const table = columns([
    ['Accuracy', 'Before', 'After'],
    ['Graphs searched on', ...shares(tuning.searched)],
    ['Unseen graphs', ...shares(tuning.unseen)],
  ]);
  const values = columns(Object.entries(tuning.values).map(([name, value]) => [name, String(value)]));
  const saved = flags.save && saveParameters(costs.source, folder, { ...costs.values, ...tuning.values });
  await print(
    flags.json
      ? `${JSON.stringify({ costs: costs.source.name, ...tuning })}\n`
      : `Best of ${tuning.trials} settings\n${values}\n${table}`,
  );
  if (!flags.json)
    await print(
      saved ? `\nSaved to ${printable(saved)}\n` : '\n--save writes these values to the cost file.\n',
    );
}
