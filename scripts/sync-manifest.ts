// `npx tsx scripts/sync-manifest.ts` writes the formats' extensions into package.json. A test holds it to them.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { GRAPH_EXTENSIONS } from '../src/formats/file-names';
import { ROOT } from './programs';

export const MANIFEST = path.join(ROOT, 'package.json');

/** Every list that has `gxl`, in a menu's condition or a glob, becomes all the extensions of graphs. */
export function withExtensions(manifest: string): string {
  return manifest
    .replace(
      /\((?:[\w\\.]+\|)*gxl(\|[\w\\.]+)+\)/g,
      (_, last) => `(${GRAPH_EXTENSIONS.join('|').replaceAll('.', '\\\\.')}${last === '|xml' ? last : ''})`,
    )
    .replace(/\{([\w.]+,)*gxl(,[\w.]+)+\}/g, `{${GRAPH_EXTENSIONS.join()}}`);
}

if (require.main === module) writeFileSync(MANIFEST, withExtensions(readFileSync(MANIFEST, 'utf8')));
