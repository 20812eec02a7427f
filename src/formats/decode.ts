import iconv from 'iconv-lite';

const MARKS: [bytes: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/**
 * The text of a file however it was saved. The bytes outrank an XML declaration, which editors leave
 * as it was when they save in another encoding.
 */
export function decodeText(bytes: Uint8Array): string {
  const wide =
    MARKS.find(([mark]) => mark.every((byte, at) => bytes[at] === byte))?.[1] ?? unmarkedUtf16(bytes);
  if (wide && wide !== 'utf-8') return iconv.decode(bytes, wide);
  const body = wide ? bytes.subarray(3) : bytes;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(body);
  } catch {
    return iconv.decode(body, declaredNarrowEncoding(body) ?? 'windows-1252');
  }
}

function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  return bytes[0] === 0 && bytes[1] && bytes[2] === 0 ? 'utf-16be' : undefined;
}

function declaredNarrowEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const name = /<\?xml[^>]*encoding\s*=\s*["']([^"']+)/i.exec(head)?.[1];
  // Windows-1252 is what programs mean by Latin-1 and ASCII.
  return name && !/^(utf|ucs|iso-?8859-1$|latin-?1$|(us-)?ascii)/i.test(name) && iconv.encodingExists(name)
    ? name
    : undefined;
}
