// From the bytes of graph files to a chunk of a store. `batchOf` prepares it, and a worker does the rest.
import { createHash, type Hash } from 'node:crypto';
import { PlainTve } from '../../dataset/plain-tve';
import { ChunkWriter, type Chunk, type ChunkPlace } from '../../dataset/store';
import { releaseThatReadAlike } from '../../formats/corrections';
import { decode, type DecodedText } from '../../formats/decode';
import { partsOf } from '../../formats/parts';
import { readGraph, requireNoError, type Reading } from '../../formats/read-graph';
import type { Fault } from '../../graph/diagnostic';
import type { Graph } from '../../graph/graph';
import { faultOf } from '../faults';
import { contentIdsOf, releasedIdOf } from './content-ids';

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
  releasedIds: number[];
  /** By place in the batch. */
  faults: Map<number, Fault>;
}

export interface PackedGraph extends ChunkPlace {
  contentId: number;
  releasedId: number;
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
  const releasedIds: number[] = [];
  const faults = new Map<number, Fault>();
  let text: Text | undefined;
  for (let at = 0; 3 * at < places.length; at++) {
    const [start, end, part] = [places[3 * at], places[3 * at + 1], places[3 * at + 2]];
    if (text?.start !== start || text.end !== end) text = new Text(bytes, start, end);
    try {
      if (part >= 0 || plain.add(bytes, start, end) === undefined) writer.add(text.graph(part));
      releasedIds.push(wantsContentIds ? text.releasedId(part) : NaN);
    } catch (error) {
      const fault = faultOf(error);
      faults.set(at, fault.file === '' ? fault : { cause: fault.cause, kind: fault.kind });
    }
  }
  const chunk = writer.finish();
  return { chunk, contentIds: wantsContentIds ? contentIdsOf(chunk) : releasedIds, releasedIds, faults };
}

/** For a graph that is in memory already. */
export function packedAlone(graph: Graph): PackedGraph {
  const writer = new ChunkWriter();
  const index = writer.add(graph);
  const chunk = writer.finish();
  return { chunk, index, contentId: contentIdsOf(chunk)[index], releasedId: NaN };
}

/** The ids of a file's top-level graphs. None if it cannot be read. */
export function graphIdsIn(bytes: Uint8Array): string[] {
  const { graphIds, diagnostics } = readBytes(bytes);
  return diagnostics.some(({ severity }) => severity === 'error') ? [] : graphIds;
}

function readBytes(bytes: Uint8Array): Reading & DecodedText {
  const decoded = decode(bytes);
  return { ...decoded, ...readGraph(decoded.text, decoded) };
}

/** A text that is read and hashed once, however many graphs it has. */
class Text {
  private reading?: Reading & DecodedText;
  private parts?: Graph[];
  private origin?: { hash: Hash; release?: 1 | 2 };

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

  releasedId(part: number): number {
    const { reading } = this;
    this.origin ??= {
      hash: createHash('sha256').update(this.bytes.subarray(this.start, this.end)),
      // Plain t/v/e text is packed without a reading, and has always been read alike.
      release: reading ? releaseThatReadAlike(reading.text, reading.graph, !!reading.strayBytes?.length) : 1,
    };
    return releasedIdOf(this.origin.hash, part, this.origin.release);
  }
}
