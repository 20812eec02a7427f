// The editor has no text for a PNG picture, so a diagram inside one is written as bytes.
import { containerOf } from '../../formats/decode';
import { InputError } from '../../graph/diagnostic';
import type { Host } from '../host';
import { formatOf } from '../../formats/recognise';
import type { FeatureContext } from './context';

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
