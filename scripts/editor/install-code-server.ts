import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { environmentForNpm, installPackage } from '../npm-package';
import { findOnPath } from '../programs';
import { requirePackages } from '../system-packages';
import { chosenRelease, type Release } from './releases';

/** Installs the chosen release unless it is there, and returns the command that starts it. */
export function codeServerCommand(): string[] {
  const release = chosenRelease();
  const node = nodeFor(release);
  const folder = installPackage('code-server', release.codeServer, unpacked =>
    build(unpacked, release, node),
  );
  return [node, path.join(folder, 'out/node/entry.js')];
}

function nodeFor({ node }: Release): string {
  if (parseInt(node) === parseInt(process.versions.node)) return realpathSync(process.execPath);
  return path.join(installPackage(`node-linux-${process.arch}`, node), 'bin/node');
}

/** Its own install scripts download binaries. These steps need only the npm registry and a compiler. */
function build(folder: string, { nativeModules }: Release, node: string): void {
  requirePackages({ rg: 'ripgrep', make: 'make', 'g++': 'g++', python3: 'python3' });
  const env = environmentForNpm();
  env.PATH = `${path.dirname(node)}${path.delimiter}${env.PATH}`;
  env.JOBS = 'max';
  // With the headers that came with Node, node-gyp downloads none.
  const prefix = path.resolve(node, '../..');
  if (existsSync(path.join(prefix, 'include/node/node.h'))) env.npm_config_nodedir = prefix;
  const npm = (subfolder: string, ...words: string[]): unknown =>
    execFileSync('npm', ['--loglevel=error', ...words], {
      cwd: path.join(folder, subfolder),
      env: { ...env, npm_config_build_from_source: 'true' },
      encoding: 'utf8',
    });

  for (const subfolder of ['.', 'lib/vscode', 'lib/vscode/extensions'])
    npm(subfolder, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  npm('.', 'rebuild', 'argon2');
  npm('lib/vscode', 'rebuild', ...nativeModules);
  npm('lib/vscode', 'explore', 'node-pty', '--', 'node-gyp', 'rebuild');

  const modules = path.join(folder, 'lib/vscode/node_modules');
  symlinkSync('node_modules', `${modules}.asar`);
  // Older releases download ripgrep as they are installed.
  if (!existsSync(path.join(modules, '@vscode/ripgrep'))) return;
  mkdirSync(path.join(modules, '@vscode/ripgrep/bin'), { recursive: true });
  symlinkSync(findOnPath('rg')!, path.join(modules, '@vscode/ripgrep/bin/rg'));
}
