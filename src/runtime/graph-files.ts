// From what names a graph (a file, `FILE#ID`, or `FOLDER#ID` for a TUDataset) to its text.
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { decode, decodeText, type DecodeWarnings } from '../formats/decode';
import { describeMissingGraph } from '../formats/graph-ids';
import { readTuDataset, tableFiles, type Tables, type TuGraph } from '../formats/tudataset/read';
import { InputError } from '../graph/diagnostic';
import { readBytes, type Files, type FolderEntry } from './files';

export { isTuTable, withTuClass } from '../formats/tudataset/read';

export interface GraphPlace {
  file: string;
  /** One of the file's graphs. */
  graphId?: string;
}

export interface GraphText extends DecodeWarnings {
  text: string;
  /** The graph to pick from the text. */
  graphId?: string;
}

/** Parts `FILE#ID` on disk. A file that really has the whole name wins. Both parts may have a `#` of their own. */
export function placeOnDisk(location: string): GraphPlace {
  if (!location.includes('#') || existsSync(location)) return { file: location };
  for (let at = location.lastIndexOf('#'); at > 0; at = location.lastIndexOf('#', at - 1)) {
    const [file, graphId] = [location.slice(0, at), location.slice(at + 1)];
    // `runs#2/a.gxl` beside a folder `runs` is a missing file.
    if (graphId && existsSync(file) && !(/[\\/]/.test(graphId) && statSync(file).isDirectory()))
      return { file, graphId };
  }
  return { file: location };
}

/** The folder that a graph lies in. For `MUTAG#21` that is `MUTAG` itself. */
export function folderOnDisk(location: string): string {
  const { file } = placeOnDisk(location);
  return existsSync(file) && statSync(file).isDirectory() ? file : path.dirname(file);
}

/** Reads graphs from disk. It keeps the last file that one was picked from, which a batch would else unpack for each row. */
export class DiskReader {
  private last?: { stamp: string; content: GraphText | TuGraph[] };

  /** An id in the location outranks `fallbackId`. */
  textAt(location: string, fallbackId?: string): GraphText {
    const { file, graphId = fallbackId } = placeOnDisk(location);
    const isFolder = existsSync(file) && statSync(file).isDirectory();
    const names = isFolder ? tableFiles(readdirSync(file), file) : undefined;
    if (!names && (graphId === undefined || !existsSync(file) || !statSync(file).isFile()))
      return { ...decode(readBytes(file)), graphId };
    const tables = [...(names ?? [])].map(([table, name]) => [table, path.join(file, name)] as const);
    const stamp = (names ? tables.map(([, each]) => each) : [file]).map(stampOf).join();
    if (this.last?.stamp !== stamp) {
      const texts: Tables = new Map(
        tables.map(([table, each]) => [table, { file: each, text: decodeText(readBytes(each, 'regular')) }]),
      );
      this.last = { stamp, content: names ? readTuDataset(texts) : decode(readBytes(file)) };
    }
    return Array.isArray(this.last.content)
      ? pick(this.last.content, { file, graphId })
      : { ...this.last.content, graphId };
  }
}

function stampOf(file: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(file, { throwIfNoEntry: false }) ?? {};
  return `${path.resolve(file)} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** The graphs of a folder, if it is a TUDataset. */
export async function tuDatasetIn(
  files: Files,
  folder: string,
  entries: FolderEntry[],
): Promise<TuGraph[] | undefined> {
  const names = tableFiles(
    entries.map(({ name }) => name),
    folder,
  );
  if (!names) return undefined;
  const texts: Tables = new Map();
  for (const [table, name] of names) {
    const file = files.resolve(folder, name);
    texts.set(table, { file, text: decodeText(await files.read(file, 'regular')) });
  }
  return readTuDataset(texts);
}

export async function graphTextIn(files: Files, place: GraphPlace): Promise<GraphText> {
  const entries = place.graphId === undefined ? undefined : await files.list(place.file);
  const graphs = entries && (await tuDatasetIn(files, place.file, entries));
  if (graphs) return pick(graphs, place);
  return { ...decode(await files.read(place.file)), graphId: place.graphId };
}

function pick(graphs: TuGraph[], { file, graphId }: GraphPlace): GraphText {
  const graph = graphs.find(({ id }) => id === graphId);
  if (graph) return { text: graph.text() };
  const cause =
    graphId === undefined
      ? `This is a data set of ${graphs.length} graphs. Name one by its number, as in ${path.basename(file)}#1.`
      : describeMissingGraph(
          graphs.map(({ id }) => id),
          graphId,
        );
  throw new InputError({ file, cause });
}
