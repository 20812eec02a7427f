import type { ElementKind } from '../graph/graph';

export type Choice = 'ours' | 'theirs';

/** `both` only where the conflict offers it. Elsewhere it counts as `ours`. */
export type Answer = Choice | 'both';

/** By the id of a conflict. One that has no choice stays a conflict, and keeps our side. */
export type Choices = Readonly<Record<string, Answer>>;

/** What is to become of a merge's conflicts. */
export interface ResolveOptions {
  choices?: Choices;
  /** Settles all that have no choice. */
  prefer?: Choice;
  /** Writes those that are left between git's markers of this length. */
  markerSize?: number;
}

/** An element of our graph or of theirs. */
export interface ConflictPlace {
  side: Choice;
  element: ElementKind;
  index: number;
}

/** The id of the conflict of the kind `picture`. */
export const STALE_PICTURE = 'picture';

export interface Conflict {
  /** The same in each merge of the same three files under the same costs. */
  id: string;
  /**
   * - `attribute`: one attribute was changed in two ways.
   * - `removal`: one side removed what the other changed, or attached something to.
   * - `group`: a node went to two groups, or two groups went into each other.
   * - `name`: two nodes got one name, where the format's tools know a node by its name.
   * - `match`: it is not certain which of our elements their change belongs to.
   * - `format`: our file cannot hold their change, or its tools would not open it.
   * - `ends`: one edge was pointed at two nodes.
   * - `setting`: a default, or the name of a key or of the graph, was changed in two ways.
   * - `order`: edges whose order is drawn were put in two orders.
   * - `check`: the check of the result found an edit lost, or something that neither side wrote.
   * - `ancestors`: the common ancestors conflict, and the result depends on which of them is the base.
   * - `picture`: the merged diagram is inside a picture that does not show it yet. No side settles this.
   */
  kind:
    | 'attribute'
    | 'removal'
    | 'group'
    | 'name'
    | 'match'
    | 'format'
    | 'ends'
    | 'setting'
    | 'order'
    | 'check'
    | 'ancestors'
    | 'picture';
  /** What it is about, as the author calls it: `node Shop`, `edge Shop → Bank`, `the graph`. */
  subject: string;
  attribute?: string;
  /** What each side did, in a few words. */
  ours: string;
  theirs: string;
  /** What the answer `both` does, where there is one. */
  both?: string;
  /** Their side cannot be written into our file. */
  isUnwritable?: boolean;
  places: ConflictPlace[];
}

export interface Merged {
  /** A valid graph in our format: all that merged, and our side of each conflict. With markers, both sides. */
  text: string;
  /** Those that no choice has settled. */
  conflicts: Conflict[];
  /** What was decided without asking, and what of theirs is not in the text. */
  notes: string[];
  /** `text` where merging the lines gave the right graph; `graph` where their changes were applied to our text. */
  by: 'text' | 'graph';
}

export function describeConflict({ subject, attribute, ours, theirs, both }: Conflict): string {
  const about = attribute === undefined ? subject : `${attribute} of ${subject}`;
  return `${about}: ours ${ours}; theirs ${theirs}${both ? `; taking both ${both}` : ''}`;
}
