import type { ElementKind } from '../graph/graph';

export type Choice = 'ours' | 'theirs';

/** By the id of a conflict. One that has no choice stays a conflict, and keeps our side. */
export type Choices = Readonly<Record<string, Choice>>;

/** An element of our graph or of theirs. */
export interface ConflictPlace {
  side: Choice;
  element: ElementKind;
  index: number;
}

export interface Conflict {
  /** The same in each merge of the same three files under the same costs. */
  id: string;
  /**
   * - `attribute`: one attribute was changed in two ways.
   * - `removal`: one side removed what the other changed, or attached something to.
   * - `group`: a node went to two groups, or two groups went into each other.
   * - `name`: two nodes got one name, in a format where names are ids.
   * - `match`: it is not certain which of our elements their change belongs to.
   * - `format`: our file cannot hold their change.
   */
  kind: 'attribute' | 'removal' | 'group' | 'name' | 'match' | 'format';
  /** What it is about, as the author calls it: `node Shop`, `edge Shop → Bank`, `the graph`. */
  subject: string;
  attribute?: string;
  /** What each side did, in a few words. */
  ours: string;
  theirs: string;
  places: ConflictPlace[];
}

export interface Merged {
  /** A valid graph in our format: all that merged, and our side of each conflict. */
  text: string;
  /** Those that no choice has settled. */
  conflicts: Conflict[];
  /** What was decided without asking, and what of theirs is not in the text. */
  notes: string[];
  /** `text` where merging the lines gave the right graph; `graph` where their changes were applied to our text. */
  by: 'text' | 'graph';
}

export function describeConflict({ subject, attribute, ours, theirs }: Conflict): string {
  return `${attribute === undefined ? '' : `${attribute} of `}${subject}: ours ${ours}; theirs ${theirs}`;
}
