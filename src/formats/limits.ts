import { formatCount } from '../graph/wording';

/** What a reader refuses. docs/formats.md states these. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const MAX_ELEMENTS = 3_000_000;
export const MAX_NESTING = 200;
/** Of a name that is made by joining the names of nested things. */
export const MAX_PATH_LENGTH = 1000;

/**
 * Defaults and `{a b} -> {c d}` let a few words stand for a huge graph. So a graph may weigh only so much more
 * than its text is long. An attribute weighs 1, and 1 more for every 64 characters.
 */
export function maxWeight(textLength: number): number {
  return 1_000_000 + 4 * textLength;
}
export const ELEMENT_WEIGHT = 4;
export const CHARACTER_WEIGHT = 1 / 64;

/** For each severity. In a file that is wrong everywhere, more would not help. */
export const MAX_DIAGNOSTICS = 200;

export const TOO_LARGE = `The file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`;
export const TOO_LARGE_UNPACKED = `The file unpacks to more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`;
export const TOO_MANY = `The file has more than the limit of ${formatCount(MAX_ELEMENTS)} nodes and edges.`;
export const TOO_DEEP = `The file is nested deeper than the limit of ${MAX_NESTING} levels.`;
export const TOO_LONG_PATH = `The names nested here are together longer than the limit of ${formatCount(MAX_PATH_LENGTH)} characters.`;
export const TOO_HEAVY =
  'The file expands to more nodes, edges and attributes than the limit for a file of its size: its defaults, names or groups of ends are repeated too often.';

export const NOT_REGULAR = 'This is a pipe or a device, not a file.';
