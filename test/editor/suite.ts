import Mocha from 'mocha';
import { format } from 'node:util';

/** VS Code calls this in its extension host. */
export async function run() {
  const mocha = new Mocha({ ui: 'bdd', timeout: 60_000, color: false });
  mocha.suite.emit('pre-require', globalThis, 'suite', mocha);
  await import('./language');
  await import('./comparison');
  await import('./cost-file');
  await import('./git');
  // Mocha's reporter writes with format strings, which the host's console does not expand.
  Mocha.reporters.Base.consoleLog = (...words) => console.log(format(...words));
  const failures = await new Promise(resolve => mocha.run(resolve));
  if (failures) throw new Error(`${failures} editor tests failed.`);
}
