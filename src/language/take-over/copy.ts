import { xmlAttribute } from '../../formats/xml/attributes';
import { enclosingGraph } from '../../formats/xml/graph-walk';
import type { XmlElement } from '../../formats/xml/parse';
import { editWithin, escapeXml, type TextEdit } from '../text-edit';
import { breakBefore, dataAttributes, isMember, parseElement, transplanted, type Written } from './gxl-text';

/** Writes an element for a place in this graph that has this line break and indentation. */
export type Piece = (lineBreak: string, graph: XmlElement) => string;

export interface Contents {
  /** The XML attributes that say how to read the element, such as its id. */
  syntax: (graph: XmlElement) => Record<string, string | undefined>;
  /** What it is to hold, in place of what the donor's holds: those are operations of their own. */
  ends?: Piece[];
  members?: Piece[];
}

export function hasDirectedEdges(graph: XmlElement): boolean {
  return !/undirected/i.test(xmlAttribute(graph, 'edgemode') ?? '');
}

/** A donor's element with its attributes and those of its subgraph, for a file with the text `target`. */
export function copyOf(
  written: Written,
  target: string,
  { syntax, ends = [], members = [] }: Contents,
): Piece {
  const { text, element } = written;
  if (element.tag === 'graph')
    return (lineBreak, graph) =>
      write(
        written,
        target,
        lineBreak,
        { ...syntax(graph), edgemode: xmlAttribute(element, 'edgemode') },
        members,
      );
  const nested = element.children.find(({ tag }) => tag === 'graph');
  const subgraph = nested ? { text, element: nested } : members.length ? parseElement('<graph/>') : undefined;
  return (lineBreak, graph) => {
    const attributes = syntax(graph);
    const subgraphPiece: Piece[] = !subgraph
      ? []
      : [inner => write(subgraph, target, inner, subgraphSyntax(subgraph.element, attributes.id), members)];
    return write(written, target, lineBreak, attributes, [...subgraphPiece, ...ends]);
  };
}

/** An element of the own file at another place. An edge keeps its direction there. */
export function moved({ text, element }: Written): Piece {
  return (lineBreak, graph) => {
    const piece = transplanted(text, element, text, lineBreak);
    if (element.tag !== 'edge' || xmlAttribute(element, 'isdirected') !== undefined) return piece;
    const isDirected = hasDirectedEdges(enclosingGraph(element));
    return isDirected === hasDirectedEdges(graph)
      ? piece
      : piece.replace(/[^\s/>]+/, `$& isdirected="${isDirected}"`);
  };
}

export function replacing({ text, element: { start, end, parent } }: Written, piece: Piece): TextEdit {
  return editWithin(text, { start, end }, piece(breakBefore(text, start), parent!));
}

function subgraphSyntax(graph: XmlElement, hostId = 'sub'): Record<string, string | undefined> {
  return { id: xmlAttribute(graph, 'id') ?? `${hostId}_graph`, edgemode: xmlAttribute(graph, 'edgemode') };
}

function write(
  written: Written,
  target: string,
  lineBreak: string,
  syntax: Record<string, string | undefined>,
  pieces: Piece[],
): string {
  const { text, element } = written;
  const attributes = [
    ...Object.entries(syntax).map(([name, value]) =>
      value === undefined ? '' : ` ${name}="${escapeXml(value)}"`,
    ),
    ...dataAttributes(written).map(({ whole }) => text.slice(whole.start, whole.end)),
  ].join('');
  const [first] = element.children;
  const outer = !first || breakBefore(text, first.start) ? lineBreak : '';
  const step = first && breakBefore(text, first.start).slice(breakBefore(text, element.start).length);
  const inner = outer && outer + (step?.replace(/[\r\n]/g, '') || '  ');
  const content = [
    ...element.children
      .filter(child => !isMember(child) && child.tag !== 'relend')
      .map(child => transplanted(text, child, target, inner)),
    ...pieces.map(piece => piece(inner, element)),
  ].reduce((all, piece) => all + inner + piece, escapeXml(element.text.trim()));
  return content
    ? `<${element.tag}${attributes}>${content}${outer}</${element.tag}>`
    : `<${element.tag}${attributes}/>`;
}
