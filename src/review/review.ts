// The result of comparing all graph files of a change. Less its views, it is what `review --json` prints.
import type { Comparison } from '../comparison/comparison';
import type { ViewGraph } from '../protocol/diff-view';

export type ReviewStatus = 'added' | 'removed' | 'changed' | 'unchanged' | 'broken';

/** What became of one graph. A graph that comes or goes is compared with the empty one. */
export interface Reviewed {
  status: ReviewStatus;
  result?: Comparison;
  error?: string;
  /** Present where they were asked for, to be drawn. */
  views?: [ViewGraph, ViewGraph];
}

/** A page, a block or a record of a file that holds several. */
export interface ReviewedPart extends Reviewed {
  /** What follows the `#` in `FILE#ID`. A removed part has its old one here. */
  id: string;
  oldId?: string;
  /** What people call it, where that is not its id. */
  name?: string;
}

export interface ReviewedFile extends Reviewed {
  /** With `/`, from the root of the repository or from the folder. A removed file has its old one here. */
  path: string;
  oldPath?: string;
  /** Where the file has several graphs: those whose text changed. */
  parts?: ReviewedPart[];
}

export interface Review {
  /** What was compared with what, such as `main → HEAD`. */
  title: string;
  files: ReviewedFile[];
  /** What could not be looked into, such as a submodule that is not checked out. */
  notes: string[];
}

/** One graph of a review, as a report lists it. */
export interface ReportEntry extends Reviewed {
  title: string;
  file: ReviewedFile;
  part?: ReviewedPart;
}

export function statusOf(wasThere: boolean, isThere: boolean, { identical }: Comparison): ReviewStatus {
  return !isThere ? 'removed' : !wasThere ? 'added' : identical ? 'unchanged' : 'changed';
}

export function titleOf({ path, oldPath }: ReviewedFile, spell = (each: string): string => each): string {
  return oldPath === undefined ? spell(path) : `${spell(oldPath)} → ${spell(path)}`;
}

export function entriesOf({ files }: Pick<Review, 'files'>): ReportEntry[] {
  return files.flatMap((file): ReportEntry[] => {
    const title = titleOf(file);
    const parts = file.parts?.filter(({ status }) => status !== 'unchanged') ?? [];
    if (!parts.length) return [{ ...file, title, file }];
    // The ids of draw.io's pages are random, and the headings above Mermaid's blocks need not differ.
    const labelOf = ({ id, name, status }: ReviewedPart): string => {
      const isSole = parts.filter(other => other.name === name).length === 1;
      const place =
        status === 'removed' && parts.some(other => other.id === id && other.status !== status)
          ? `${id} before`
          : id;
      return name === undefined ? place : isSole && !/^\d+$/.test(id) ? name : `${place} (${name})`;
    };
    return parts.map(part => ({ ...part, title: `${title}#${labelOf(part)}`, file, part }));
  });
}
