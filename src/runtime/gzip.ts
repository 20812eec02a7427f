import { gunzipSync } from 'node:zlib';
import { MAX_FILE_BYTES, TOO_LARGE_UNPACKED } from '../formats/limits';
import { InputError } from '../graph/diagnostic';

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** What a gzipped file holds, whatever its name. Any other file is returned as it is. */
export function unpacked(bytes: Uint8Array, file: string): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize: 2 ** 16 });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'ERR_BUFFER_TOO_LARGE' ? TOO_LARGE_UNPACKED : `Broken gzip: ${message}.`;
    throw new InputError({ file, cause });
  }
}
