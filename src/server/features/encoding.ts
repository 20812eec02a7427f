// The editor saves a file in the encoding that it opened it with, which is UTF-8 whatever the file declares.
import { narrowEncodingOf } from '../../edit/encoding';
import { decode } from '../../formats/decode';
import { withCharacterNumbers } from '../../formats/writing/spelling';
import { InputError } from '../../graph/diagnostic';
import { fileName, type Host } from '../host';

/** Makes sure that saving the file will keep its letters. Returns how to spell new text so that it keeps those too. */
export async function prepareForEdit(host: Host, uri: string): Promise<(text: string) => string> {
  const content = await host.read(uri);
  const { text, encoding } =
    'text' in content ? { ...content, encoding: undefined } : decode(Buffer.from(content.bytes, 'base64'));
  const declared = narrowEncodingOf(text);
  if (!(await host.editor.openForEdit({ uri, encoding }))) {
    const name = declared ?? (encoding === 'utf-8' ? undefined : encoding) ?? 'the encoding that it is in';
    throw new InputError({
      cause: `The editor has misread letters of ${fileName(uri)}, and saving would lose them. Open the file, run "Change File Encoding", choose "Reopen with Encoding" and ${name}, and try again.`,
    });
  }
  if (!declared || !text.trimStart().startsWith('<')) return added => added;
  // A character that is in the file already can be saved in its encoding. Any other is safe only as a character
  // reference.
  const known = new Set(text);
  return added =>
    added.replace(/\P{ASCII}/gu, letter =>
      known.has(letter) ? letter : withCharacterNumbers(letter, /./su),
    );
}
