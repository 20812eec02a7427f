import type { Span } from '../graph/graph';
import type { GraphBuilder } from './builder';
import type { Opening } from './opening';

/** The text of one graph. */
export interface GraphRecord {
  id?: string;
  span: Span;
}

/** All that the rest of the project knows about one format. docs/formats.md says how to add one. */
export interface FormatDescriptor<Name extends string = string> {
  /** What code calls it. `edit/syntaxes.ts` finds the format's writer by this name. */
  name: Name;
  /** What people call it. */
  title: string;
  /** Extensions that mean a graph, in lower case. Such files get our menus. */
  extensions: readonly string[];
  /** Extensions that other kinds of file have too. Only the content can tell. */
  sharedExtensions?: readonly string[];
  /** The attributes that only say how things are drawn. `*` stands for any text. */
  appearance: readonly string[];
  recognises(opening: Opening): boolean;
  /**
   * For a format whose files are databases: finds the graphs without reading them. Each record's text must be a
   * file of the format by itself. Without it the whole text is one record.
   */
  split?(text: string): GraphRecord[];
  /** Reads a record of the builder's text. Throws `Abort` at a fault that it cannot read past. */
  read(builder: GraphBuilder, record: GraphRecord): void;
}
