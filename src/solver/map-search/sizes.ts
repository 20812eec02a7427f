// Portable: see ../portable.d.ts. What the map search's kernel and its caller agree on.

/** A set of nodes is one vector of 128 bits. */
export const MAX_COLUMNS = 128;
/** One row number is kept for the holder of the unused columns. */
export const MAX_ROWS = 127;

/**
 * A cell says what joins one node to another, in three fields of this many bits: the kind of the undirected
 * edge, of the outgoing edge and of the incoming edge. Kind 0 is no edge.
 */
export const KIND_BITS = 5;
export const KINDS = 32;
export const FIELDS = 3;

/** No sum of gains passes this many quanta, so that no dual can overflow. */
export const MAX_QUANTA = 131072;
/** The gain of a pair that is never to be made. */
export const FORBIDDEN = -1048576;

/** Why `advance` returned. */
export const PAUSED = 0;
export const FOUND = 1;
export const EXHAUSTED = 2;
