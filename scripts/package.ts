import { createVSIX } from '@vscode/vsce';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { extensionPage } from './extension-page';
import { ROOT, script } from './programs';

const PAGE = 'dist/extension-page.md';

script(() => {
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
