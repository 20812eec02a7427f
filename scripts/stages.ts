// The stages of `npm test`, each with the set-up that it needs. Tools are loaded late, so that a cheap stage
// starts fast.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT, run } from './programs';
import { installPackages } from './system-packages';

type Step = () => Promise<void> | void;

export interface Stage {
  /** Each is done once in a run, however many stages need it. */
  needs: Step[];
  /** `files` are those in the folder of the stage's name, or the one that was asked for. */
  run(files: string[], flags: string[]): Promise<void> | void;
  /** Left out of a plain `npm test`. */
  onRequest?: boolean;
}

export function testFilesIn(name: string): string[] {
  const folder = path.join(ROOT, 'test', name);
  const files = existsSync(folder) ? readdirSync(folder).map(file => path.join(folder, file)) : [];
  // Node's runner cannot run the files for the extension host, so they do not have its ending.
  return name === 'editor'
    ? files.filter(file => file.endsWith('.ts') && /^\s*(describe|it)\(/m.test(readFileSync(file, 'utf8')))
    : files.filter(file => file.endsWith('.test.ts'));
}

const npmRun =
  (name: string): Step =>
  () =>
    run('npm', ['run', '--silent', name]);

const kernel: Step = () => run(process.execPath, ['scripts/build-kernel.mjs']);
const bundles: Step = () => run(process.execPath, ['esbuild.mjs']);
const vsix = npmRun('package');
const gitLfs: Step = () => installPackages({ git: 'git', 'git-lfs': 'git-lfs' });
const parallel: Step = () => installPackages({ parallel: 'parallel' });
const slurm: Step = () =>
  installPackages({ slurmctld: 'slurmctld', slurmd: 'slurmd', sbatch: 'slurm-client', munged: 'munge' });
const browser: Step = async () => (await import('./editor/tools')).installBrowser();
const editor: Step = async () => (await import('./editor/tools')).installTools();
const wine: Step = async () => (await import('./wine')).installWine();

function inNode(files: string[], flags: string[]): void {
  const runner = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=2'];
  run(process.execPath, [
    ...runner,
    ...flags,
    ...files.map(file => path.relative(ROOT, file).replaceAll('\\', '/')),
  ]);
}

async function inExtensionHost(files: string[], flags: string[]): Promise<void> {
  const pattern = flags.map(flag => /^--test-name-pattern=(.*)/.exec(flag)?.[1]).find(Boolean);
  await (await import('./editor/host-tests')).runHostTests(files, pattern);
}

/** The workbench tests that rest most on VS Code's own menus, lenses and trees. The others would cost CI two minutes. */
const REPEATED_IN_NEWEST = ['installed', 'merge', 'review'];

async function inNewestVsCode(_: string[], flags: string[]): Promise<void> {
  const { GRAPH_DIFF_VSCODE: chosen = '' } = process.env;
  process.env.GRAPH_DIFF_VSCODE = 'newest';
  await editor();
  await inExtensionHost(testFilesIn('editor'), flags);
  inNode(
    REPEATED_IN_NEWEST.map(name => path.join(ROOT, 'test/workbench', `${name}.test.ts`)),
    flags,
  );
  process.env.GRAPH_DIFF_VSCODE = chosen;
}

export const STAGES: Record<string, Stage> = {
  lint: { needs: [], run: npmRun('lint') },
  types: { needs: [], run: npmRun('typecheck') },
  unit: { needs: [kernel], run: inNode },
  process: { needs: [bundles, gitLfs, parallel], run: inNode },
  browser: { needs: [bundles, browser], run: inNode },
  package: { needs: [vsix], run: inNode },
  editor: { needs: [bundles, gitLfs, editor], run: inExtensionHost },
  workbench: { needs: [vsix, editor], run: inNode },
  newest: { needs: [vsix, gitLfs], run: inNewestVsCode, onRequest: true },
  windows: { needs: [bundles, wine], run: inNode, onRequest: true },
  slurm: { needs: [bundles, slurm], run: inNode, onRequest: true },
};
