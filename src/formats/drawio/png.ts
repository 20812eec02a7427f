// A `.drawio.png` holds its diagram in a text chunk, beside the pixels.
import { gzipSync } from 'node:zlib';
import type { Container } from '../descriptor';
import { inflated, PackingError, percentDecoded } from './compression';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** Releases before 2019 wrote the second, in a compressed chunk. */
const KEYWORDS = ['mxfile', 'mxGraphModel'];

interface Chunk {
  type: string;
  /** What follows the keyword. */
  body: Buffer;
  start: number;
  end: number;
}

function diagramChunk(bytes: Uint8Array): Chunk | undefined {
  if (!SIGNATURE.every((byte, at) => bytes[at] === byte)) return undefined;
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let start = SIGNATURE.length; start + 12 <= file.length;) {
    const end = start + 12 + file.readUInt32BE(start);
    const [type, data] = [file.toString('latin1', start + 4, start + 8), file.subarray(start + 8, end - 4)];
    const gap = /^(tEXt|zTXt|iTXt)$/.test(type) ? data.indexOf(0) : -1;
    if (gap > 0 && KEYWORDS.includes(data.toString('latin1', 0, gap)))
      return { type, body: data.subarray(gap + 1), start, end };
    start = end;
  }
  return undefined;
}

function textOf({ type, body }: Chunk): string {
  if (type === 'tEXt') return body.toString();
  if (type === 'iTXt') {
    const text = body.subarray(body.indexOf(0, body.indexOf(0, 2) + 1) + 1);
    return body[0] ? inflated(text, undefined, true) : text.toString();
  }
  // The old releases left out zlib's header.
  return inflated(body.subarray(1), undefined, body[1] === 0x78);
}

/** Node 20.19 has `zlib.crc32`, but not every editor's Node does. A gzip file ends in the same checksum. */
function checksumOf(bytes: Buffer): Buffer {
  return Buffer.from(gzipSync(bytes, { level: 0 }).subarray(-8, -4)).reverse();
}

export const PNG: Container = {
  unwrap(bytes) {
    const chunk = diagramChunk(bytes);
    try {
      const text = chunk && textOf(chunk);
      // Java's encoder writes a space as +, where JavaScript's leaves no + at all.
      return (
        text &&
        percentDecoded(text.startsWith('%') && !text.includes('%20') ? text.replaceAll('+', ' ') : text)
      );
    } catch (error) {
      if (error instanceof PackingError) return undefined;
      throw error;
    }
  },
  rewrap(original, text) {
    const { start, end } = diagramChunk(original)!;
    const content = Buffer.from(`tEXtmxfile\0${encodeURIComponent(text)}`, 'latin1');
    const length = Buffer.alloc(4);
    length.writeUInt32BE(content.length - 4);
    return Buffer.concat([
      original.subarray(0, start),
      length,
      content,
      checksumOf(content),
      original.subarray(end),
    ]);
  },
};
