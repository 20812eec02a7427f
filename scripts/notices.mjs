import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/**
 * Writes the licence of every package that has code in the bundles.
 * @param {string[]} inputs the bundled files
 * @param {string} target
 * @returns {void}
 */
export function writeNotices(inputs, target) {
  const folders = new Set(
    inputs.flatMap(input => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map(folder => {
    const read = (/** @type {string} */ file) => readFileSync(path.join(folder, file), 'utf8').trim();
    const { name, version, license, author } = JSON.parse(read('package.json'));
    const texts = readdirSync(folder)
      .filter(file => /^(licen[cs]e|copying)/i.test(file))
      .map(read);
    return [
      `${name} ${version} (${license})`,
      ...(texts.length ? texts : [`By ${author?.name ?? author}.`]),
    ].join('\n\n');
  });
  writeFileSync(
    target,
    `Graph Diff includes these packages.\n\n${notices.join(`\n\n${'-'.repeat(78)}\n\n`)}\n`,
  );
}
