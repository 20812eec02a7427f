// The editor has no text for a PNG picture, so a diagram inside one is written as bytes.
import { containerOf } from '../../formats/decode';
import { InputError } from '../../graph/diagnostic';
import type { Host } from '../host';
import { formatOf } from '../../formats/recognise';
import type { FeatureContext } from './context';

/** The bytes of a file that carries its graph among other data. Nothing for a text file. */
export async function containerAt(host: Host, uri: string): Promise<Uint8Array | undefined> {
  const content = await host.read(uri).catch(() => undefined);
  const bytes = content && 'bytes' in content ? Buffer.from(content.bytes, 'base64') : undefined;
  return bytes && containerOf(bytes) && bytes;
}

export async function writeIntoContainer(
  host: Host,
  uri: string,
  original: Uint8Array,
  text: string,
): Promise<void> {
  const bytes = Buffer.from(containerOf(original)!.container.rewrap(original, text)).toString('base64');
  if (!(await host.editor.replaceFile({ uri, bytes })))
    throw new InputError({ cause: 'The editor did not write the file. It may be read-only.' });
}

/** For after an edit to a text that has a picture of its graph, or lies in one. */
export function warnOfStalePicture(
  { connection }: FeatureContext,
  text: string,
  isInContainer = false,
): void {
  const records = formatOf(text)?.syntax?.records;
  if (records && (isInContainer || records.hasPicture(text)))
    void connection.window.showWarningMessage(
      `The diagram was edited, and its picture is stale. ${records.redrawAdvice}`,
    );
}
