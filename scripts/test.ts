// `npm test` runs the usual stages. `npm test -- unit browser` runs those, `npm test -- FILE` one file,
// and flags such as `--test-name-pattern=…` go to Node's test runner.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { ROOT, run, script } from './programs';
import { STAGES, type Stage } from './stages';

interface Job {
  name: string;
  stage: Stage;
  files: string[];
}

function testFilesIn(folder: string): string[] {
  if (!existsSync(path.join(ROOT, 'test', folder))) return [];
  return readdirSync(path.join(ROOT, 'test', folder)).flatMap(name =>
    name.endsWith('.test.ts') ? `test/${folder}/${name}` : [],
  );
}

function jobFor(word: string): Job {
  if (Object.hasOwn(STAGES, word)) return { name: word, stage: STAGES[word], files: testFilesIn(word) };
  const file = path.resolve(process.env.INIT_CWD ?? ROOT, word);
  const [folder] = path.relative(path.join(ROOT, 'test'), file).split(path.sep);
  if (file.endsWith('.test.ts') && existsSync(file) && Object.hasOwn(STAGES, folder))
    return { name: word, stage: STAGES[folder], files: [file] };
  throw new Error(
    `"${word}" is no test file and no stage. The stages are: ${Object.keys(STAGES).join(', ')}.`,
  );
}

script(async () => {
  const words = process.argv.slice(2);
  const flags = words.filter(word => word.startsWith('--'));
  const wanted = words.filter(word => !flags.includes(word));
  const jobs = (wanted.length ? wanted : Object.keys(STAGES)).map(jobFor);
  const done = new Set<unknown>();
  for (const { name, stage, files } of jobs) {
    const start = Date.now();
    for (const step of stage.needs) {
      if (!done.has(step)) await step();
      done.add(step);
    }
    if (stage.run) await stage.run();
    else
      run(process.execPath, [
        ...['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=2'],
        ...flags,
        ...files,
      ]);
    console.log(`Passed: ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  }
});
