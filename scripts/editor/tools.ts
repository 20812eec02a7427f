// The programs that the editor and browser tests need, found or installed.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { findOnPath, run } from '../programs';
import { installPackages, requirePackages } from '../system-packages';

/** VS Code 1.100.3, the oldest that the extension supports. */
const CODE_SERVER_VERSION = '4.100.3';

/** Outside the checkout, whose path may have spaces: native modules do not compile in one. */
export const CODE_SERVER =
  process.env.GRAPH_DIFF_CODE_SERVER ??
  path.join(tmpdir(), `graph-diff-${userInfo().uid}`, `code-server-${CODE_SERVER_VERSION}`);

export const usesDesktop = process.platform !== 'linux' || !!process.env.GRAPH_DIFF_DESKTOP;

function installedBrowser(): string | undefined {
  return (
    process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath).find(Boolean)
  );
}

export function launchBrowser(): Promise<Browser> {
  const offline = [
    '--disable-background-networking',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath: installedBrowser(), args: ['--disable-gpu', ...offline] });
}

export function installBrowser(): void {
  if (!installedBrowser()) installPackages({ chromium: 'chromium' });
  if (!installedBrowser()) run('npx', ['playwright-core', 'install', 'chromium']);
}

/** All that a `Workbench` and the tests in the extension host need. */
export function installTools(): void {
  requirePackages({ git: 'git' });
  if (usesDesktop) return;
  installBrowser();
  if (!existsSync(path.join(CODE_SERVER, '.ready'))) installCodeServer();
}

/** Its own install scripts download binaries. These steps need only the npm registry and a compiler. */
function installCodeServer(): void {
  requirePackages({ rg: 'ripgrep', make: 'make', 'g++': 'g++', python3: 'python3' });
  console.log(`Installing code-server in ${CODE_SERVER}`);
  rmSync(CODE_SERVER, { recursive: true, force: true });
  mkdirSync(CODE_SERVER, { recursive: true });
  // Settings that npm hands to this project's scripts must not steer another project's install.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  );
  // With the headers that came with Node, node-gyp downloads none.
  const prefix = path.resolve(realpathSync(process.execPath), '../..');
  if (existsSync(path.join(prefix, 'include/node/node.h'))) env.npm_config_nodedir ??= prefix;
  const npm = (folder: string, ...words: string[]): string =>
    execFileSync('npm', ['--loglevel=error', ...words], {
      cwd: path.join(CODE_SERVER, folder),
      env: { ...env, npm_config_build_from_source: 'true' },
      encoding: 'utf8',
    });

  const archive = npm('.', 'pack', `code-server@${CODE_SERVER_VERSION}`).trim();
  run('tar', ['-xzf', archive, '--strip-components=1'], { cwd: CODE_SERVER });
  for (const folder of ['.', 'lib/vscode', 'lib/vscode/extensions'])
    npm(folder, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  npm('.', 'rebuild', 'argon2');
  npm('lib/vscode', 'rebuild', '@vscode/spdlog', 'native-watchdog');
  npm('lib/vscode', 'explore', 'node-pty', '--', 'node-gyp', 'rebuild');

  const modules = path.join(CODE_SERVER, 'lib/vscode/node_modules');
  symlinkSync('node_modules', `${modules}.asar`);
  mkdirSync(path.join(modules, '@vscode/ripgrep/bin'), { recursive: true });
  symlinkSync(findOnPath('rg')!, path.join(modules, '@vscode/ripgrep/bin/rg'));
  writeFileSync(path.join(CODE_SERVER, '.ready'), CODE_SERVER_VERSION);
}
