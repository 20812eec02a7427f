import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from '../../scripts/programs';

const eslint = new ESLint({ cwd: ROOT });

for (const [file, code, complaint] of [
  ['webview/dataset/x.ts', "export { a } from '../diff/header';"],
  ['webview/dataset/x.ts', "export { a } from '../../diff/verify';", /may not import src\/diff\/verify/],
  ['webview/dataset/x.ts', "export type { A } from '../../diff/verify';"],
  ['webview/dataset/x.ts', "export { a } from '../../diff/describe';"],
  ['webview/diff/x.ts', "export { a } from './../../../src/diff/verify';", /may not import src\/diff/],
  ['solver/large/x.ts', "void import('../../graph/graph');", /may not import src\/graph/],
  ['diff/verify.ts', "export * from '../meaning/profile';", /may not import src\/meaning/],
  ['graph/x.ts', "import 'node:fs';", /may not import this/],
  ['story/x.ts', "export const is = (format: string): boolean => format === 'edge-list';", /Only formats\//],
]) {
  test(`src/${file} ${complaint ? 'may not' : 'may'} have ${code}`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath: `src/${file}` });
    assert.match(messages.map(({ message }) => message).join('\n'), complaint ?? /^$/);
  });
}
