// `npm test` runs the usual stages, `npm test -- unit browser` those, `npm test -- usual windows` one more,
// and `npm test -- FILE` one file. Flags such as `--test-name-pattern=…` go to the test runner.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT, script } from './programs';
import { STAGES, testFilesIn, type Stage } from './stages';

interface Job {
  name: string;
  stage: Stage;
  files: string[];
}

function jobFor(name: string): Job {
  if (Object.hasOwn(STAGES, name)) return { name, stage: STAGES[name], files: testFilesIn(name) };
  const file = path.resolve(process.env.INIT_CWD ?? ROOT, name);
  const [folder] = path.relative(path.join(ROOT, 'test'), file).split(path.sep);
  if (existsSync(file) && Object.hasOwn(STAGES, folder) && testFilesIn(folder).includes(file))
    return { name, stage: STAGES[folder], files: [file] };
  throw new Error(
    `"${name}" is no test file and no stage. The stages are: ${Object.keys(STAGES).join(', ')}.`,
  );
}

script(async () => {
  const words = process.argv.slice(2);
  const flags = words.filter(word => word.startsWith('--'));
  const usual = Object.keys(STAGES).filter(name => !STAGES[name].onRequest);
  const wanted = words.flatMap(word => (word === 'usual' ? usual : flags.includes(word) ? [] : word));
  const done = new Set<unknown>();
  for (const { name, stage, files } of (wanted.length ? wanted : usual).map(jobFor)) {
    const start = Date.now();
    for (const step of stage.needs) {
      if (!done.has(step)) await step();
      done.add(step);
    }
    await stage.run(files, flags);
    console.log(`Passed: ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  }
});
