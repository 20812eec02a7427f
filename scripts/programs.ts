import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '..');

export function findOnPath(name: string): string | undefined {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.flatMap(folder => endings.map(ending => path.join(folder, name + ending))).find(existsSync);
}

/** Runs a program in the project's folder, and says whether it succeeded. */
export function succeeds(program: string, given: string[], options: SpawnSyncOptions = {}): boolean {
  const file = path.isAbsolute(program) ? program : (findOnPath(program) ?? program);
  // Windows runs a .cmd file only through its shell.
  const shell = file.endsWith('.cmd');
  const [command, ...words] = [file, ...given].map(word => (shell ? `"${word}"` : word));
  return spawnSync(command, words, { cwd: ROOT, stdio: 'inherit', shell, ...options }).status === 0;
}

export function run(program: string, given: string[], options?: SpawnSyncOptions): void {
  if (!succeeds(program, given, options)) throw new Error(`This failed: ${[program, ...given].join(' ')}`);
}

/** Ends a script that fails with its message alone. */
export function script(main: () => Promise<void> | void): void {
  Promise.resolve()
    .then(main)
    .catch((error: Error) => {
      console.error(error.message);
      process.exit(1);
    });
}
