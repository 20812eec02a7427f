// Takes the user from the view to a place in a file.
import type { Fault } from '../../graph/diagnostic';
import { indexOfSide } from '../../graph/side';
import { spanAt } from '../../language/marks';
import type { ElementAddress } from '../../protocol/diff-view';
import type { ComparisonRequest } from '../../protocol/server';
import type { Host } from '../host';
import type { Result } from './result';

export async function revealElement(
  { editor }: Host,
  result: Result | undefined,
  address: ElementAddress,
  open: boolean,
): Promise<void> {
  const side = indexOfSide(address.side);
  const uri = result?.uris[side];
  if (!uri) return;
  const range = result.rangeOf(side, spanAt(result.graphs.spans[side], address.element, address.index)!);
  await editor.reveal({ uri, range, open });
}

export async function revealFault(
  { editor }: Host,
  { first, second }: ComparisonRequest,
  fault: Fault,
): Promise<void> {
  const { file, line = 1, column = 1 } = fault;
  const uri = [first, second].find(({ title }) => title === file)?.uri ?? file;
  const position = { line: line - 1, character: column - 1 };
  if (uri) await editor.reveal({ uri, range: { start: position, end: position }, open: true });
}
