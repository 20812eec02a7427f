import Mocha from 'mocha';
import { format } from 'node:util';

/** Runs in VS Code's extension host. `load` imports the test files, and `grep` picks tests by name. */
export async function runSuite(load, grep?) {
  const mocha = new Mocha({ ui: 'bdd', timeout: 60_000, color: false, grep, failZero: true });
  mocha.suite.emit('pre-require', globalThis, 'suite', mocha);
  await load();
  // Mocha's reporter writes with format strings, which the host's console does not expand.
  Mocha.reporters.Base.consoleLog = (...words) => console.log(format(...words));
  const failures = await new Promise(resolve => mocha.run(resolve));
  if (failures) throw new Error(`${failures} editor tests failed.`);
}
