// Graphviz's gv2gxl writes DOT in GXL's syntax. Such a file is read as the DOT that it came from.
import { STRUCTURE } from '../../graph/structure';
import type { AttributeMap } from '../builder';
import type { Producer } from '../descriptor';
import { setWritten, type Written } from '../dot/attributes';
import { DOT_CONVENTIONS } from '../dot/conventions';
import { attributePlaces, xmlAttribute } from '../xml/attributes';
import type { XmlElement } from '../xml/parse';

export const graphviz: Producer = {
  name: 'graphviz',
  recognises: isFromGraphviz,
  conventions: DOT_CONVENTIONS,
};

/** gv2gxl is recognised by the names that it makes up for defaults, for edges and for an unnamed graph. */
export function isFromGraphviz(text: string): boolean {
  const start = text.search(/<edge\s/);
  const opening = start < 0 ? text : text.slice(0, start);
  if (/\sname\s*=\s*["'](node|edge):/.test(opening) && /\skind\s*=\s*["'](node|edge)["']/.test(opening))
    return true;
  if (start < 0) return /name\s*=\s*["']name["']\s*>\s*<string>%\d+</.test(text);
  const places = attributePlaces(text, start);
  const edge = new Map(places.map(({ name, value }) => [name, text.slice(value.start, value.end)]));
  return edge.has('isdirected') && edge.get('id') === `${edge.get('from')}--${edge.get('to')}`;
}

export function holdsSubgraph({ tag, children }: XmlElement): boolean {
  return tag === 'node' && children.length === 1 && children[0].tag === 'graph';
}

/** Bare braces in DOT: a subgraph whose only attribute is a made-up name. */
export function holdsBareSubgraph(node: XmlElement): boolean {
  if (!holdsSubgraph(node)) return false;
  const attrs = node.children[0].children.filter(({ tag }) => tag === 'attr');
  return (
    attrs.length === 1 && xmlAttribute(attrs[0], 'name') === 'name' && isMadeUp(attrs[0].children[0]?.text)
  );
}

function isMadeUp(name: unknown): boolean {
  return /^%\d+$/.test(String(name));
}

/** Moves what was read of an element into its attributes, as DOT means it. */
export function translate(element: XmlElement, read: AttributeMap, into: AttributeMap): void {
  const isSubgraph = element.tag === 'graph' && element.depth > 1;
  if (isSubgraph) into.set(STRUCTURE, 'subgraph');
  if (isSubgraph || element.tag === 'node') {
    const name = read.get('name') ?? xmlAttribute(element, 'id');
    if (name !== undefined && !(isSubgraph && isMadeUp(name))) into.set('name', name);
  }
  for (const [name, value] of read) {
    const isSyntax =
      name === (element.tag === 'edge' ? 'key' : 'name') || (name.endsWith('.kind') && value === 'graph');
    if (isSyntax) continue;
    if (typeof value === 'string') setWritten(into, name, asWritten(value), element.tag === 'node');
    else into.set(name, value);
  }
}

/** gv2gxl drops an HTML string's brackets, and pads with spaces that do not break. */
function asWritten(value: string): Written {
  const text = value.replace(/ \u00a0+/g, spaces => ' '.repeat(spaces.length));
  const isHtml = /<\/(table|font|[biuos]|su[bp])>|<br\b[^<>]*\/>/i.test(text);
  return isHtml ? { text: `<${text.replace(/\s+/g, ' ')}>`, isHtml } : { text };
}
