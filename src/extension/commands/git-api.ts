import * as vscode from 'vscode';

// The part of the built-in Git extension's API, version 1, that the commands use.

export interface Change {
  uri: vscode.Uri;
  originalUri: vscode.Uri;
}

export interface Repository {
  rootUri: vscode.Uri;
  state: {
    HEAD?: { commit?: string; name?: string };
    indexChanges: Change[];
    mergeChanges: Change[];
    onDidChange: vscode.Event<void>;
  };
  status(): Promise<void>;
  add(paths: string[]): Promise<void>;
  getConfig(key: string): Promise<string>;
  log(options: {
    path?: string;
    maxEntries: number;
  }): Promise<{ hash: string; message: string; authorDate?: Date }[]>;
  getRefs(query: { sort: 'committerdate' }): Promise<{ name?: string; type: number }[]>;
  getCommit(ref: string): Promise<{ hash: string }>;
  getObjectDetails(ref: string, path: string): Promise<unknown>;
  diffWith(ref: string): Promise<Change[]>;
}

export interface GitApi {
  git: { path: string };
  state: 'uninitialized' | 'initialized';
  onDidChangeState: vscode.Event<unknown>;
  repositories: Repository[];
  onDidOpenRepository: vscode.Event<Repository>;
  getRepository(uri: vscode.Uri): Repository | null;
  toGitUri(uri: vscode.Uri, ref: string): vscode.Uri;
}

export async function gitApi(): Promise<GitApi> {
  if (!vscode.workspace.isTrusted) throw new Error('Comparing with git needs a trusted workspace.');
  const git = await vscode.extensions
    .getExtension<{ enabled: boolean; getAPI(version: 1): GitApi }>('vscode.git')
    ?.activate();
  if (!git?.enabled)
    throw new Error("Comparing with git needs VS Code's Git extension, which is turned off.");
  const api = git.getAPI(1);
  // In a window that has just opened, it is active before it has found the repositories.
  if (api.state === 'uninitialized')
    await new Promise<void>(resolve => {
      const listener = api.onDidChangeState(() => {
        listener.dispose();
        resolve();
      });
    });
  return api;
}
