// How far to trust ids that an editor makes up and leaves with their shapes.

/**
 * Counted ids (`2`, `3`, …) are trusted on a page if this share of those in both files are on shapes with the same
 * label, or the same kind and position. Two unrelated draw.io files share their counted ids too.
 */
export const MIN_ID_AGREEMENT = 0.4;

/** draw.io's own ids have a random prefix of 20 characters. Its editor for VS Code counts from 2 in every file. */
export function isRandomId(id: string): boolean {
  return id.length >= 12;
}
