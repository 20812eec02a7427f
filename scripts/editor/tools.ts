// The programs that the editor and browser tests need, found or installed.
import { chromium, type Browser } from 'playwright-core';
import { findOnPath, run } from '../programs';
import { installPackages, requirePackages } from '../system-packages';
import { codeServerCommand } from './install-code-server';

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
  codeServerCommand();
}
