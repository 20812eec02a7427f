import { build } from 'esbuild';
import { copyFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import './scripts/build-kernel.mjs';
import { writeNotices } from './scripts/notices.mjs';

const workers = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter(file => file.endsWith('.worker.ts'))
  .map(file => [path.basename(file, '.ts'), path.join('src', file)]);

const nodeEntries = {
  extension: 'src/extension/activate.ts',
  server: 'src/server/main.ts',
  cli: 'src/cli/main.ts',
  library: 'src/library.ts',
  mermaid: 'src/formats/mermaid/parsers.ts',
  iconv: 'iconv-lite',
  ...Object.fromEntries(workers),
};

const webEntries = {
  'diff-view': 'src/webview/diff/main.tsx',
  'dataset-view': 'src/webview/dataset/main.tsx',
};

const common = {
  bundle: true,
  metafile: true,
  minify: !process.argv.includes('--debug'),
  sourcemap: process.argv.includes('--debug'),
  logLevel: 'warning',
};

const packedResults = [];

/** `import script from './x.ts?packed'` bundles x.ts by itself and gives it gzipped, in base 64. */
const packedScripts = {
  name: 'packed-scripts',
  setup(plugin) {
    plugin.onLoad({ filter: /\.ts$/ }, async ({ path: file, suffix }) => {
      if (suffix !== '?packed') return undefined;
      const result = await build({ ...common, entryPoints: [file], target: 'es2022', write: false });
      packedResults.push(result);
      return { contents: gzipSync(result.outputFiles[0].contents), loader: 'base64' };
    });
  },
};

/**
 * Mermaid's parsers stay a file of their own, which is loaded when a diagram is first read. So do the tables of
 * encodings, which every bundle would otherwise repeat.
 */
const sharedBundles = {
  name: 'shared-bundles',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/parsers$/ }, ({ resolveDir }) =>
      path.basename(resolveDir) === 'mermaid' ? { path: './mermaid.js', external: true } : undefined,
    );
    plugin.onResolve({ filter: /^iconv-lite$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './iconv.js', external: true },
    );
  },
};

/** `import css from './x.css?text'` gives the file's text. */
const styleTexts = {
  name: 'style-texts',
  setup(plugin) {
    plugin.onLoad({ filter: /\.css$/ }, ({ path: file, suffix }) =>
      suffix === '?text' ? { contents: readFileSync(file), loader: 'text' } : undefined,
    );
  },
};

const results = await Promise.all([
  build({
    ...common,
    entryPoints: nodeEntries,
    outdir: 'dist/node',
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    plugins: [sharedBundles, styleTexts],
    // jsonc-parser's CommonJS build hides its imports from bundlers.
    mainFields: ['module', 'main'],
    // glpk.js finds glpk.wasm through import.meta.url, which CommonJS lacks.
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: `const bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  }),
  build({
    ...common,
    entryPoints: webEntries,
    outdir: 'dist/web',
    target: 'es2022',
    loader: { '.svg': 'text' },
    plugins: [packedScripts, styleTexts],
  }),
]);

copyFileSync('node_modules/glpk.js/dist/glpk.wasm', 'dist/node/glpk.wasm');
cpSync('src/costs/presets', 'dist/presets', { recursive: true });
writeNotices(
  [...results, ...packedResults].flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  'dist/THIRD-PARTY-NOTICES.txt',
);
