import { gunzipSync, inflateRawSync } from 'node:zlib';
import type { FileBytes } from '../formats/decode';
import { MAX_FILE_BYTES, TOO_LARGE_UNPACKED } from '../formats/limits';
import { InputError } from '../graph/diagnostic';

const OPTIONS = { maxOutputLength: MAX_FILE_BYTES, chunkSize: 2 ** 16 };
/** The optional parts of a member's header, by their flags in RFC 1952. */
const [HAS_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];
const [HEADER_BYTES, TRAILER_BYTES] = [10, 8];

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** What a gzipped file holds, whatever its name. Any other file is returned as it is. */
export function unpacked(bytes: Uint8Array, file: string): FileBytes {
  if (!isGzip(bytes)) return bytes;
  try {
    return gunzipAsGzipDoes(bytes);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ERR_BUFFER_TOO_LARGE' ? TOO_LARGE_UNPACKED : `Broken gzip: ${message}.`;
    throw new InputError({ file, cause });
  }
}

/** Node refuses a file with other bytes after its end, such as a line break. `gzip` reads it, with a warning. */
function gunzipAsGzipDoes(bytes: Uint8Array): FileBytes {
  try {
    return gunzipSync(bytes, OPTIONS);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw error;
    let end = 0;
    while (isGzip(bytes.subarray(end))) end += memberLength(bytes.subarray(end));
    if (end >= bytes.length) throw error;
    return Object.assign(gunzipSync(bytes.subarray(0, end), OPTIONS), { trailingBytes: bytes.length - end });
  }
}

function memberLength(member: Uint8Array): number {
  const flags = member[3];
  let at = HEADER_BYTES;
  if (flags & HAS_EXTRA) at += 2 + member[at] + 256 * member[at + 1];
  for (const text of [HAS_NAME, HAS_COMMENT]) if (flags & text) at = member.indexOf(0, at) + 1;
  if (flags & HAS_CHECKSUM) at += 2;
  const result: unknown = inflateRawSync(member.subarray(at), { ...OPTIONS, info: true });
  return at + (result as { engine: { bytesWritten: number } }).engine.bytesWritten + TRAILER_BYTES;
}
