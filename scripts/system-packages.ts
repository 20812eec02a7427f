import { userInfo } from 'node:os';
import { findOnPath, succeeds } from './programs';

/** Debian's packages, by a program that each brings. */
type Packages = Record<string, string>;

const absent = (packages: Packages): string[] =>
  Object.entries(packages).flatMap(([program, name]) => (findOnPath(program) ? [] : name));

const asRoot = (...words: string[]): boolean =>
  userInfo().uid === 0 ? succeeds(words[0], words.slice(1)) : succeeds('sudo', ['-n', ...words]);

/** Installs those that are absent, if `apt-get` is there and may be used without a password. */
export function installPackages(packages: Packages): void {
  const names = absent(packages);
  if (!names.length || !findOnPath('apt-get') || !asRoot('apt-get', 'update', '-qq')) return;
  const install = 'DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends';
  asRoot('env', ...install.split(' '), ...names);
}

export function requirePackages(packages: Packages): void {
  installPackages(packages);
  const names = absent(packages);
  if (names.length) throw new Error(`These tests need the system packages ${names.join(', ')}.`);
}
