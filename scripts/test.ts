import { readdirSync } from 'node:fs';
import path from 'node:path';
import { runHostTests } from './editor/host-tests';
import { installTools } from './editor/tools';
import { ROOT, run, script } from './programs';

function runNodeTests(...folders: string[]): void {
  const files = folders.flatMap(folder =>
    readdirSync(path.join(ROOT, 'test', folder)).flatMap(name =>
      name.endsWith('.test.ts') ? `test/${folder}/${name}` : [],
    ),
  );
  run(process.execPath, [
    '--import',
    'tsx',
    '--test',
    '--test-reporter=spec',
    '--test-concurrency=2',
    ...files,
  ]);
}

/** `npm test -- unit browser` runs only those. */
const STAGES: Record<string, () => Promise<void> | void> = {
  lint: () => run('npm', ['run', 'lint']),
  types: () => run('npm', ['run', 'typecheck']),
  editor: runHostTests,
  workbench: () => runNodeTests('workbench'),
  browser: () => runNodeTests('browser'),
  unit: () => runNodeTests('unit', 'process'),
};

script(async () => {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
  const unknown = wanted.find(name => !(name in STAGES));
  if (unknown)
    throw new Error(`There is no stage "${unknown}". The stages are: ${Object.keys(STAGES).join(', ')}.`);
  run('npm', ['run', '--silent', 'package']);
  installTools();
  for (const name of wanted) await STAGES[name]();
});
