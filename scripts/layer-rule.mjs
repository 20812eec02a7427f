// An ESLint rule for what a folder of src/ may import. It goes by the file that an import leads to, since
// `../diff/` is src/diff in one place and src/webview/diff in another.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** @type {(node: any) => boolean} */
const isTypeOnly = ({ importKind, exportKind, specifiers = [] }) =>
  [importKind, exportKind].includes('type') || (specifiers.length > 0 && specifiers.every(isTypeOnly));

/** @type {import('eslint').Rule.RuleModule} */
export const layerRule = {
  meta: { schema: false },
  create(context) {
    const [{ name, folders, types = [], files = [] }] = context.options;
    /** @type {(node: any) => void} */
    const check = node => {
      const written = node.source?.value;
      if (typeof written !== 'string' || !written.startsWith('.')) return;
      const parts = path.relative(SOURCE, path.resolve(context.filename, '..', written)).split(path.sep);
      const [folder] = parts;
      if (folder === '..' && written.endsWith('/package.json')) return;
      if (folder === name || folders.includes(folder) || files.includes(parts.join('/'))) return;
      if (types.includes(folder) && isTypeOnly(node)) return;
      const message = `src/${name} may not import src/${parts.join('/')}: see docs/architecture.md.`;
      context.report({ node: node.source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
