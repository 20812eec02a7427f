import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { bundlePath } from '../src/runtime/bundles';
import { sharedFolder } from './reference';

export const scratch = mkdtempSync(path.join(tmpdir(), 'graph-diff-bench-'));
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

interface Run {
  stdout: string;
  seconds: number;
  peakMb: number;
}

/** Runs the built command line as a whole process. */
export function timeCommand(...words: string[]): Run {
  return timeNode(bundlePath('node/cli.js'), ...words);
}

export function timeNode(...words: string[]): Run {
  const startedAt = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(stderr);
  return {
    stdout,
    seconds: (performance.now() - startedAt) / 1000,
    peakMb: Number(stderr.trim().split('\n').pop()) / 1024,
  };
}

/** Two revisions of a generated graph, and what their planted edits cost under `unit`. */
export function makeRevision(
  nodes: number,
  edits: number,
  seed: number,
  flavour: string,
): { files: string[]; planted: number } {
  const base = path.join(scratch, 'revision');
  const planted = Number(
    execFileSync(process.execPath, [
      path.join(sharedFolder, 'tools/make-revision.mjs'),
      base,
      ...[nodes, edits, seed].map(String),
      flavour,
    ]),
  );
  return { files: [`${base}.before.gxl`, `${base}.after.gxl`], planted };
}
