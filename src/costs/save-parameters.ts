import { applyEdits, findNodeAtLocation, modify, parseTree, type JSONPath } from 'jsonc-parser';

/** A cost file's text with these parameter values, and perhaps another `extends`. Comments and layout stay. */
export function withParameters(text: string, values: Record<string, number>, base?: string): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent[0] === ' ',
    tabSize: indent.length,
    eol: /\r\n/.test(text) ? '\r\n' : '\n',
  };
  const set = (path: JSONPath, value: unknown): void => {
    const node = findNodeAtLocation(parseTree(text)!, path);
    if (node?.type === 'object') return set([...path, 'value'], value);
    // Formatting is for new lines only: it would also rearrange the line of a value that is replaced.
    const isOnOneLine = !/\n/.test(textOf(text, path.slice(0, -1)) ?? text);
    text = applyEdits(text, modify(text, path, value, node || isOnOneLine ? {} : { formattingOptions }));
  };
  if (base !== undefined) set(['extends'], base);
  for (const [name, value] of Object.entries(values)) set(['parameters', name], value);
  return text;
}

function textOf(text: string, path: JSONPath): string | undefined {
  const node = findNodeAtLocation(parseTree(text)!, path);
  return node && text.slice(node.offset, node.offset + node.length);
}

export function newCostFile(base: string, values: Record<string, number>): string {
  return `${JSON.stringify({ extends: base, parameters: values }, null, 2)}\n`;
}
