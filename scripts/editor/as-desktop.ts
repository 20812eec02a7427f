// Stands in for VS Code's executable under @vscode/test-electron, and runs the tests in code-server.
import { parseArgs } from 'node:util';
import { script } from '../programs';
import { chosenRelease } from './releases';
import { Workbench } from './workbench';

/** Longer than any one test may take. */
const MAX_SILENCE_MS = 150_000;
const WORKBENCH_CHATTER =
  /connection token|a socket|builtin extensions|ChatSession|Service Worker|^\[\w[\w:-]+\]|workbench contribution|authentication provider/;

script(async () => {
  const { values, positionals } = parseArgs({ strict: false });
  const workbench = await Workbench.start(undefined, {}, chosenRelease().testFlags);
  const { page } = workbench;
  const silence = setTimeout(() => {
    console.error('VS Code has stopped reporting on the tests.');
    process.exit(1);
  }, MAX_SILENCE_MS).unref();
  const status = new Promise<number>(resolve => void page.exposeFunction('codeAutomationExit', resolve));
  await page.exposeFunction('codeAutomationLog', (_level: string, words: unknown[]) => {
    if (WORKBENCH_CHATTER.test(String(words[0]))) return;
    console.log(...words);
    silence.refresh();
  });
  const { extensionDevelopmentPath, extensionTestsPath } = values as Record<string, string>;
  await workbench.openFolder(positionals[0], { extensionDevelopmentPath, extensionTestsPath });
  process.exitCode = await status;
  await workbench.close();
});
