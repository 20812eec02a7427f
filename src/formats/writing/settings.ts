import type { Part } from './part';

/** Something that a file says once for many elements: a default, a key's name, the direction of the edges. */
export interface Setting {
  /** For people, as in `the default shape of nodes`. */
  subject: string;
  /** Absent where the file could say it and does not. */
  value?: string;
  /** The attribute that it is a default for. */
  attribute?: string;
  /** Makes its own tree say what another file's setting of the same key says. */
  take(other: Setting): void;
  /** For a setting whose key a tool may give to another: texts that mostly stay as long as it is the same one. */
  evidence?(): string[];
  /** Where it is written. */
  part?: Part;
}

/**
 * A tree's settings, each under a key that means the same in every version of the file. `keys` are those that the
 * other versions have: the result has a setting without a value for each of them that this file could have.
 */
export type SettingsReader = (root: Part, keys: Iterable<string>) => Map<string, Setting>;

/** Something in a file that we read, but that the format's own tools refuse or misread. */
export interface Defect {
  /** The same for all defects of one kind. A kind that a merge's inputs have already is not held against it. */
  kind: string;
  cause: string;
  nodes?: number[];
  edges?: number[];
  /** Two nodes have one name. */
  isName?: boolean;
  /** The format has no way to say it, so undoing another edit would not help. */
  isUnwritable?: boolean;
}

/** A table of things that elements refer to by number, such as yEd's icons. Each save numbers it afresh. */
export interface SharedTable {
  /** The texts with one table for all, in which the first text keeps its numbers. */
  unify(texts: string[]): string[];
  /** The text without the entries that nothing refers to, unless nothing did in `original` either. */
  prune(text: string, original: string): string;
}
