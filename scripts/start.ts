import { existsSync } from 'node:fs';
import { release } from 'node:os';
import path from 'node:path';
import { name, publisher } from '../package.json';
import { diskFiles } from '../src/runtime/files';
import { findCosts } from '../src/runtime/find-costs';
import { findOnPath, ROOT, run, script, succeeds } from './programs';

const EXAMPLE = ['before', 'after'].map(side => path.join(ROOT, `examples/services/${side}.gxl`));

/** The flags that give the terminal the costs that the editor will use. */
async function editorsCosts(folder: string): Promise<string[]> {
  const { layers } = await findCosts(diskFiles, { folder });
  return layers[0].file ? [] : ['--costs', 'fitted'];
}

script(async () => {
  const cwd = process.env.INIT_CWD ?? ROOT;
  const given =
    process.argv.length > 2 ? process.argv.slice(2) : EXAMPLE.map(file => path.relative(cwd, file));
  const files = given.slice(0, 2).map(file => path.resolve(cwd, file));
  const costs =
    given.some(word => word.startsWith('--costs')) || !existsSync(files[0])
      ? []
      : await editorsCosts(path.dirname(files[0]));
  const code = findOnPath('code');
  const page = path.join(ROOT, 'graph-diff.html');
  run('npm', ['run', '--silent', 'package'], { stdio: ['ignore', 'ignore', 'inherit'] });
  if (
    !succeeds(
      process.execPath,
      [path.join(ROOT, 'dist/node/cli.js'), ...given, ...costs, ...(code ? [] : ['--html', page])],
      { cwd },
    )
  )
    process.exit(2);
  if (!code)
    return console.log(`\nVS Code is not on PATH as "code". Open the diff view in a browser: ${page}`);

  run(code, ['--install-extension', path.join(ROOT, 'graph-diff.vsix'), '--force']);
  const link = `vscode://${publisher}.${name}/compare?${encodeURIComponent(JSON.stringify(files))}`;
  // The `code` of a remote window opens no links, and that of WSL takes a link for a file's name.
  const isRemote =
    process.env.VSCODE_IPC_HOOK_CLI || process.env.WSL_DISTRO_NAME || /microsoft/i.test(release());
  if (!isRemote && succeeds(code, ['--open-url', link])) return;
  run(code, ['--diff', ...files]);
  console.log('\nIn the text diff that has opened, press "Open this diff as graphs" at the top right.');
});
