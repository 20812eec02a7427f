// A file as pages of flat records that refer to each other by id, which is how a drawing program keeps its shapes.
// Such files are merged record by record: an edge keeps its id when it is pointed elsewhere, or comes loose.
import type { Attributes } from '../../graph/graph';

/** The fields that hold the id of another record of the page. */
export const PARENT = '(parent)';
export const ENDS = ['(source)', '(target)'];
export const REFERENCES = [PARENT, ...ENDS];
/** `vertex` or `edge`. A record without it holds others, as a layer does. */
export const TYPE = '(type)';

export interface FileRecord {
  id: string;
  fields: Attributes;
}

export interface RecordPage extends FileRecord {
  /** From back to front. */
  records: FileRecord[];
}

export interface RecordFile {
  fields: Attributes;
  pages: RecordPage[];
}

/** A page to write, with its places in the file that is edited and in the donor. */
export interface PlannedPage extends RecordPage {
  own?: number;
  donor?: number;
}

export interface RecordSyntax {
  /** Of a text that reads without errors, less what changes with each save. */
  read(text: string): RecordFile;
  /** Our text with these pages. What stays as it was keeps its text. */
  write(own: string, donor: string, file: { fields: Attributes; pages: PlannedPage[] }): string;
  /** For a field that only says where or how large: a name that it shares with those that change together with it. */
  layoutOf(field: string): string | undefined;
  /** The name of the fields that place a record within its parent. */
  place: string;
  /** A record's text, or empty. */
  textOf(record: FileRecord): string;
  /** What sort of shape it is, in words. */
  kindOf(record: FileRecord): string;
  /** Whether it lays its members out one after the other, so that two new ones may land on each other. */
  stacksMembers(record: FileRecord): boolean;
  /** Whether the text has a picture of the diagram in it, which no edit of ours redraws. */
  hasPicture(text: string): boolean;
  /** What the user must do about such a picture. */
  redrawAdvice: string;
}

/** An id that none of these is, in the style of the one that is taken: `7` gives the next free number. */
export function freeId(taken: Set<string>, wanted: string): string {
  if (!taken.has(wanted)) return wanted;
  const [, stem, digits] = /^(.*?)(\d{0,9})$/s.exec(wanted)!;
  for (let number = Number(digits) + 1; ; number++)
    if (!taken.has(`${stem}${number}`)) return `${stem}${number}`;
}
