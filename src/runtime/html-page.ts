import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { DiffSnapshot } from '../protocol/diff-view';
import { bundlePath } from './bundles';

/** The diff view as one page that needs nothing else, and may load nothing else. */
export function htmlPage(snapshot: DiffSnapshot): string {
  const [script, style] = ['js', 'css'].map(kind =>
    readFileSync(bundlePath(`web/diff-view.${kind}`), 'utf8'),
  );
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const title = `${snapshot.first.title} ↔ ${snapshot.second.title}`.replace(
    /[&<>]/g,
    mark => `&#${mark.charCodeAt(0)};`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; worker-src blob:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
</head>
<body class="standalone">
<script type="application/json" id="snapshot">${JSON.stringify(snapshot).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
