import { decodeHTMLStrict } from 'entities/decode';

const TAG = /<\/?([a-z][a-z\d]*)(?:\s[^<>]*)?\/?>/gi;
const LINE_TAG = /^(br|hr|tr|table|p|div|li|ul|ol|dt|dd|h\d|pre|center|blockquote)$/i;
const CELL_TAG = /^t[dh]$/i;

/** A piece of HTML as plain text, with a line for each row or paragraph. */
export function htmlText(html: string): string {
  const text = html
    .replace(/<!--[^]*?(-->|$)|<(head|style|script)\b[^]*?(<\/\2>|$)/gi, '')
    .replace(/\s+/g, ' ')
    .replace(TAG, (_, tag: string) => (LINE_TAG.test(tag) ? '\n' : CELL_TAG.test(tag) ? ' ' : ''));
  return decodeHTMLStrict(text);
}
