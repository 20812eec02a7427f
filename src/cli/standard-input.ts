import { readSync } from 'node:fs';
import { MAX_FILE_BYTES, TOO_LARGE } from '../formats/limits';
import { InputError } from '../graph/diagnostic';
import { fileError, readBytes } from '../runtime/files';

/** As an argument, it stands for standard input. A file of that name is `./-`. */
export const DASH = '-';
export const STANDARD_INPUT = 'standard input';

let content: Uint8Array | undefined;

/** The bytes of a file that the command line names. */
export function readArgument(file: string): Uint8Array {
  return file === DASH ? (content ??= readToEnd()) : readBytes(file);
}

function readToEnd(): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.alloc(1 << 16);
  for (let total = 0, length; (length = readSome(buffer));) {
    if ((total += length) > MAX_FILE_BYTES) throw new InputError({ file: STANDARD_INPUT, cause: TOO_LARGE });
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  }
  return Buffer.concat(chunks);
}

function readSome(buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(0, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports a pipe's end as an error. A pipe that does not block says EAGAIN while it is empty.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw fileError(STANDARD_INPUT, error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
