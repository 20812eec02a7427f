import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { DiffSnapshot } from '../protocol/diff-view';
import type { ReviewPageData } from '../protocol/review-page';
import { digestOf, summaryOf } from '../review/digest';
import { entriesOf, type Review } from '../review/review';
import { textOf } from '../story/wording/phrase';
import { bundlePath } from './bundles';

/** The diff view as one page that needs nothing else, and may load nothing else. */
export function htmlPage(snapshot: DiffSnapshot): string {
  return pageOf(`${snapshot.first.title} ↔ ${snapshot.second.title}`, 'snapshot', snapshot);
}

/** The same for all graphs of a review that was run with views. */
export function reviewPage(review: Review): string {
  const { headline, shared, rest } = digestOf(review);
  const edits = shared.flatMap(({ title, details }) => [
    `~ ${textOf(title)}`,
    ...details.map(line => `    ${textOf(line)}`),
  ]);
  const graphs = entriesOf(review)
    .filter(({ status }) => status !== 'unchanged')
    .map(entry => {
      const { title, views, result } = entry;
      return {
        title,
        summary: summaryOf(entry),
        snapshot: views && { first: views[0], second: views[1], comparison: result! },
      };
    });
  const title = `Graph changes in ${review.title}`;
  return pageOf(title, 'review', { title, summary: [headline, ...edits, ...rest.map(textOf)], graphs });
}

function pageOf(heading: string, kind: 'snapshot' | 'review', data: DiffSnapshot | ReviewPageData): string {
  const [script, style, notices] = ['js', 'css', 'txt'].map(kind =>
    readFileSync(bundlePath(`web/diff-view.${kind}`), 'utf8'),
  );
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const title = heading.replace(/[&<>]/g, mark => `&#${mark.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<!-- Made by Graph Diff. The licences of its code are at the end of this file. -->
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; worker-src blob:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
</head>
<body class="standalone">
<script type="application/json" id="${kind}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
<!-- Licences
${notices.replace(/--!?>/g, '- ->')}-->
</body>
</html>
`;
}
