import { spawnSync } from 'node:child_process';
import { InputError } from '../graph/diagnostic';
import { printable } from '../runtime/printable';
import { gitDiffFlags, gitUsesColour } from './calling-git';

/** Git's own diff of the text, from the arguments that it gave a diff driver. */
export function plainDiff(given: string[]): Buffer {
  const [oldPath, oldFile, , oldMode, newFile, , newMode, newPath = oldPath] = given;
  const colour = gitUsesColour() ? 'always' : 'never';
  const { stdout, error } = spawnSync(
    'git',
    [
      '--no-pager',
      'diff',
      '--no-index',
      '--no-ext-diff',
      `--color=${colour}`,
      ...gitDiffFlags(),
      '--',
      oldFile,
      newFile,
    ],
    { maxBuffer: Infinity },
  );
  if (error) throw new InputError({ cause: `Cannot run git diff: ${error.message}` });
  // Its header names the temporary files, so only the hunks are kept.
  const text = stdout.toString('latin1');
  const start = text.search(/^(\p{Cc}\[[\d;]*m)?@@ /mu);
  const [before, after] = [`a/${oldPath}`, `b/${newPath}`].map(printable);
  const [from, to] = [oldMode === '.' ? '/dev/null' : before, newMode === '.' ? '/dev/null' : after];
  const header = [
    `diff --git ${before} ${after}`,
    ...(oldMode === '.'
      ? [`new file mode ${newMode}`]
      : newMode === '.'
        ? [`deleted file mode ${oldMode}`]
        : []),
    ...(oldMode !== newMode && ![oldMode, newMode].includes('.')
      ? [`old mode ${oldMode}`, `new mode ${newMode}`]
      : []),
    ...(oldPath === newPath ? [] : [`rename from ${printable(oldPath)}`, `rename to ${printable(newPath)}`]),
    ...(start >= 0
      ? [`--- ${from}`, `+++ ${to}`]
      : /^Binary /m.test(text)
        ? [`Binary files ${from} and ${to} differ`]
        : []),
  ];
  return Buffer.concat([
    Buffer.from(`${header.join('\n')}\n`),
    stdout.subarray(start < 0 ? stdout.length : start),
  ]);
}
