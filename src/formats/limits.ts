/** What a reader refuses. docs/formats.md states these. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const MAX_ELEMENTS = 3_000_000;
export const MAX_NESTING = 200;

/** Of each severity: a file that is wrong everywhere says no more with more. */
export const MAX_DIAGNOSTICS = 200;

export const TOO_LARGE = `The file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`;
export const TOO_MANY = `The file has more than the limit of ${MAX_ELEMENTS.toLocaleString('en')} nodes and edges.`;
export const TOO_DEEP = `The file is nested deeper than the limit of ${MAX_NESTING} levels.`;
