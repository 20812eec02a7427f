import { LSPErrorCodes, ResponseError, type TextDocumentIdentifier } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import type { TextInput } from '../language.worker';
import { isGxl, whileCurrent, type FeatureContext } from './context';

/** Asks the reader about a place in a GXL document, and converts the answer unless the text has changed. */
export async function askAboutGxl<Answer, Converted>(
  { documents }: FeatureContext,
  { textDocument: { uri }, position }: { textDocument: TextDocumentIdentifier; position?: Position },
  question: (place: TextInput & { offset: number }) => Promise<Answer | undefined>,
  convert: (answer: Answer, document: TextDocument) => Converted,
): Promise<Converted | null> {
  const document = documents.get(uri);
  if (!document || !isGxl(document)) return null;
  try {
    const answer = await whileCurrent(
      document,
      question({ name: uri, text: document.getText(), offset: position ? document.offsetAt(position) : 0 }),
    );
    return answer === undefined ? null : convert(answer, document);
  } catch (error) {
    throw new ResponseError(LSPErrorCodes.RequestFailed, faultOf(error).cause);
  }
}
