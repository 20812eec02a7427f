import type { XmlElement } from '../../formats/xml/parse';
import { isContainment } from '../../graph/structure';
import type { TextEdit } from '../text-edit';
import { moved } from './copy';
import { breakBefore, membersOf, removal } from './gxl-text';
import type { OwnFile } from './own-file';

/** Removes a node and its edges. What its subgraph holds stays, in its place. */
export function removeNode(own: OwnFile, node: number): TextEdit[] {
  const element = own.node(node);
  const edges = own.graph.edges
    .filter(
      ({ source, target, attributes }) =>
        (source === node || target === node) && !isContainment({ attributes }),
    )
    .map(edge => own.elementOf(edge));
  const isInside = ({ start }: XmlElement): boolean => element.start < start && start < element.end;
  const cuts = edges.filter(isInside).map(edge => removal(own.text, edge));
  const lineBreak = breakBefore(own.text, element.start);
  const staying = membersOf(element)
    .filter(member => !edges.includes(member))
    .map(member => moved(without(own.text, member, cuts))(lineBreak, element.parent!));
  return [
    staying.length
      ? { start: element.start, end: element.end, text: staying.join(lineBreak) }
      : removal(own.text, element),
    ...edges.filter(edge => !isInside(edge)).map(edge => removal(own.text, edge)),
  ];
}

/** Moves a node out of all subgraphs, to stand after the outermost. */
export function moveOut(own: OwnFile, node: number): TextEdit[] {
  let outermost = node;
  while (own.hostOf.has(outermost)) outermost = own.hostOf.get(outermost)!;
  const [element, { start, end, parent }] = [own.node(node), own.node(outermost)];
  const lineBreak = breakBefore(own.text, start);
  return [
    removal(own.text, element),
    { start: end, end, text: lineBreak + moved({ text: own.text, element })(lineBreak, parent!) },
  ];
}

/** An element once the cuts that lie within it are made. */
function without(text: string, element: XmlElement, cuts: TextEdit[]): { text: string; element: XmlElement } {
  let { end } = element;
  for (const cut of cuts.toSorted((p, q) => q.start - p.start)) {
    if (cut.start < element.start || cut.end > element.end) continue;
    text = text.slice(0, cut.start) + text.slice(cut.end);
    end -= cut.end - cut.start;
  }
  return { text, element: { ...element, end } };
}
