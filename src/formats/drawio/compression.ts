// A compressed page is its XML percent-encoded, deflated and written in base 64.
import { deflateRawSync, inflateRawSync, inflateSync } from 'node:zlib';
import { MAX_FILE_BYTES, TOO_LARGE_UNPACKED } from '../limits';

/** Its message is for the user. */
export class PackingError extends Error {}

export function inflated(bytes: Uint8Array, room = MAX_FILE_BYTES, hasHeader = false): string {
  try {
    return (hasHeader ? inflateSync : inflateRawSync)(bytes, {
      maxOutputLength: Math.max(1, room),
    }).toString();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new PackingError(
      code === 'ERR_BUFFER_TOO_LARGE' ? TOO_LARGE_UNPACKED : `Broken compression: ${message}.`,
    );
  }
}

/** Some exporters leave the encoding out, and old ones apply it twice. */
export function percentDecoded(text: string): string {
  try {
    for (let round = 0; round < 2 && text.startsWith('%'); round++) text = decodeURIComponent(text);
    return text;
  } catch {
    throw new PackingError('Broken compression: the text is not percent-encoded UTF-8.');
  }
}

/** `room` is how many bytes it may unpack to. */
export function unpackPage(packed: string, room?: number): { xml: string; size: number } {
  if (/[^\w+/=\s-]/.test(packed)) throw new PackingError('Broken compression: the text is not base 64.');
  const encoded = inflated(Buffer.from(packed, 'base64'), room);
  return { xml: percentDecoded(encoded), size: encoded.length };
}

export function packPage(xml: string): string {
  return deflateRawSync(encodeURIComponent(xml)).toString('base64');
}
