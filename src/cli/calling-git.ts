// The flags of the git process that started us. Git passes none of them to a diff driver.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** A shell, and perhaps npx or a wrapper script, stand between git and us. */
const MAX_ANCESTORS = 8;

/** Git sets this for a diff driver and for a difftool. */
export const isUnderGitDiff = (): boolean => !!process.env.GIT_DIFF_PATH_TOTAL;

/** Whether that git colours its own output. */
export function gitUsesColour(): boolean {
  const flag = gitFlags()?.findLast(word => /^--(no-color|color(=\w+)?)$/.test(word));
  const isPaged = process.env.GIT_PAGER_IN_USE === 'true';
  const canShow = process.stdout.isTTY || (isPaged && gitConfig('--bool', 'color.pager') !== 'false');
  if (flag) return flag === '--color=auto' ? canShow : !/no-color|never/.test(flag);
  return gitConfig('--get-colorbool', 'color.diff', String(canShow)) === 'true';
}

/** Those of that git's flags that say how to compare text. */
export function gitDiffFlags(): string[] {
  const shaping =
    /^(-U\d+|-[wbWa]|--(unified=\d+|ignore-(all-space|space-change|space-at-eol|cr-at-eol|blank-lines)|word-diff(=\w+)?|patience|histogram|minimal|text))$/;
  return gitFlags()?.filter(word => shaping.test(word)) ?? [];
}

/** The path from the work tree's root of a file that git calls `name`, which `--relative` shortens. */
export function pathInWorkTree(name: string): string {
  const inCurrentFolder = path.join(process.env.GIT_PREFIX ?? '', name);
  const flags = gitFlags();
  if (!flags) return !existsSync(name) && existsSync(inCurrentFolder) ? inCurrentFolder : name;
  const flag = flags.findLast(word => /^--(no-relative$|relative($|=))/.test(word));
  if (flag?.includes('=')) return path.join(flag.slice('--relative='.length), name);
  const isRelative = flag ? flag === '--relative' : gitConfig('--bool', 'diff.relative') === 'true';
  return isRelative ? inCurrentFolder : name;
}

function gitConfig(...words: string[]): string | undefined {
  // Under a pager `GIT_PAGER_IN_USE` is true, and git would then answer that any output shows colour.
  const env = { ...process.env, GIT_PAGER_IN_USE: 'false' };
  return spawnSync('git', ['config', ...words], { env, encoding: 'utf8' }).stdout?.trim();
}

/** The nearest git among our ancestors has them. Nothing where the system does not show them, as on Windows. */
function gitFlags(): string[] | undefined {
  let ancestor = processWith(process.ppid);
  for (let depth = 0; ancestor && depth < MAX_ANCESTORS; depth++) {
    const { words, parent } = ancestor;
    if (/^git(-(diff|log|show)[\w-]*)?$/.test(path.basename(words[0])))
      return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
    ancestor = processWith(parent);
  }
  return undefined;
}

function processWith(id: number): { words: string[]; parent: number } | undefined {
  if (process.platform === 'win32') return undefined;
  try {
    const parent = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]);
    return { parent, words: readFileSync(`/proc/${id}/cmdline`, 'utf8').split('\0') };
  } catch {
    // macOS has no /proc.
    const { stdout } = spawnSync('ps', ['-ww', '-o', 'ppid=', '-o', 'args=', '-p', String(id)], {
      encoding: 'utf8',
    });
    const [parent, ...words] = stdout?.trim().split(/\s+/) ?? [];
    return words.length ? { parent: Number(parent), words } : undefined;
  }
}
