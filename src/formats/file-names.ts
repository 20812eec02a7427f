// Which files may be graphs, by their names. The content decides the format.
import { extensionOf } from '../graph/file-names';
import { FORMATS } from './formats';

/** The extensions that mean a graph, in lower case. */
export const GRAPH_EXTENSIONS = FORMATS.flatMap(({ extensions }) => extensions);

/** Those that graphs share with other files. */
export const SHARED_EXTENSIONS = [
  ...new Set(FORMATS.flatMap(({ sharedExtensions = [] }) => sharedExtensions)),
];

/** Of those, the ones that only ambiguous formats have. Few such files are graphs, so they are looked at last. */
export const AMBIGUOUS_EXTENSIONS = SHARED_EXTENSIONS.filter(extension =>
  FORMATS.every(format => format.isPlainlyGraph || !format.sharedExtensions?.includes(extension)),
);

/** Those of documents that may have graphs among their text. */
export const HOST_EXTENSIONS = FORMATS.flatMap(({ hosts }) => hosts?.extensions ?? []);

/** The extension of a file's content: `gxl` for `a.gxl.gz`, and `drawio.svg` for `a.drawio.svg`. */
export function contentExtensionOf(name: string): string {
  const plain = name.replace(/\.gz$/i, '').toLowerCase();
  return GRAPH_EXTENSIONS.find(each => plain.endsWith(`.${each}`)) ?? extensionOf(plain);
}

export function mayBeGraph(name: string): boolean {
  return [...GRAPH_EXTENSIONS, ...SHARED_EXTENSIONS, ...HOST_EXTENSIONS].includes(contentExtensionOf(name));
}

/** Whether a file of this name may be a graph or a collection. */
export function mayBeInDataSet(name: string): boolean {
  return [...GRAPH_EXTENSIONS, ...SHARED_EXTENSIONS, 'cxl'].includes(contentExtensionOf(name));
}

export function hasAmbiguousExtension(name: string): boolean {
  return AMBIGUOUS_EXTENSIONS.includes(contentExtensionOf(name));
}

/** Whether this is a document's name, or that of one of its versions, such as `README.md (HEAD)`. */
export function namesDocument(name: string): boolean {
  return HOST_EXTENSIONS.includes(contentExtensionOf(name.replace(/ \([^()]*\)$/, '')));
}
