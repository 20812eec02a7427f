import { createVSIX } from '@vscode/vsce';
import { ROOT, script } from './programs';

script(() =>
  createVSIX({
    cwd: ROOT,
    packagePath: 'graph-diff.vsix',
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  }),
);
