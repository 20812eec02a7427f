import type { Container } from './descriptor';
import { FORMATS } from './formats';
import { iconv } from './iconv';

const MARKS: [bytes: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** Over bytes taken as Latin-1: a well-formed UTF-8 sequence, or else one stray byte. */
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

/** What a file holds, unpacked. */
export type FileBytes = Uint8Array & Pick<DecodeWarnings, 'trailingBytes'>;

/** What was wrong with a file's bytes, and did not keep it from being read. */
export interface DecodeWarnings {
  /** How many bytes followed the end of its packed data. */
  trailingBytes?: number;
  /** In a UTF-8 file, the offsets in the text of the bytes that are not UTF-8. Each is read as Windows-1252. */
  strayBytes?: number[];
}

export interface DecodedText extends DecodeWarnings {
  text: string;
  /** As iconv names it. */
  encoding: string;
  isInContainer?: true;
}

/**
 * The text of a file however it was saved. The bytes outrank an XML declaration, which editors leave
 * as it was when they save in another encoding.
 */
export function decode(bytes: FileBytes): DecodedText {
  const { trailingBytes } = bytes;
  return { ...decodeBytes(bytes), ...(trailingBytes && { trailingBytes }) };
}

/** The binary file that these bytes are, if they are one that carries a graph. */
export function containerOf(bytes: Uint8Array): { container: Container; text: string } | undefined {
  for (const { container } of FORMATS) {
    const text = container?.unwrap(bytes);
    if (text !== undefined) return { container: container!, text };
  }
  return undefined;
}

function decodeBytes(bytes: Uint8Array): DecodedText {
  const carried = containerOf(bytes);
  if (carried) return { text: carried.text, encoding: 'utf-8', isInContainer: true };
  const marked =
    MARKS.find(([mark]) => mark.every((byte, at) => bytes[at] === byte))?.[1] ?? unmarkedUtf16(bytes);
  if (marked && marked !== 'utf-8') return { text: iconv().decode(bytes, marked), encoding: marked };
  const body = marked ? bytes.subarray(3) : bytes;
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(body), encoding: 'utf-8' };
  } catch {
    const declared = declaredNarrowEncoding(body);
    if (declared) return { text: iconv().decode(body, declared), encoding: declared };
    const latin = iconv().decode(body, 'latin1');
    if (marked || isMostlyUtf8(latin)) return decodeAroundStrays(latin);
    return { text: iconv().decode(body, 'windows-1252'), encoding: 'windows-1252' };
  }
}

export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text;
}

/**
 * Windows-1252 text can be valid UTF-8 by chance, as `ß“` is, but hardly in a sequence that starts with `Â`, `Ã` or
 * `â`.
 */
function isMostlyUtf8(latin: string): boolean {
  let surplus = 0;
  for (const [found] of latin.matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length > 1 && 'ÂÃâ'.includes(found[0])) return true;
    surplus += found.length > 1 ? 1 : -1;
  }
  return surplus >= 0;
}

function decodeAroundStrays(latin: string): DecodedText {
  const strayBytes: number[] = [];
  const known = new Map<string, string>();
  let shrunkBy = 0;
  const text = latin.replace(SEQUENCE_OR_STRAY, (found, at: number) => {
    const character = known.get(found) ?? characterOf(found);
    known.set(found, character);
    if (found.length === 1) strayBytes.push(at - shrunkBy);
    shrunkBy += found.length - character.length;
    return character;
  });
  return { text, encoding: 'utf-8', strayBytes };
}

function characterOf(latin: string): string {
  if (latin.length > 1) return iconv().decode(iconv().encode(latin, 'latin1'), 'utf-8', { stripBOM: false });
  // Five bytes have no character in Windows-1252, and must still differ from each other.
  return iconv().decode(iconv().encode(latin, 'latin1'), 'windows-1252').replace('\ufffd', latin);
}

function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  return bytes[0] === 0 && bytes[1] && bytes[2] === 0 ? 'utf-16be' : undefined;
}

function declaredNarrowEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const name = /<\?xml[^>]*encoding\s*=\s*["']([^"']+)/i.exec(head)?.[1];
  // Windows-1252 is what programs mean by Latin-1 and ASCII.
  return name && !/^(utf|ucs|iso-?8859-1$|latin-?1$|(us-)?ascii)/i.test(name) && iconv().encodingExists(name)
    ? name
    : undefined;
}
