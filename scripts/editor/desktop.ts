import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chosenRelease } from './releases';

/**
 * Downloads desktop VS Code unless it is there, and returns its executable. On macOS that is now `Code`, where
 * `@vscode/test-electron` 2 expects `Electron`; version 3.1 knows, but needs Node 22.
 */
export async function desktopExecutable(
  options: { version?: string; platform?: string; cachePath?: string } = {},
): Promise<string> {
  const expected = await downloadAndUnzipVSCode({ version: chosenRelease().desktop, ...options });
  return existsSync(expected) ? expected : path.join(path.dirname(expected), 'Code');
}
