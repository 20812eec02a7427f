import type { Graph, Page, Span } from '../graph/graph';
import type { GraphBuilder, Section } from './builder';
import type { Conventions } from './conventions';
import type { Opening } from './opening';
import type { Part } from './writing/part';
import type { Source, Writer } from './writing/plan';
import type { Defect, SettingsReader, SharedTable } from './writing/settings';
import type { RecordSyntax } from './writing/records';

/** The text of one graph. */
export interface GraphRecord {
  id?: string;
  span: Span;
}

/** One of a file's separate diagrams. */
export interface PageRecord extends Pick<Page, 'name' | 'isNumbered'> {
  id?: string;
  /** Its opening. */
  span: Span;
  /** Adds its nodes and edges, and gives the section its attributes. Throws `Abort`. */
  read(builder: GraphBuilder, section: Section, isOneOfMany: boolean): void;
}

/** A binary file that carries the text of a graph, as a PNG picture may. */
export interface Container {
  /** Nothing if the bytes are no such file. */
  unwrap(bytes: Uint8Array): string | undefined;
  rewrap(original: Uint8Array, text: string): Uint8Array;
}

/** A program that gives a format meanings of its own, as yEd does to GraphML. */
export interface Producer {
  name: string;
  recognises(text: string, graph: Graph): boolean;
  conventions: Partial<Conventions>;
}

/** What it takes to edit the files of a format. */
export interface Syntax {
  /** The tree of a text that reads without errors. */
  parse(text: string): Part;
  write: Writer;
  /** What a file holds besides its graph and its comments, each item in a few words. */
  remarks(root: Part): string[];
  /** A merge takes these as edits of their own, and not as changes to each element that they reach. */
  settings?: SettingsReader;
  sharedTable?: SharedTable;
  /** What the format's own tools would refuse in a file. A merge may bring in no new kind of these. */
  defects?(source: Source): Defect[];
  /** Where the order of edges means something: those lists, and the text with one of them put in another order. */
  order?: { of(graph: Graph): number[][]; change(text: string, graph: Graph, edges: number[]): string };
  /** Any character can be written by its number, as `&#233;`. */
  hasCharacterNumbers?: boolean;
  /** Present where a file is pages of records with stable ids. It is then merged as those, and not as a graph. */
  records?: RecordSyntax;
  /** A node can be in several groups at once. */
  hasOverlappingGroups?: boolean;
}

/** One format's reader, conventions and writer. docs/formats.md says how to add one. */
export type FormatDescriptor<Name extends string = string> = Description<Name> & (GraphReader | PageReader);

interface Description<Name extends string> {
  /** What code calls it. */
  name: Name;
  /** What people call it. */
  title: string;
  /** Extensions that mean a graph, in lower case. One may have two parts, as `drawio.svg` has. Such files get our menus. */
  extensions: readonly string[];
  /** Extensions that other kinds of file have too. Only the content can tell. */
  sharedExtensions?: readonly string[];
  /** Documents that may have graphs among their text, and a quick test for one. They get a lens, and no menus. */
  hosts?: { extensions: readonly string[]; sign: RegExp };
  container?: Container;
  conventions: Partial<Conventions>;
  /** The first that recognises a file applies to it. */
  producers?: readonly Producer[];
  /** Absent for a format that is only read. */
  syntax?: Syntax;
  recognises(opening: Opening): boolean;
  /**
   * For an ambiguous format, which other kinds of file pass for, as a table of mail does for an edge list. A file
   * that nobody named is a graph only if this holds too, and in a data set only if no other format is there.
   */
  isPlainlyGraph?(text: string): boolean;
}

interface PageReader {
  /** Finds the diagrams of a file without reading them. Throws `Abort`. */
  pages(text: string): PageRecord[];
  split?: undefined;
}

interface GraphReader {
  pages?: undefined;
  /**
   * For a format whose files are databases: finds the graphs without reading them. Each record's text must be a
   * file of the format by itself. Without it the whole text is one record.
   */
  split?(text: string): GraphRecord[];
  /** Reads a record of the builder's text. Throws `Abort` at a fault that it cannot read past. */
  read(builder: GraphBuilder, record: GraphRecord): void;
}
