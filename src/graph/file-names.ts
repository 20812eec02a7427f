/** The extension of a file's name or URI, in lower case. */
export function extensionOf(name: string): string {
  return /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

export const COST_FILE_NAME = 'graph-costs.json';
