// The versions of a conflicted file. Git drops them from its index when the file is staged, so they are read by hash.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import type { MergeState } from '../protocol/editing';
import { gitApi } from './commands/git-api';

async function git(file: vscode.Uri, ...words: string[]): Promise<Buffer> {
  const options = { cwd: path.dirname(file.fsPath), encoding: 'buffer', maxBuffer: Infinity } as const;
  return (await promisify(execFile)((await gitApi()).git.path, ['--literal-pathspecs', ...words], options))
    .stdout;
}

/** The file's blobs by stage: 0 when it has no conflict, and else 1 to 3 for the base, ours and theirs. */
async function blobsOf(
  file: vscode.Uri,
  listing: '--stage' | '--resolve-undo',
): Promise<(string | undefined)[]> {
  const blobs: (string | undefined)[] = [];
  const output = String(await git(file, 'ls-files', listing, '--', path.basename(file.fsPath)));
  for (const [, blob, stage] of output.matchAll(/^\d+ (\w+) (\d)\t/gm)) blobs[Number(stage)] = blob;
  return blobs;
}

/** The URIs of the base, ours and theirs, where git has them. */
export async function stagesOf(file: vscode.Uri): Promise<(string | undefined)[]> {
  const [api, blobs] = [await gitApi(), await blobsOf(file, '--stage')];
  return [1, 2, 3].map(stage => {
    const uri = api.toGitUri(file, `:${stage}`);
    const query = JSON.stringify({ ...JSON.parse(uri.query), blob: blobs[stage] });
    return blobs[stage] && uri.with({ query }).toString();
  });
}

function blobIn(uri: vscode.Uri): string | undefined {
  return uri.scheme === 'git' ? /"blob":"([\da-f]+)"/.exec(uri.query)?.[1] : undefined;
}

/** Nothing for a URI that `stagesOf` did not make. */
export async function readStage(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  const blob = blobIn(uri);
  return blob === undefined ? blob : git(uri.with({ scheme: 'file' }), 'cat-file', 'blob', blob);
}

/** What has become of the conflict between these two versions. */
export async function stateOf(merge: { file: string; ours: string; theirs: string }): Promise<MergeState> {
  const [file, ...sides] = [merge.file, merge.ours, merge.theirs].map(uri => vscode.Uri.parse(uri));
  const [ours, theirs] = sides.map(blobIn);
  const [staged, undone] = await Promise.all([blobsOf(file, '--stage'), blobsOf(file, '--resolve-undo')]);
  const isThis = (blobs: typeof staged): boolean =>
    !!blobs[2] && (!ours || (blobs[2] === ours && blobs[3] === theirs));
  if (isThis(staged)) return 'conflicted';
  // An aborted merge leaves our version, and an aborted rebase theirs.
  if (!isThis(undone) && [ours, theirs, undefined].includes(staged[0])) return 'abandoned';
  const name = path.basename(file.fsPath);
  if ((await git(file, 'ls-files', '--modified', '--', name)).length) return 'changedSinceStaged';
  // git grep fails when it finds nothing.
  return git(file, 'grep', '--cached', '--quiet', '--extended-regexp', '^<{7,} ', '--', name).then(
    () => 'stagedWithMarkers',
    () => 'resolved',
  );
}
