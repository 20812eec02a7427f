// Builds with source maps whenever a file under src/ changes. .vscode/tasks.json waits for the lines printed here.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Polling works on network drives and under WSL too, where changes are not always reported. */
const LOOK_EVERY_MS = 400;

const stateOfSources = () =>
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter(name => /\.(tsx?|css|json|svg)$/.test(name))
    .map(name => name + statSync(path.join('src', name), { throwIfNoEntry: false })?.mtimeMs)
    .join();

for (let built; ; await sleep(LOOK_EVERY_MS)) {
  const state = stateOfSources();
  if (state === built) continue;
  built = state;
  console.log('Building');
  const { status } = spawnSync(process.execPath, ['esbuild.mjs', '--debug'], { stdio: 'inherit' });
  console.log(status === 0 ? 'Built' : 'The build failed');
}
