import type { DiffSnapshot } from './diff-view';

/** What the page of a whole review holds. */
export interface ReviewPageData {
  title: string;
  summary: string[];
  /** A broken file has no snapshot. */
  graphs: { title: string; summary: string; snapshot?: DiffSnapshot }[];
}
