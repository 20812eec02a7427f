import { containerOf } from '../formats/decode';
import type { Host } from './host';

/** The bytes of a file that carries its graph among other data. Nothing for a text file. */
export async function containerAt(host: Host, uri: string): Promise<Uint8Array | undefined> {
  const content = await host.read(uri).catch(() => undefined);
  const bytes = content && 'bytes' in content ? Buffer.from(content.bytes, 'base64') : undefined;
  return bytes && containerOf(bytes) && bytes;
}
