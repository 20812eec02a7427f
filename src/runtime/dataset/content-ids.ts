// The whole numbers by which the cache and the shards know graphs.
import { createHash, type Hash } from 'node:crypto';
import { EDGE_WORDS, HEAD, lengthAt, type Chunk } from '../../dataset/store';

/** As many bits of a hash as a double holds. */
function numberOf(hash: Hash): number {
  return Number(hash.digest().readBigUInt64BE() >> 11n);
}

/** For each graph of a chunk, a hash of all that was read of it. A mended reader thus gives a file a new id. */
export function contentIdsOf({ words, starts, texts }: Chunk): number[] {
  const hashes = texts.map(text => numberOf(createHash('sha256').update(text)));
  return Array.from(starts, start => {
    const numbers = Float64Array.from(words.subarray(start, start + lengthAt(words, start)));
    const nodesEnd = HEAD + numbers[0];
    for (let at = HEAD - 1; at < nodesEnd; at++) numbers[at] = hashes[numbers[at]];
    for (let at = nodesEnd + 2; at < numbers.length; at += EDGE_WORDS)
      numbers[at] = hashes[numbers[at] >> 1] * (numbers[at] & 1 ? -1 : 1);
    return numberOf(createHash('sha256').update(new Uint8Array(numbers.buffer)));
  });
}

/**
 * The id that the released caches have for a file's bytes, given the hash of those: see formats/corrections.ts.
 * `part` is the graph's place in the file, or -1 for all of it.
 */
export function releasedIdOf(bytes: Hash, part: number, release: 1 | 2 | undefined): number {
  if (!release) return NaN;
  if (part < 0 && release === 1) return numberOf(bytes.copy());
  const suffix = `${part < 0 ? undefined : part} ${release === 2 && 1}`;
  return numberOf(createHash('sha256').update(bytes.copy().digest()).update(suffix));
}
