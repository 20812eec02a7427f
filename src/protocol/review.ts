// What the extension asks the language server about a whole change, and about a file's history.
import type { Outcome } from '../graph/diagnostic';
import type { Commit } from '../review/blame';
import type { ReviewStatus } from '../review/review';

/** `git` is the program to run. The extension knows it only in a trusted workspace. Files and folders are paths on disk. */
export type ReviewTarget = { git: string; root: string; revisions: string[] } | { folders: string[] };

export interface GraphVersion {
  file: string;
  /** Absent for the file on disk. */
  revision?: string;
  graphId?: string;
}

export interface ListedGraph {
  title: string;
  /** Its file's name, and its page's. */
  label: string;
  status: ReviewStatus;
  summary: string;
  before?: GraphVersion;
  after?: GraphVersion;
}

export interface ReviewListing {
  headline: string;
  /** The edits in many files, and the notes on the whole. */
  remarks: { text: string; details: string[] }[];
  graphs: ListedGraph[];
}

export interface HistoryStep {
  /** Absent for what is not committed yet. */
  commit?: Commit;
  before?: GraphVersion;
  after?: GraphVersion;
}

export interface ReviewRequests {
  /** Ends the review before it. Null if it was ended itself. */
  review(params: { target: ReviewTarget }): Outcome<ReviewListing | null>;
  reviewMarkdown(params: object): string | null;
  stopReview(params: object): void;
  /** The commits that changed a file, the newest first. */
  historyOf(params: { file: string; git: string }): Outcome<{ commit: Commit; after?: GraphVersion }[]>;
  /** From a commit, or the work tree, to the next that is older (1) or newer (-1). Null where there is none. */
  stepInHistory(params: {
    file: string;
    git: string;
    from?: string;
    by: number;
    graphId?: string;
  }): Outcome<HistoryStep | null>;
  /** Markdown. Null where there is no element, or no history. */
  blameAt(params: { file: string; text: string; offset: number; git: string }): string | null;
  stopHistory(params: object): void;
}
