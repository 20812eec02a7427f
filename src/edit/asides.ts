// What a file says beside its graph.
import type { Part } from './part';
import type { XmlPart } from './xml/part';

export interface Comment {
  text: string;
  start: number;
  /** Absent for one in the middle of a statement. */
  part?: Part;
}

const INNER_COMMENT = /(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\//g;

/** The comments of a measured tree, in order. */
export function commentsIn(root: Part): Comment[] {
  return [...root.descendants()].flatMap(part => {
    const { start } = part;
    if (part.isComment) return [{ text: part.head.trimEnd(), start, part }];
    const between = part.lead + (part.kind === 'statement' || part.kind === 'entry' ? `\n${part.tail}` : '');
    return (between.match(INNER_COMMENT) ?? []).map(text => ({ text: text.trimEnd(), start }));
  });
}

function inOneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Instructions, the ids of the graphs, and declarations, which no element may use. */
export function xmlRemarks(root: Part): string[] {
  return [...(root as XmlPart).descendants()].flatMap(part => {
    const isTop = !part.parent?.parent?.parent;
    if (part.kind === 'instruction') return /^<\?xml\s/.test(part.head) ? [] : [inOneLine(part.head)];
    if (part.name === 'graph' && isTop && part.field('id')) return [`the graph's id ${part.field('id')}`];
    if (part.name !== 'key') return [];
    const fallback = part.elements.find(({ name }) => name === 'default');
    const key = `the key ${part.field('attr.name', 'yfiles.type') ?? part.field('id')} for ${part.field('for') ?? 'all'}`;
    return fallback ? [key, `${inOneLine(fallback.text())} of ${key}`] : [key];
  });
}

export function gmlRemarks(root: Part): string[] {
  const entries = [...root.children, ...root.children.flatMap(({ children }) => children)];
  return entries
    .filter(({ name }) => /^(creator|version|id)$/.test(name))
    .map(entry => inOneLine(entry.text()));
}

/** The graph's name, and defaults, which no element may take. */
export function dotRemarks(root: Part): string[] {
  return [...root.descendants()].flatMap(({ kind, name, head, parent }) => {
    if (kind === 'body' && parent === root) return name ? [`the graph's name ${name}`] : [];
    const defaults = kind === 'entry' && parent!.parent?.kind === 'defaults' && parent!.parent.name;
    return defaults && defaults !== 'graph'
      ? [`the default ${defaults} [${head.replace(/\s*=\s*/, '=').replaceAll('"', '')}]`]
      : [];
  });
}
