import type { Ambiguity } from './ambiguity';
import type { Renames } from './renames';
import type { Choices, Conflict } from './result';
import type { MergeRoles } from './roles';

/** A conflict that was found by checking or writing an earlier outcome. */
export interface Refusal extends Pick<Conflict, 'id' | 'kind' | 'isUnwritable'> {
  cause: string;
  /** Of the entries that it is about. */
  keys: string[];
}

/** What decides a merge, beside the three graphs. */
export interface Rules {
  roles: MergeRoles;
  ambiguities: Ambiguity[];
  renames?: Renames;
  choices: Choices;
  refusals: Refusal[];
  /** The attribute that no two nodes of our file can share. */
  idAttribute?: string;
}
