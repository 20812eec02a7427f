// Saves V8's bytecode for the command line. It holds what has been run, so a few examples are compared first.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';

export const CODE_CACHE = 'dist/node/commands.cache';

const EXAMPLES = ['services', 'pipeline'];
const SAVE = `
  const { script, stamp } = require(process.argv[1]);
  process.on('exit', () =>
    require('node:fs').writeFileSync('${CODE_CACHE}', Buffer.concat([stamp, script.createCachedData()])));`;

export function writeCodeCache() {
  for (const example of EXAMPLES) {
    const folder = path.join('examples', example);
    const files = ['before', 'after'].map(side =>
      path.join(folder, String(readdirSync(folder).find(name => name.startsWith(side)))),
    );
    execFileSync(process.execPath, [
      '-e',
      SAVE,
      path.resolve('dist/node/cli.js'),
      ...files,
      '--costs',
      'fitted',
    ]);
  }
}
