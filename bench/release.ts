import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../scripts/programs';
import { scratch } from './command-line';

export const LAST_RELEASE = '209590d';

/** The folder of an earlier commit, built from this repository's history with today's packages. */
export function buildRelease(commit: string): string {
  const folder = path.join(scratch, commit);
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['esbuild.mjs'], { cwd: folder });
  return folder;
}
