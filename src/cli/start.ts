#!/usr/bin/env node
// Runs the command line from the bytecode that the build saved. Compiling it would take longer than a small comparison.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const filename = path.join(__dirname, 'commands.js');
const cache = path.join(__dirname, 'commands.cache');

/** Another version of Node refuses the bytecode, and compiles the text. */
export const script = new Script(
  `(function (require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`,
  { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined },
);

(script.runInThisContext() as (...given: unknown[]) => void)(require, filename, __dirname);
