// Stands in for VS Code's executable under @vscode/test-electron, and runs the tests in code-server.
import { parseArgs } from 'node:util';
import { script } from '../programs';
import { Workbench } from './workbench';

const TIME_LIMIT_MS = 400_000;
const WORKBENCH_CHATTER = /connection token|a socket|builtin extensions|ChatSession|Service Worker/;

script(async () => {
  const { values, positionals } = parseArgs({ strict: false });
  const workbench = await Workbench.start();
  const { page } = workbench;
  const status = new Promise<number>(resolve => {
    void page.exposeFunction('codeAutomationExit', resolve);
    setTimeout(resolve, TIME_LIMIT_MS, 1).unref();
  });
  await page.exposeFunction('codeAutomationLog', (_level: string, words: unknown[]) => {
    if (!WORKBENCH_CHATTER.test(String(words[0]))) console.log(...words);
  });
  const { extensionDevelopmentPath, extensionTestsPath } = values as Record<string, string>;
  await workbench.openFolder(positionals[0], { extensionDevelopmentPath, extensionTestsPath });
  process.exitCode = await status;
  await workbench.close();
});
