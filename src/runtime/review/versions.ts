// The two sides of the files in a review, wherever they come from.
import { decode } from '../../formats/decode';
import { contentExtensionOf, GRAPH_EXTENSIONS, HOST_EXTENSIONS } from '../../formats/file-names';
import { formatOfFound } from '../../formats/recognise';
import { InputError } from '../../graph/diagnostic';
import { REPORT_MARKER } from '../../review/markdown';
import type { Repository } from '../git/repository';
import { unpacked } from '../gzip';
import type { GraphInput } from '../tasks/inputs';

export interface Version {
  /** With `/`, from the root of what is reviewed. */
  path: string;
  /** Where it lies on disk, or would if it were checked out. */
  file: string;
  /** Absent for the file on disk. */
  revision?: string;
  /** In bytes, where that is known without reading it. */
  size?: number;
  /** Absent for a file of a plain folder. */
  repository?: Repository;
  read(): Promise<Uint8Array>;
  /** What git compares: for a file in Git LFS, its pointer. */
  readStored?(): Promise<Uint8Array>;
}

/** Two paths mean a rename. */
export interface FileChange {
  before?: Version;
  after?: Version;
}

export interface ChangeSet {
  title: string;
  changes: FileChange[];
  notes: string[];
}

export function describeUnmatchedPath(pattern: string): string {
  return `The path "${pattern}" matches no file on either side.`;
}

export type VersionText = GraphInput & { text: string };

/** The empty graph, for the side that a file is not on. */
export const ABSENT: GraphInput = { name: '/dev/null' };

export async function textOfVersion(version: Version, name = version.path): Promise<VersionText> {
  try {
    return { name, ...decode(unpacked(await version.read(), name)) };
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error.fault, file: name }) : error;
  }
}

export function hasGraphExtension({ path }: Version): boolean {
  return GRAPH_EXTENSIONS.includes(contentExtensionOf(path));
}

/** A Markdown text without diagrams holds the empty graph. A JSON file that stops being a graph is broken. */
export function isDocument({ path }: Version): boolean {
  return HOST_EXTENSIONS.includes(contentExtensionOf(path));
}

/** Most JSON, XML and text files are no graphs, so there the content decides. */
export function isMeantAsGraph(version: Version, { text }: VersionText): boolean {
  if (hasGraphExtension(version)) return true;
  const format = text.startsWith(REPORT_MARKER) ? undefined : formatOfFound(text);
  // Prose may well start as a graph's file does, and a JSON file may quote a Mermaid block.
  return !!format && isDocument(version) === !!format.hosts;
}

/** `Promise.all` of the work on each item, with only so many under way, and so in memory, at a time. */
export async function mapLimited<Item, Result>(
  items: Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      for (let at = next++; at < items.length; at = next++) results[at] = await work(items[at]);
    } finally {
      next = items.length;
    }
  };
  await Promise.all(Array.from({ length: limit }, lane));
  return results;
}
