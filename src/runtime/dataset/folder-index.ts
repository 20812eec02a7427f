// What was read from a folder's files, kept on disk. An index only saves time: any trouble with one is passed over.
import { addTo } from '../../graph/collections';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { ChunkWriter, type Chunk } from '../../dataset/store';
import { bundlePath } from '../bundles';
import { writeWhole } from '../write-whole';
import type { Member } from './member';
import type { PackedGraph } from './packing';

const VERSION = 'index-v1';
/** Fewer files are read as fast as their index. */
const MIN_FILES = 32;
const CHECKSUM_BYTES = 20;
/** A file this young may change again within one tick of its file system's clock. */
const SETTLED_MS = { fine: 50, coarse: 2000 };

/** The lists are in the order of the chunk's graphs. */
interface Stored {
  /** Stands for the program that read the files. Another one may read them otherwise. */
  reader?: string;
  names: string[];
  stamps: string[];
  contentIds: number[];
  releasedIds: number[];
  chunk: Chunk;
}

/** The indexes of the folders that some members lie in. They cover the members that are whole files, still unread. */
export class FolderIndexes {
  private readonly byMember = new Map<Member, FolderIndex>();
  private readonly indexes: FolderIndex[] = [];

  constructor(cacheFolder: string, members: Member[]) {
    const byFolder = new Map<string, Member[]>();
    for (const member of members) {
      if (member.content || member.graph || member.fault || member.graphId !== undefined) continue;
      const folder = path.dirname(member.file);
      addTo(byFolder, folder, member);
    }
    for (const [folder, inside] of byFolder) {
      if (inside.length < MIN_FILES) continue;
      const index = new FolderIndex(
        folder,
        path.join(cacheFolder, VERSION, checksumOf(folder).toString('hex')),
      );
      this.indexes.push(index);
      for (const member of inside) this.byMember.set(member, index);
    }
  }

  covers(member: Member): boolean {
    return this.byMember.has(member);
  }

  /** Nothing if the file is new or has changed. Ask before reading it. */
  find(member: Member): PackedGraph | undefined {
    return this.byMember.get(member)?.find(member.file);
  }

  note(member: Member, graph: PackedGraph): void {
    this.byMember.get(member)?.note(member.file, graph);
  }

  save(): void {
    for (const index of this.indexes) index.save();
  }
}

class FolderIndex {
  private readonly reader = stampOf(bundlePath('node/solver.worker.js'), true);
  private readonly entries = new Map<string, PackedGraph & { stamp: string }>();
  /** The stamps of the files that must be read, from before they are. */
  private readonly stale = new Map<string, string>();
  private hasNews = false;

  constructor(
    private readonly folder: string,
    private readonly file: string,
  ) {
    try {
      const bytes = readFileSync(file);
      const body = bytes.subarray(CHECKSUM_BYTES);
      if (!checksumOf(body).equals(bytes.subarray(0, CHECKSUM_BYTES))) return;
      const { reader, names, stamps, contentIds, releasedIds, chunk } = deserialize(body) as Stored;
      if (reader !== this.reader) return;
      names.forEach((name, index) =>
        this.entries.set(name, {
          chunk,
          index,
          contentId: contentIds[index],
          releasedId: releasedIds[index],
          stamp: stamps[index],
        }),
      );
    } catch {
      this.entries.clear();
    }
  }

  find(file: string): PackedGraph | undefined {
    const [name, stamp] = [path.basename(file), stampOf(file)];
    const entry = this.entries.get(name);
    if (entry && entry.stamp === stamp) return entry;
    this.entries.delete(name);
    if (stamp) this.stale.set(file, stamp);
    return undefined;
  }

  note(file: string, graph: PackedGraph): void {
    const stamp = this.stale.get(file);
    if (stamp === undefined) return;
    this.entries.set(path.basename(file), { ...graph, stamp });
    this.hasNews = true;
  }

  save(): void {
    if (!this.hasNews) return;
    const kept = [...this.entries].filter(([name]) => existsSync(path.join(this.folder, name)));
    const writer = new ChunkWriter();
    for (const [, { chunk, index }] of kept) writer.copy(chunk, index);
    const body = serialize({
      reader: this.reader,
      names: kept.map(([name]) => name),
      stamps: kept.map(([, { stamp }]) => stamp),
      contentIds: kept.map(([, { contentId }]) => contentId),
      releasedIds: kept.map(([, { releasedId }]) => releasedId),
      chunk: writer.finish(),
    } satisfies Stored);
    try {
      mkdirSync(path.dirname(this.file), { recursive: true });
      writeWhole(this.file, Buffer.concat([checksumOf(body), body]));
    } catch {
      // The next run reads the files again.
    }
  }
}

function checksumOf(content: string | Uint8Array): Buffer {
  return createHash('sha1').update(content).digest();
}

/** Changes when the file does. Nothing if that cannot be promised. */
function stampOf(file: string, mayBeYoung = false): string | undefined {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(file);
    const settled = mtimeMs % 1000 ? SETTLED_MS.fine : SETTLED_MS.coarse;
    return !mayBeYoung && Math.abs(Date.now() - ctimeMs) < settled
      ? undefined
      : `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
  } catch {
    return undefined;
  }
}
