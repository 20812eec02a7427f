/** Text from a graph as Markdown that shows just that text. */
export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s+/g, ' ');
}

export function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return rows.length
    ? [header, header.map(() => ':--'), ...rows.map(row => row.map(plain))].map(line).join('\n')
    : '';
}

export function paragraphs(...parts: string[]): string {
  return parts.filter(Boolean).join('\n\n');
}
