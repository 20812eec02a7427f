import { createContext } from 'preact';
import { svgFile, type Drawn } from '../../picture/svg/svg-file';
import type { DiffSnapshot } from '../../protocol/diff-view';
import { exportedJson } from '../../comparison/exported';
import { pairMarkdown } from '../../review/markdown';
import { isInEditor, postToEditor } from '../shared/host';
import { rulerFor } from './picture/ruler';
import { PICTURE_CSS } from './picture/style-sheets';

export const EXPORTS: [format: string, text: string][] = [
  ['markdown', 'Copy as Markdown'],
  ['json', 'Result as JSON'],
  ['svg', 'Picture as SVG'],
  ...(isInEditor ? [['html', 'View as HTML page'] as [string, string]] : []),
];

/** The picture notes here what it shows, so that the export has the user's style, mode and folding. */
export const DrawnPicture = createContext<{ current?: Drawn }>({});

export function exportAs(format: string, snapshot: DiffSnapshot, drawn?: Drawn): void {
  if (format === 'markdown') return copyMarkdown(snapshot);
  if (!format || (format === 'svg' && !drawn)) return;
  const { fontFamily } = getComputedStyle(document.body);
  const svg =
    format === 'svg' ? svgFile(drawn!, snapshot, { css: PICTURE_CSS, rulerFor, fontFamily }) : undefined;
  if (isInEditor) postToEditor({ type: 'export', format, svg });
  else download(svg ?? exportedJson(snapshot), format);
}

function copyMarkdown({ comparison, first, second, stale }: DiffSnapshot): void {
  const text = pairMarkdown(comparison, [first.title, second.title], stale);
  if (isInEditor) return postToEditor({ type: 'copy', text });
  // A page that is served over plain HTTP has no clipboard.
  (navigator.clipboard?.writeText(text) ?? Promise.reject()).catch(() => download(text, 'md'));
}

function download(text: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = `graph-diff.${extension}`;
  link.click();
}
