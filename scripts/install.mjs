// Installs the dependencies unless they are there and current. It runs before any of them exists.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @type {(file: string) => any} */
const read = file => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

// Versions are compared, not dates: git touches the lock file at every change of branch.
const current = Object.entries(read('package-lock.json').packages).every(
  ([folder, { version, optional }]) =>
    optional || !folder || read(`${folder}/package.json`).version === version,
);

// A global install from git hands `--global` down and brings no dependencies. The flags undo that, and keep
// `prepare`, which calls this script, from being called in turn.
const INSTALL = 'npm ci --include=dev --global=false --ignore-scripts --no-audit --no-fund';

if (!current) process.exitCode = spawnSync(INSTALL, { shell: true, stdio: 'inherit' }).status ?? 1;
