import path from 'node:path';
import * as vscode from 'vscode';
import type { Settings } from '../protocol/server';
import { METHODS } from '../solver/solver';

export function settingsFor(folder: vscode.Uri): Settings {
  const configuration = vscode.workspace.getConfiguration('graphDiff', folder);
  const amount = (name: string): number => Math.max(0, Number(configuration.get(name)) || 0);
  return {
    costs: costsFor(String(configuration.get('costs') || 'fitted'), folder),
    method: METHODS.find(method => method === configuration.get('method')) ?? 'auto',
    timeLimit: amount('timeLimit'),
    threads: Math.floor(amount('threads')),
  };
}

/** A preset's name stays. A path becomes a URI, from the workspace folder if it is relative. */
function costsFor(setting: string, folder: vscode.Uri): string {
  if (!/[./\\]/.test(setting)) return setting;
  const base = vscode.workspace.getWorkspaceFolder(folder)?.uri ?? folder;
  return (
    path.isAbsolute(setting) ? vscode.Uri.file(setting) : vscode.Uri.joinPath(base, setting)
  ).toString();
}
