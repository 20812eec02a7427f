import type { Graph, Span } from '../graph/graph';
import type { GraphBuilder } from './builder';
import type { Conventions } from './conventions';
import type { Opening } from './opening';
import type { Part } from './writing/part';
import type { Writer } from './writing/plan';

/** The text of one graph. */
export interface GraphRecord {
  id?: string;
  span: Span;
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
  /** What a tree says that is neither graph nor comment, each as a few words. */
  remarks(root: Part): string[];
  /** Any character can be written by its number, as `&#233;`. */
  hasCharacterNumbers?: boolean;
  /** A node can be in several groups at once. */
  hasOverlappingGroups?: boolean;
}

/** One format's reader, conventions and writer. docs/formats.md says how to add one. */
export interface FormatDescriptor<Name extends string = string> {
  /** What code calls it. */
  name: Name;
  /** What people call it. */
  title: string;
  /** Extensions that mean a graph, in lower case. Such files get our menus. */
  extensions: readonly string[];
  /** Extensions that other kinds of file have too. Only the content can tell. */
  sharedExtensions?: readonly string[];
  conventions: Partial<Conventions>;
  /** The first that recognises a file applies to it. */
  producers?: readonly Producer[];
  /** Absent for a format that is only read. */
  syntax?: Syntax;
  recognises(opening: Opening): boolean;
  /**
   * For a format whose files are databases: finds the graphs without reading them. Each record's text must be a
   * file of the format by itself. Without it the whole text is one record.
   */
  split?(text: string): GraphRecord[];
  /** Reads a record of the builder's text. Throws `Abort` at a fault that it cannot read past. */
  read(builder: GraphBuilder, record: GraphRecord): void;
}
