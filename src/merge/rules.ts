import type { Doubt } from './doubts';
import type { Meanings } from './meanings';
import type { Choices } from './result';

/** What decides a merge, beside the three graphs. */
export interface Rules {
  meanings: Meanings;
  doubts: Doubt[];
  choices: Choices;
  /** By the key of an entry, why our file cannot take their change to it. */
  refusals: Map<string, string>;
  /** The attribute that no two nodes of our file can share. */
  idAttribute?: string;
}
