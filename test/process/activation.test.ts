import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { ROOT } from '../../scripts/programs';

/** Activates the built entry beside one open Markdown text, and records which files it loads. */
async function activated(text, graphFiles = []) {
  const document = { languageId: 'markdown', getText: () => text };
  const [loaded, listeners, commands] = [[], [], new Map()];
  const register = () => ({ dispose() {} });
  const vscode = {
    commands: {
      registerCommand: (name, run) => commands.set(name, run) && { dispose: () => commands.delete(name) },
      executeCommand: (name, ...given) => commands.get(name)(...given),
    },
    window: {
      registerWebviewPanelSerializer: register,
      registerUriHandler: register,
      tabGroups: { all: [] },
    },
    workspace: {
      textDocuments: [document],
      findFiles: async () => graphFiles,
      onDidOpenTextDocument: register,
      onDidChangeTextDocument: listener => listeners.push(listener) && register(),
    },
  };
  const features = { activate: () => commands.set('graphDiff.compare', file => `compared ${file}`) };
  const module = { exports: {} };
  runInNewContext(readFileSync(path.join(ROOT, 'dist/node/extension.js'), 'utf8'), {
    module,
    __filename: 'extension.js',
    require(name) {
      if (name === 'node:url') return { pathToFileURL: () => ({}) };
      return name === 'vscode' ? vscode : loaded.push(name) && features;
    },
  });
  const packageJSON = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  module.exports.activate({ extension: { packageJSON }, subscriptions: [] });
  await setImmediate();
  const type = more => {
    text += more;
    listeners.forEach(listener => listener({ document }));
  };
  return { loaded, type, run: vscode.commands.executeCommand };
}

test('Markdown without a block loads nothing more until one is typed', async () => {
  const { loaded, type } = await activated('# Title\n');
  type('Prose.\n');
  assert.deepEqual(loaded, []);
  type('```mermaid\n');
  assert.deepEqual(loaded, ['./features.js']);
});

test('a block, a graph file in the workspace or a command loads the rest', async () => {
  assert.equal((await activated('```mermaid\n')).loaded.length, 1);
  assert.equal((await activated('', ['a.dot'])).loaded.length, 1);
  assert.equal((await activated('')).run('graphDiff.compare', 'a.dot'), 'compared a.dot');
});
