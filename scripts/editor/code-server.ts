import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { codeServerCommand } from './install-code-server';

const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'workbench.startupEditor': 'none',
  'files.autoSave': 'off',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
};

export interface CodeServer {
  host: string;
  pid: number;
  stop(): void;
}

/** VS Code's server with a fresh profile. It has no password, so it listens on the loopback address only. */
export async function startCodeServer(
  vsix?: string,
  settings: object = {},
  flags: string[] = [],
): Promise<CodeServer> {
  const profile = mkdtempSync(path.join(tmpdir(), 'graph-diff-profile-'));
  const inProfile = (name: string): string => path.join(profile, name);
  mkdirSync(inProfile('data/User'), { recursive: true });
  writeFileSync(inProfile('data/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  writeFileSync(inProfile('config.yaml'), 'auth: none\nbind-addr: 127.0.0.1:0\n');
  const env = { PATH: process.env.PATH, HOME: profile, EXTENSIONS_GALLERY: '{}' };
  const [node, entry] = codeServerCommand();
  const command = [
    entry,
    `--config=${inProfile('config.yaml')}`,
    `--user-data-dir=${inProfile('data')}`,
    `--extensions-dir=${inProfile('extensions')}`,
  ];
  if (vsix) execFileSync(node, [...command, '--install-extension', vsix], { env, stdio: 'pipe' });

  const trust = 'security.workspace.trust.enabled' in settings ? [] : ['workspace-trust'];
  const off = ['telemetry', 'update-check', 'proxy', ...trust].map(feature => `--disable-${feature}`);
  // In a process group of its own, so that the extension host and its children end with it.
  const server = spawn(node, [...command, ...off, ...flags], { env, detached: true });
  const stop = (): void => {
    process.off('exit', stop);
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGKILL');
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

  return new Promise((resolve, reject) => {
    let log = '';
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (data: Buffer) => {
        const host = /listening on http:\/\/([\d.:]+)/.exec((log += data))?.[1];
        if (host) resolve({ host, pid: server.pid!, stop });
      });
    }
    server.once('exit', () => reject(new Error(`code-server ended:\n${log}`)));
  });
}
