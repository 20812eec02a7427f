// The page that VS Code shows for the extension. It follows no relative address, so the user's manual is part of
// the page. Pictures are left out, since a current VS Code takes them from the web only; the walkthrough has one.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './programs';

/** These follow the README's opening, and so do the pages that they link to. */
const MANUAL = [
  'docs/using.md',
  'docs/review.md',
  'docs/merging.md',
  'docs/data-sets.md',
  'docs/editor.md',
  'docs/costs.md',
  'docs/formats.md',
];
/** A link to one of these stays as plain text. */
const FOR_DEVELOPERS = /^(?!docs\/)|\/(architecture|glossary|methods|performance|testing)\.md$|(?<!\.md)$/;

const TO_THE_WALKTHROUGH =
  'For a tour with a picture, run **Welcome: Open Walkthrough…** and pick **Get started with Graph Diff**.\n';

const LICENCE = `## Licence and source

Graph Diff is under GPL-3.0-only. Its source is \`graph-diff-source.tgz\`, which whoever gave you the \`.vsix\` must offer
in the same place. Unpack it, and run \`npm ci\` and \`npm run package\` to build the extension.
\`dist/THIRD-PARTY-NOTICES.txt\` has the licences and sources of the packages that it includes.
`;

const CODE_LINK_OR_HEADING = /^```[^]*?^```|`[^`\n]*`|(!?)\[([^\]]*)\]\(([^)\s]+)\)|^(#+) (.*)/gm;

export function extensionPage(): string {
  const readme = read('README.md');
  const [opening] = readme.split(/^(?:```|## )/m);
  const sectionOf = (title: string): string =>
    readme.split(/^(?=## )/m).find(text => text.startsWith(`## ${title}\n`)) ?? '';
  const pages = new Set(MANUAL);
  const parts = [embedded('README.md', opening + sectionOf('What it does'), pages), TO_THE_WALKTHROUGH];
  for (const page of pages) parts.push(embedded(page, read(page), pages));
  return [...parts, embedded('README.md', sectionOf('Limits'), pages, false), LICENCE].join('\n');
}

function read(file: string): string {
  return readFileSync(path.join(ROOT, file), 'utf8').replaceAll('\r\n', '\n');
}

/** The text of `page` as a part of the whole. Pages that it links to are added to `pages`, if `mayAdd`. */
function embedded(page: string, text: string, pages: Set<string>, mayAdd = true): string {
  return text.replace(CODE_LINK_OR_HEADING, (whole, bang, label, address, hashes, title) => {
    if (hashes && page !== 'README.md') {
      const anchor = anchorOf(page, hashes === '#' ? '' : title);
      return `<div id="${anchor}"></div>\n\n#${whole}`;
    }
    if (!address || /^https?:/.test(address)) return whole;
    const [relative, section = ''] = address.split('#');
    const file = relative ? path.posix.join(path.posix.dirname(page), relative) : page;
    if (!existsSync(path.join(ROOT, file)))
      throw new Error(`${page} links to ${file}, which does not exist.`);
    if (bang) return '';
    if (mayAdd && !FOR_DEVELOPERS.test(file)) pages.add(file);
    return pages.has(file) ? `[${label}](#${anchorOf(file, section)})` : label;
  });
}

function anchorOf(page: string, section: string): string {
  const slug = section
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
  return `manual-${path.basename(page, '.md')}-${slug}`;
}
