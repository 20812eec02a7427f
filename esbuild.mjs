import { build } from 'esbuild';
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import './scripts/build-kernel.mjs';
import { CODE_CACHE, writeCodeCache } from './scripts/code-cache.mjs';
import { pageNotices, productNotices } from './scripts/notices.mjs';

const workers = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter(file => file.endsWith('.worker.ts'))
  .map(file => [path.basename(file, '.ts'), path.join('src', file)]);

/** Few files need these. Each stays a file of its own, which is loaded when it is first required. */
const lazyEntries = {
  features: 'src/extension/activate.ts',
  mermaid: 'src/formats/mermaid/parsers.ts',
  encodings: 'src/formats/encodings.ts',
};

const nodeEntries = {
  extension: 'src/extension/start.ts',
  server: 'src/server/main.ts',
  cli: 'src/cli/start.ts',
  commands: 'src/cli/main.ts',
  library: 'src/library.ts',
  ...lazyEntries,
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

const lazyBundles = {
  name: 'lazy-bundles',
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/\w+$/ }, ({ path: file, resolveDir, kind }) => {
      const isWanted = name => path.resolve(lazyEntries[name]) === path.resolve(resolveDir, `${file}.ts`);
      const name = kind === 'require-call' && Object.keys(lazyEntries).find(isWanted);
      return name ? { path: `./${name}.js`, external: true } : undefined;
    });
  },
};

/** Node takes 10 ms to load these, and a small comparison uses none. Each is loaded when one of its exports is read. */
const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(plugin) {
    const filter = /^node:(child_process|crypto|readline\/promises|worker_threads|zlib)$/;
    plugin.onResolve({ filter }, ({ path: name, namespace }) =>
      namespace === 'lazy' ? undefined : { path: name, namespace: 'lazy' },
    );
    plugin.onLoad({ filter, namespace: 'lazy' }, async ({ path: name }) => ({
      contents: `let loaded; for (const key of ${JSON.stringify(Object.keys(await import(name)))})
        Object.defineProperty(exports, key, { enumerable: true, get: () => (loaded ??= require('${name}'))[key] });`,
    }));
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

// V8 would take stale bytecode for a new script of the same length.
rmSync(CODE_CACHE, { force: true });

const results = await Promise.all([
  build({
    ...common,
    entryPoints: nodeEntries,
    outdir: 'dist/node',
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    plugins: [lazyBundles, lazyBuiltins, styleTexts],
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

/** @type {(builds: import('esbuild').BuildResult[]) => string[]} */
const inputsOf = builds => builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
// The kernel has AssemblyScript's runtime compiled into it.
const everything = [...inputsOf([...results, ...packedResults]), 'node_modules/assemblyscript'];
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', productNotices(everything));
const inPage = Object.keys(results[1].metafile.outputs['dist/web/diff-view.js'].inputs);
writeFileSync('dist/web/diff-view.txt', pageNotices([...inPage, ...inputsOf(packedResults)]));
writeCodeCache();
