// From the bytes of graph files to a chunk of a store. `batchOf` prepares it, and a worker does the rest.
import { createHash } from 'node:crypto';
import { PlainTve } from '../../dataset/plain-tve';
import { ChunkWriter, type Chunk, type ChunkPlace } from '../../dataset/store';
import { READING_REVISION } from '../../formats/corrections';
import { decode } from '../../formats/decode';
import { partsOf } from '../../formats/parts';
import { readGraph, requireNoError, type Reading } from '../../formats/read-graph';
import type { Fault } from '../../graph/diagnostic';
import type { Graph } from '../../graph/graph';
import { faultOf } from '../faults';

export interface Batch {
  bytes: Uint8Array;
  /** Three numbers a graph: where its text starts and ends, and which top-level graph of it this is, or -1. */
  places: Float64Array;
  wantsContentIds: boolean;
}

export interface PackedBatch {
  /** The graphs that could be read, and a content id for each. */
  chunk: Chunk;
  contentIds: number[];
  /** By place in the batch. */
  faults: Map<number, Fault>;
}

export interface PackedGraph extends ChunkPlace {
  contentId: number;
}

export function batchOf(members: { content: Uint8Array; part?: number }[], wantsContentIds: boolean): Batch {
  const starts = new Map<Uint8Array, number>();
  const places = new Float64Array(3 * members.length);
  let length = 0;
  members.forEach(({ content, part = -1 }, at) => {
    let start = starts.get(content);
    if (start === undefined) starts.set(content, (start = (length += content.length) - content.length));
    places[3 * at] = start;
    places[3 * at + 1] = start + content.length;
    places[3 * at + 2] = part;
  });
  const bytes = new Uint8Array(length);
  for (const [content, start] of starts) bytes.set(content, start);
  return { bytes, places, wantsContentIds };
}

export function packGraphs({ bytes, places, wantsContentIds }: Batch): PackedBatch {
  const writer = new ChunkWriter(new Int32Array(bytes.length >> 1));
  const plain = new PlainTve(writer);
  const contentIds: number[] = [];
  const faults = new Map<number, Fault>();
  let text: Text | undefined;
  for (let at = 0; 3 * at < places.length; at++) {
    const [start, end, part] = [places[3 * at], places[3 * at + 1], places[3 * at + 2]];
    if (text?.start !== start || text.end !== end) text = new Text(bytes, start, end);
    try {
      if (part >= 0 || plain.add(bytes, start, end) === undefined) writer.add(text.graph(part));
      contentIds.push(wantsContentIds ? text.contentId(part) : NaN);
    } catch (error) {
      const fault = faultOf(error);
      faults.set(at, fault.file === '' ? fault : { cause: fault.cause, kind: fault.kind });
    }
  }
  return { chunk: writer.finish(), contentIds, faults };
}

/** The ids of a file's top-level graphs. None if it cannot be read. */
export function graphIdsIn(bytes: Uint8Array): string[] {
  const { graphIds, diagnostics } = readBytes(bytes);
  return diagnostics.some(({ severity }) => severity === 'error') ? [] : graphIds;
}

function readBytes(bytes: Uint8Array): Reading {
  const { text, strayBytes } = decode(bytes);
  return readGraph(text, { strayBytes });
}

/** A text that is read and hashed once, however many graphs it has. */
class Text {
  private reading?: Reading;
  private parts?: Graph[];
  private digest?: Buffer;

  constructor(
    private readonly bytes: Uint8Array,
    readonly start: number,
    readonly end: number,
  ) {}

  graph(part: number): Graph {
    const { graph, diagnostics } = (this.reading ??= readBytes(this.bytes.subarray(this.start, this.end)));
    requireNoError(diagnostics, '');
    return part < 0 ? graph : (this.parts ??= partsOf(graph))[part];
  }

  /** The hash of a file's bytes, as long as they are read as they were when the cache's format was fixed. */
  contentId(part: number): number {
    const isCorrected = !!this.reading?.isCorrected;
    let digest = (this.digest ??= createHash('sha256')
      .update(this.bytes.subarray(this.start, this.end))
      .digest());
    if (part >= 0 || isCorrected)
      digest = createHash('sha256')
        .update(digest)
        .update(`${part < 0 ? undefined : part} ${isCorrected && READING_REVISION}`)
        .digest();
    return Number(digest.readBigUInt64BE() >> 11n);
  }
}
