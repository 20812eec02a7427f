import { containerOf, decode } from '../formats/decode';
import { iconv } from '../formats/iconv';
import { Unwritable } from '../formats/writing/plan';
import { withCharacterNumbers } from '../formats/writing/spelling';
import { syntaxOf } from './syntaxes';

/**
 * A text as bytes in the encoding of the file that it was edited from, with that file's byte order mark. A
 * character that the encoding lacks is written by number, in the formats that allow it.
 */
export function encodeLike(original: Uint8Array, text: string, format: string | undefined): Uint8Array {
  const { text: before, encoding: found, strayBytes } = decode(original);
  if (text === before) return original;
  const container = containerOf(original)?.container;
  if (container) return container.rewrap(original, text);
  const encoding = (found === 'utf-8' && !/[^\0-\x7f]/.test(before) && narrowEncodingOf(text)) || found;
  const encode = (piece: string): Uint8Array => iconv().encode(piece, encoding);
  if (!encoding.startsWith('utf')) {
    const lacking = [...new Set(text)].filter(
      character => iconv().decode(encode(character), encoding) !== character,
    );
    if (lacking.length && !syntaxOf(format).hasCharacterNumbers)
      throw new Unwritable(`The file's encoding, ${encoding}, has no ${lacking[0]}. Save it as UTF-8 first.`);
    return encode(lacking.length ? withCharacterNumbers(text, new RegExp(lacking.join('|'), 'gu')) : text);
  }
  const mark = encode('\ufeff');
  const hasMark = mark.every((byte, at) => original[at] === byte);
  if (!strayBytes?.length) return encode(hasMark ? `\ufeff${text}` : text);

  // Bytes that are not UTF-8 stay as they are in the lines that stay.
  const lineBytes = iconv()
    .decode(original.subarray(hasMark ? mark.length : 0), 'latin1')
    .split('\n');
  const known = new Map(before.split('\n').map((line, at) => [line, lineBytes[at]]));
  const lines = text.split('\n').map(line => known.get(line) ?? iconv().decode(encode(line), 'latin1'));
  return iconv().encode((hasMark ? '\xef\xbb\xbf' : '') + lines.join('\n'), 'latin1');
}

/** What a file says that it is in, unless that is Unicode. */
export function narrowEncodingOf(text: string): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)|\bcharset\s*=\s*"?(latin-?1|iso-?8859-1)\b/i
    .exec(text)
    ?.slice(1)
    .join('');
  return name && !/^(utf|ucs)/i.test(name) && iconv().encodingExists(name) ? name : undefined;
}
