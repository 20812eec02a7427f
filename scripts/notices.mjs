import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const RULE = `\n\n${'-'.repeat(78)}\n\n`;

/** @type {(...parts: string[]) => string} */
const read = (...parts) => readFileSync(path.resolve(ROOT, ...parts), 'utf8').trim();

/** @returns {string} */
function ownNotice() {
  const { version } = JSON.parse(read('package.json'));
  return `Graph Diff ${version} is free software under version 3 of the GNU General Public License, and comes with
no warranty. Its source is graph-diff-source.tgz, which is made with graph-diff.vsix. Whoever passes Graph Diff on
must offer you that archive too, in the same place and at no further charge. Unpack it and run "npm ci" to build it,
which fetches the packages below.`;
}

/**
 * The notices for the whole product, beside which its own licence is a file.
 * @param {string[]} inputs the bundled files
 * @returns {string}
 */
export function productNotices(inputs) {
  return `${[ownNotice(), ...packageNotices(inputs)].join(RULE)}\n`;
}

/**
 * The notices for an exported page. It travels alone, so it has the text of the GPL too.
 * @param {string[]} inputs the files that are bundled in it
 * @returns {string}
 */
export function pageNotices(inputs) {
  const scope =
    "This page's script and styles are part of Graph Diff. These terms do not cover the graphs that it shows.";
  return `${[`${scope}\n\n${ownNotice()}`, ...packageNotices(inputs), read('LICENSE')].join(RULE)}\n`;
}

/**
 * Throws for a package whose licence has no text.
 * @param {string[]} inputs
 * @returns {string[]}
 */
function packageNotices(inputs) {
  const folders = new Set(
    inputs.flatMap(input => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  return [...folders].sort().map(folder => {
    const { name, version, license, repository } = JSON.parse(read(folder, 'package.json'));
    const texts = readdirSync(path.resolve(ROOT, folder))
      .filter(file => /^(licen[cs]e|copying|notice)/i.test(file))
      .map(file => read(folder, file));
    // Some packages are published without the text that their repository has.
    const copy = `scripts/licences/${name.replace('/', '+')}.txt`;
    if (existsSync(path.join(ROOT, copy))) texts.push(read(copy));
    if (!texts.some(Boolean))
      throw new Error(
        `${name} is bundled, and has no licence text. Copy that from its repository to ${copy}.`,
      );
    const source = addressOf(repository?.url ?? repository);
    return [`${name} ${version} (${license})${source ? `\nSource: ${source}` : ''}`, ...texts].join('\n\n');
  });
}

/**
 * npm takes `owner/name` and `git@github.com:owner/name` for a repository on GitHub, and a browser does not.
 * @param {string | undefined} repository
 * @returns {string | undefined}
 */
function addressOf(repository) {
  return repository
    ?.replace(/^git\+/, '')
    .replace(
      /^(github:|git@github\.com:|git:\/\/github\.com\/|(?=[\w.-]+\/[\w.-]+$))/,
      'https://github.com/',
    );
}
