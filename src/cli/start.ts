#!/usr/bin/env node
// Runs the command line from the bytecode that the build saved. Compiling it would take longer than a small comparison.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const filename = path.join(__dirname, 'commands.js');
const cache = path.join(__dirname, 'commands.cache');

/**
 * The first line of the cache, which says what Node wrote it. V8 checks only its own version, and crashes on the
 * bytecode of another build: Node 20 on Windows does on that of Node 20 on Linux.
 */
export const stamp = Buffer.from(
  `${process.version} ${process.platform} ${process.arch} ${statSync(process.execPath, { throwIfNoEntry: false })?.size}\n`,
);

function savedBytecode(): Buffer | undefined {
  try {
    const saved = readFileSync(cache);
    return saved.subarray(0, stamp.length).equals(stamp) ? saved.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

export const script = new Script(
  `(function (require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`,
  { filename, cachedData: savedBytecode() },
);

(script.runInThisContext() as (...given: unknown[]) => void)(require, filename, __dirname);
