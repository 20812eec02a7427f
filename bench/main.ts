import { Argument, Command } from 'commander';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { script } from '../scripts/programs';
import type { Choices } from './measure';
import { sharedFolder } from './reference';
import { dataSets } from './suites/data-sets';
import { diagrams } from './suites/diagrams';
import { editor, firstPicture } from './suites/editor';
import { growth } from './suites/growth';
import { kernel } from './suites/kernel';
import { large, revisions, strangers, unnamed } from './suites/large';
import { audit, learning, stream } from './suites/learning';
import { mergeGrowth, merges } from './suites/merges';
import { networks, paths } from './suites/paths';
import { byGroups, picture, pictureInEditor } from './suites/picture';
import { reading } from './suites/reading';
import { history, review } from './suites/review';
import { rivals } from './suites/rivals';
import { search } from './suites/search';
import { methods, paper, ratio, reach } from './suites/solvers';
import { named, story } from './suites/story';
import { strategies } from './suites/strategies';
import { tuning } from './suites/tuning';
import { wholeRuns } from './suites/whole-runs';

const SUITES = {
  methods,
  paper,
  ratio,
  reach,
  rivals,
  paths,
  networks,
  kernel,
  strategies,
  'data-sets': dataSets,
  search,
  learning,
  audit,
  stream,
  large,
  unnamed,
  strangers,
  revisions,
  story,
  diagrams,
  named,
  review,
  history,
  reading,
  'whole-runs': wholeRuns,
  growth,
  picture,
  'picture-in-editor': pictureInEditor,
  'by-groups': byGroups,
  editor,
  'first-picture': firstPicture,
  tuning,
  merges,
  'merge-growth': mergeGrowth,
};

const list = (text: string): string[] => text.split(',');

const program = new Command('npm run bench --')
  .addArgument(new Argument('[suite]').choices(Object.keys(SUITES)).default('methods'))
  .option(
    '--folder <folder>',
    'of tables with the columns a, b, costs and distance',
    path.join(sharedFolder, 'reference'),
  )
  .option('--tables <names>', 'with commas between', list)
  .option('--methods <names>', 'methods, highs-blp, highs-oriented, highs-jh or networkx', list)
  .option('--pairs <n>', 'the first so many of each table; for large, the seeds', Number)
  .option('--time-limit <seconds>', 'for each pair', Number)
  .option('--threads <n>', 'for auto', Number)
  .option('--without <strategies>', 'that auto is not to use; for strategies, those to try without', list)
  .option('--seed <n>', 'for the generated pairs of rivals, paths and networks', Number)
  .option('--bmao <program>', 'for rivals: the program of LijunChang/Graph_Edit_Distance')
  .option('--bbb <program>', 'for rivals: the pair program of SNUCSE-CTA/GSSBBB')
  .option(
    '--release <folder>',
    'for rivals, whole-runs and first-picture: a built checkout of the release to race; else it is built from git',
  )
  .option('--cold', 'time from the first pair of a new process, with no warm-up')
  .parse();

script(async () => {
  // With this variable every Node process starts 100 ms later.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const choices = program.opts<Choices>();
  const suite = program.processedArgs[0] as keyof typeof SUITES;
  if (suite !== 'reading' && !existsSync(choices.folder))
    return console.log(`Skipped: there is no ${choices.folder}. Set GRAPH_DIFF_DATA, or give --folder.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  await SUITES[suite](choices);
});
