// Portable: see ../portable.d.ts. What rounding may do to a bound. "Precision" in docs/bounds.md explains it.

/**
 * A bound is a total less a sum of gains, and may be too high by this share of the total. That covers the
 * arithmetic, the ties that a search prunes, and gains that miss their common step.
 */
export const ROUNDING = 4e-14;

/** Of `ROUNDING`, the part for each of the last two. */
export const TOLERANCE = 1e-14;
