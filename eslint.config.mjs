import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PURE = [
  'graph',
  'formats',
  'costs',
  'solver',
  'diff',
  'comparison',
  'dataset',
  'language',
  'edit',
  'merge',
];

/** What each folder under src/ may import besides itself; docs/architecture.md gives the reasons. */
const LAYERS = {
  graph: { folders: [] },
  formats: { folders: ['graph'] },
  costs: { folders: ['graph'], types: ['solver'] },
  solver: { folders: [] },
  diff: { folders: ['graph', 'costs'], types: ['solver'] },
  comparison: { folders: ['graph', 'costs', 'solver', 'diff'] },
  dataset: { folders: PURE },
  edit: { folders: ['graph', 'formats'] },
  merge: { folders: ['graph', 'formats', 'costs', 'solver', 'diff', 'comparison', 'edit'] },
  language: { folders: ['graph', 'formats', 'costs', 'diff', 'edit'], types: ['comparison', 'merge'] },
  runtime: { folders: [...PURE, 'protocol'], node: true },
  protocol: { folders: [], types: PURE },
  server: { folders: [...PURE, 'runtime', 'protocol'], node: true, lsp: true },
  extension: {
    folders: ['protocol', 'graph'],
    files: ['formats/limits', 'formats/file-names', 'formats/recognise', 'solver/solver'],
    types: PURE,
    node: true,
    lsp: true,
    vscode: true,
  },
  webview: {
    folders: ['protocol', 'graph'],
    types: PURE,
    files: [
      'diff/describe',
      'diff/story/[\\w-]+',
      'comparison/verdict',
      'solver/solver',
      'solver/numbers/hash',
      'dataset/accuracy',
    ],
  },
  cli: { folders: [...PURE, 'runtime', 'protocol'], node: true },
};

function importRules([name, { folders, types = [], files = [], node, lsp, vscode }]) {
  const message = `src/${name} may not import this: see docs/architecture.md.`;
  const patterns = Object.keys(LAYERS)
    .filter(other => other !== name && !folders.includes(other))
    .map(other => ({
      regex: `^(\\.\\./)+(?!(${files.join('|')})$)${other}/`,
      allowTypeImports: types.includes(other),
      message,
    }));
  if (!node) patterns.push({ regex: '^node:|^(fs|path|os|child_process|worker_threads)(/|$)', message });
  if (!lsp) patterns.push({ regex: '^vscode-language', message });
  if (!vscode) patterns.push({ regex: '^vscode$', message });
  return {
    files: [`src/${name}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test', 'test-results', '**/kernel/binary.js'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    files: ['{src,bench,scripts}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // AssemblyScript has no type imports.
  {
    files: ['src/solver/engine/core/**', '**/*.as.ts'],
    rules: { '@typescript-eslint/consistent-type-imports': 'off' },
  },
  ...Object.entries(LAYERS).map(importRules),
);
