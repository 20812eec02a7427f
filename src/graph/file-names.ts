/** File name extensions of graph files, in lower case. The content decides the format. */
export const GRAPH_EXTENSIONS = ['gxl', 'gst', 'gpr', 'gty', 'graphml', 'gml', 'dot', 'gv', 'xml'];

/** The extension of a file's name or URI, in lower case. */
export function extensionOf(name: string): string {
  return /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** Whether a file of this name may be a graph or a collection. */
export function mayBeInDataSet(name: string): boolean {
  return [...GRAPH_EXTENSIONS, 'cxl'].includes(extensionOf(name));
}

export const COST_FILE_NAME = 'graph-costs.json';
