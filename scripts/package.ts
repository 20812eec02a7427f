import { createVSIX } from '@vscode/vsce';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { extensionPage } from './extension-page';
import { ROOT, run, script } from './programs';

const PAGE = 'dist/extension-page.md';
/** The GPL gives whoever gets the .vsix a right to its source. That is packed beside it, to keep the .vsix small. */
const SOURCE_ARCHIVE = 'graph-diff-source.tgz';
const SOURCE =
  `src scripts media docs examples test bench esbuild.mjs eslint.config.mjs package.json package-lock.json
  tsconfig.json .npmrc .prettierignore .vscodeignore README.md CONTRIBUTING.md LICENSE`.split(/\s+/);

script(() => {
  run('tar', ['-czf', SOURCE_ARCHIVE, '--exclude=kernel/binary.js', ...SOURCE], { cwd: ROOT });
  writeFileSync(path.join(ROOT, PAGE), extensionPage());
  return createVSIX({
    cwd: ROOT,
    packagePath: 'graph-diff.vsix',
    readmePath: PAGE,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
});
