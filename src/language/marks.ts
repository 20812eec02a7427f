// An edit path as it shows in the text of one of its two files.
import { isChange } from '../diff/describe';
import type { Operation } from '../diff/edit-path';
import type { PathIndex } from '../story/path-index';
import { abridge } from '../graph/wording';
import type { ElementKind, Span } from '../graph/graph';

/** Where a graph lies in its text. An element's start and end are at twice its index. */
export interface GraphSpans extends Record<ElementKind, Int32Array> {
  graph: Span;
}

export interface Mark {
  /** Its position in the edit path. */
  at: number;
  operation: Operation;
  span: Span;
}

/** `side` is 0 for the first file and 1 for the second. */
export function indexOn(operation: Operation, side: number): number | null {
  return side ? operation.toIndex : operation.fromIndex;
}

export function spanAt(spans: GraphSpans, element: ElementKind, index: number | null): Span | undefined {
  return index === null
    ? undefined
    : { start: spans[element][2 * index], end: spans[element][2 * index + 1] };
}

export function changeMarks(operations: Operation[], spans: GraphSpans, side: number): Mark[] {
  return operations.flatMap((operation, at) => {
    const span = isChange(operation) && spanAt(spans, operation.element, indexOn(operation, side));
    // What a compressed page holds has no text of its own to mark.
    return span && span.start < span.end ? { at, operation, span } : [];
  });
}

/** The operation on the innermost element at an offset, changed or not. A node outranks the edge that contains it. */
export function markAt(
  operations: Operation[],
  spans: GraphSpans,
  side: number,
  offset: number,
): Mark | undefined {
  let found: Mark | undefined;
  operations.forEach((operation, at) => {
    const span = spanAt(spans, operation.element, indexOn(operation, side));
    if (span && span.start <= offset && offset <= span.end && span.start > (found?.span.start ?? -1))
      found = { at, operation, span };
  });
  return found;
}

/** What taking an operation over does to the file of `side`. Nothing where there is nothing to edit. */
export function takeOverTitle(index: PathIndex, at: number, side: number, donor: string): string | undefined {
  const { element, kind, changes, renamed, reversed, structure } = index.operations[at];
  if (!changes.length && !renamed && !reversed && kind === 'substitute') return undefined;
  const isOwn = indexOn(index.operations[at], side) !== null;
  const name = index.nameOf(at, side);
  if (structure === 'contains' && kind !== 'substitute') {
    const [group, member] = index.endsOf(at).map(node => index.nameOf(node, side));
    return `Move ${member} ${isOwn ? 'out of' : 'into'} ${group}, as in ${donor}`;
  }
  if (!isOwn) return `Add ${element} ${name} from ${donor}`;
  if (kind !== 'substitute')
    return `Remove ${element} ${name}${element === 'node' ? ' and its edges' : ''}, as in ${donor}`;
  if (reversed) return `Reverse edge ${name}, as in ${donor}`;
  if (renamed && changes.length < 2)
    return `Rename ${element} ${name} to ${index.nameOf(at, 1 - side)}, as in ${donor}`;
  return `Take ${abridge(changes.map(change => change.name).join(', '), 40)} of ${element} ${name} from ${donor}`;
}
