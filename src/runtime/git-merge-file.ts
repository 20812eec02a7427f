import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { mergeLines, type LineMerge } from '../merge/text-merge';

/** The status of `git merge-file` counts conflicts up to this. Any other means that there is no result. */
export const MAX_CONFLICT_STATUS = 127;

/** Git's own merge of the lines, so that a result which git would give is the same to the byte. */
export const mergeAsGit: LineMerge = (base, ours, theirs) => {
  let folder: string | undefined;
  try {
    const cwd = (folder = mkdtempSync(path.join(tmpdir(), 'graph-diff-merge-')));
    const texts = { ours, base, theirs };
    for (const [name, text] of Object.entries(texts)) writeFileSync(path.join(cwd, name), text);
    // A driver inherits the repository's place, which is no longer right in another folder.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|PREFIX)$/.test(name)),
    );
    const { status, stdout } = spawnSync('git', ['merge-file', '--stdout', ...Object.keys(texts)], {
      cwd,
      env,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== null && status <= MAX_CONFLICT_STATUS) return status ? undefined : stdout;
  } catch {
    // With no folder to write in, as with no git, our own merge of the lines does the job.
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
  return mergeLines(base, ours, theirs);
};
