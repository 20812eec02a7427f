// The stages of `npm test`, each with the set-up that it needs. Tools are loaded late, so that a cheap stage starts fast.
import { run } from './programs';

type Step = () => Promise<void> | void;

export interface Stage {
  /** Each is done once in a run, however many stages need it. */
  needs: Step[];
  /** Without it, the stage runs the `*.test.ts` files in the folder of its name. */
  run?: Step;
}

const npmRun =
  (name: string): Step =>
  () =>
    run('npm', ['run', '--silent', name]);

const kernel: Step = () => run(process.execPath, ['scripts/build-kernel.mjs']);
const bundles: Step = () => run(process.execPath, ['esbuild.mjs']);
const vsix = npmRun('package');
const browser: Step = async () => (await import('./editor/tools')).installBrowser();
const editor: Step = async () => (await import('./editor/tools')).installTools();

export const STAGES: Record<string, Stage> = {
  lint: { needs: [], run: npmRun('lint') },
  types: { needs: [], run: npmRun('typecheck') },
  unit: { needs: [kernel] },
  process: { needs: [bundles] },
  browser: { needs: [bundles, browser] },
  package: { needs: [vsix] },
  editor: { needs: [bundles, editor], run: async () => (await import('./editor/host-tests')).runHostTests() },
  workbench: { needs: [vsix, editor] },
};
