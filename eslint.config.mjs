import js from '@eslint/js';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import typescript from 'typescript-eslint';
import { layerRule } from './scripts/layer-rule.mjs';

const PURE = [
  'graph',
  'formats',
  'meaning',
  'costs',
  'solver',
  'diff',
  'story',
  'comparison',
  'review',
  'dataset',
  'language',
  'edit',
  'merge',
];

const CONVENTIONS = ['formats/conventions', 'formats/formats'];

/** Outside formats/, only these may reach into the folder of one format: they are about that format's files. */
const FORMAT_TOOLS = [
  'src/extension/start.ts',
  'src/language/node-ids.ts',
  'src/dataset/plain-tve.ts',
  'src/runtime/graph-files.ts',
];

/** What each folder under src/ may import besides itself; docs/architecture.md gives the reasons. */
const LAYERS = {
  graph: { folders: [] },
  formats: { folders: ['graph'] },
  meaning: { folders: ['graph'], files: CONVENTIONS, asksConventions: true },
  costs: { folders: ['graph', 'meaning'], types: ['solver'] },
  solver: { folders: [] },
  diff: { folders: ['graph', 'meaning', 'costs'], types: ['solver'] },
  story: { folders: ['graph', 'diff'] },
  picture: {
    folders: ['graph'],
    files: ['diff/describe', 'diff/group-tree', 'comparison/verdict', 'solver/numbers/hash'],
    types: ['diff', 'protocol'],
  },
  comparison: { folders: ['graph', 'meaning', 'costs', 'solver', 'diff', 'story'] },
  review: { folders: ['graph', 'meaning', 'diff', 'story', 'comparison'], types: ['protocol'] },
  dataset: { folders: PURE },
  edit: { folders: ['graph', 'formats'] },
  merge: { folders: ['graph', 'formats', 'meaning', 'costs', 'solver', 'diff', 'comparison', 'edit'] },
  language: {
    folders: ['graph', 'formats', 'meaning', 'costs', 'diff', 'story', 'edit'],
    types: ['comparison', 'merge'],
  },
  runtime: {
    folders: [...PURE, 'picture', 'protocol'],
    files: ['webview/diff/picture/style-sheets'],
    node: true,
  },
  protocol: { folders: [], types: PURE },
  server: { folders: [...PURE, 'runtime', 'protocol'], node: true, lsp: true },
  extension: {
    folders: ['protocol', 'graph'],
    files: [
      'formats/limits',
      'formats/file-names',
      'formats/recognise',
      'formats/mermaid/blocks',
      'solver/solver',
    ],
    types: PURE,
    node: true,
    lsp: true,
    vscode: true,
  },
  webview: {
    folders: ['protocol', 'graph', 'story', 'picture'],
    types: PURE,
    files: [
      'diff/describe',
      'diff/group-tree',
      'comparison/verdict',
      'comparison/exported',
      'solver/solver',
      'solver/numbers/hash',
      'dataset/accuracy',
      'review/markdown',
    ],
  },
  cli: { folders: [...PURE, 'runtime', 'protocol'], node: true },
};

function importRules(name, layer, paths = [`src/${name}/**`]) {
  const { node, lsp, vscode, asksConventions, knowsFormats } = layer;
  const message = `src/${name} may not import this: see docs/architecture.md.`;
  const patterns = [];
  if (!node) patterns.push({ regex: '^node:|^(fs|path|os|child_process|worker_threads)(/|$)', message });
  if (!lsp) patterns.push({ regex: '^vscode-language', message });
  if (!vscode) patterns.push({ regex: '^vscode$', message });
  if (name !== 'webview') patterns.push({ regex: '^preact/', message });
  if (name !== 'formats' && !knowsFormats)
    patterns.push({ regex: '/formats/(?!writing/)[\\w-]+/', message: NO_FORMATS });
  if (name !== 'formats' && !asksConventions)
    patterns.push({ regex: '/formats/formats$', importNames: ['conventionsOf'], message: NO_FORMATS });
  return {
    files: paths,
    rules: {
      'local/layers': ['error', { ...layer, name }],
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    },
  };
}

const NO_FORMATS = 'Only formats/ knows a format. Declare it in the conventions, and ask meaning/.';
const IS_FORMAT =
  ':matches(Identifier[name=/^(format|producer)$/], MemberExpression[property.name=/^(format|producer)$/])';
const FORMAT_FOLDERS = readdirSync(new URL('src/formats', import.meta.url), { recursive: true }).flatMap(
  file => /^([\w-]+)[\\/]format\.ts$/.exec(file)?.[1] ?? [],
);
const FORMAT_NAME = `Literal[value=/^(${FORMAT_FOLDERS.join('|')}|yed|groove|graphviz|osmnx|axivion)$/]`;

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test', 'test-results', '**/kernel/binary.js'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { local: { rules: { layers: layerRule } } },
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
  ...Object.entries(LAYERS).map(([name, layer]) => importRules(name, layer)),
  ...FORMAT_TOOLS.map(path =>
    importRules(path.split('/')[1], { ...LAYERS[path.split('/')[1]], knowsFormats: true }, [path]),
  ),
  // Pages and pictures are unpacked as they are read, which needs no file.
  importRules('formats', { ...LAYERS.formats, node: true }, ['src/formats/drawio/{compression,png}.ts']),
  // The verifier may ask the formats what they declare, and never the guesser.
  importRules('diff', { folders: ['graph'], files: CONVENTIONS, asksConventions: true }, [
    'src/diff/{verify,declared,changes,describe}.ts',
  ]),
  importRules('merge', { folders: ['graph', 'formats'] }, ['src/merge/{audit,rows,sequences}.ts']),
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/formats/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: `BinaryExpression:has(> ${IS_FORMAT}):has(> ${FORMAT_NAME})`, message: NO_FORMATS },
      ],
    },
  },
  {
    files: ['src/picture/**'],
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'getComputedStyle', 'Worker'] },
  },
);
