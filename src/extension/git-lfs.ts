import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type * as vscode from 'vscode';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { gitApi } from './commands/git-api';

const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/[^]*^size (\d+)/m;
const MAX_POINTER_LENGTH = 1024;
const PATIENCE_MS = 120_000;

/** VS Code's Git extension hands over a file in Git LFS as its pointer. Any other content stays as it is. */
export async function outOfLfs(stored: Uint8Array, uri: vscode.Uri): Promise<Uint8Array> {
  const pointer = stored.length <= MAX_POINTER_LENGTH && POINTER.exec(Buffer.from(stored).toString());
  if (!pointer) return stored;
  if (Number(pointer[1]) > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const api = await gitApi();
  const cwd = api.getRepository(uri)?.rootUri.fsPath;
  if (!cwd) return stored;
  // As in a checkout, this downloads what the repository lacks. There is no terminal to ask for a password.
  const smudging = promisify(execFile)(api.git.path, ['lfs', 'smudge'], {
    cwd,
    env: { ...process.env, GIT_TERMINAL_PROMPT: '0' },
    encoding: 'buffer',
    maxBuffer: MAX_FILE_BYTES,
    timeout: PATIENCE_MS,
  });
  smudging.child.stdin?.on('error', () => undefined).end(stored);
  try {
    return (await smudging).stdout;
  } catch (cause) {
    throw new Error('This version is in Git LFS, and git-lfs is not installed or could not fetch it.', {
      cause,
    });
  }
}
