// Installs the dependencies unless they are there and current. It runs before any of them exists.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @type {(file: string) => number} */
const changedAt = file => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  process.exitCode =
    spawnSync('npm ci --include=dev --no-audit --no-fund', { shell: true, stdio: 'inherit' }).status ?? 1;
}
