// Edits a graph file as a person or a tool would, by replacing pieces of its text. The reader says where the elements
// are; nothing here comes from the merge or the writers.

const XML = { gxl: ['from', 'to'], graphml: ['source', 'target'] };
const NAMES = ['seeded_a', 'seeded_b', 'seeded_tag'];

/** A replacement of the text from `start` up to `end`. */
const splice = (start, end, text) => ({ start, end, text });

export function applied(text, splices) {
  for (const { start, end, text: piece } of splices.toSorted((p, q) => q.start - p.start || q.end - p.end))
    text = text.slice(0, start) + piece + text.slice(end);
  return text;
}

/** GraphML needs its keys declared. One has a default, which an edit may change. */
export function prepared(text, format) {
  if (format !== 'graphml') return text;
  const keys = NAMES.map(name => `<key id="${name}" for="all" attr.name="${name}" attr.type="string"/>\n`);
  const fallback =
    '<key id="seeded_d" for="node" attr.name="seeded_d" attr.type="string"><default>old</default></key>\n';
  return text.replace(/<graph[\s>]/, opening => keys.join('') + fallback + opening);
}

/** The edits that can be made to one file. Each is a list of splices, or nothing if it cannot be made there. */
export function editorOf(text, graph) {
  const { format, nodes, edges } = graph;
  const isXml = format in XML;
  const textOf = ({ span }) => text.slice(span.start, span.end);
  const lineStart = at => text.lastIndexOf('\n', at - 1) + 1;
  const indentation = ({ span }) => /^[ \t]*/.exec(text.slice(lineStart(span.start), span.start))[0];
  /** Where an element's line ends, if it has its lines to itself. */
  const lineEnd = ({ span }) => {
    const rest = /^[ \t;]*\r?\n/.exec(text.slice(span.end, span.end + 40));
    return rest && !text.slice(lineStart(span.start), span.start).trim()
      ? span.end + rest[0].length
      : undefined;
  };
  const isOwnStatement = element =>
    format !== 'dot' ||
    (lineEnd(element) !== undefined &&
      (!('source' in element) || /^("[^"]*"|\w+)\s*-[->]\s*("[^"]*"|\w+)\s*(\[|;?$)/.test(textOf(element))));
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const value = (name, word) =>
    ({
      gxl: `<attr name="${name}"><string>${word}</string></attr>`,
      graphml: `<data key="${name}">${word}</data>`,
      gml: `${name} "${word}" `,
      dot: ` [${name}="${word}"]`,
    })[format];
  const gmlId = id => (/^\d+$/.test(id) ? id : `"${id}"`);
  const link = (from, to, id, attributes = '') => {
    if (format === 'dot') return `"${from}" ${edges[0].directed ? '->' : '--'} "${to}"${attributes};`;
    if (format === 'gml') return `edge [ source ${gmlId(from)} target ${gmlId(to)} ${attributes}]`;
    return `<edge id="${id}" ${XML[format][0]}="${from}" ${XML[format][1]}="${to}">${attributes}</edge>`;
  };
  const after = (element, line) => {
    const at = lineEnd(element);
    return at === undefined
      ? format !== 'dot' && [splice(element.span.end, element.span.end, ` ${line}`)]
      : [splice(at, at, indentation(element) + line + newline)];
  };
  const removal = element =>
    lineEnd(element) === undefined
      ? splice(element.span.start, element.span.end, '')
      : splice(lineStart(element.span.start), lineEnd(element), '');

  return {
    set(element, name, word) {
      if (!isOwnStatement(element)) return undefined;
      const [{ end }, written] = [element.span, textOf(element)];
      if (isXml && written.endsWith('/>'))
        return [splice(end - 2, end, `>${value(name, word)}</${/\w+/.exec(written)}>`)];
      const at = isXml
        ? element.span.start + written.lastIndexOf('</')
        : end - Number(/[\];]$/.test(written) && (format === 'gml' || written.endsWith(';')));
      return [splice(at, at, value(name, word))];
    },
    relabel(node, word) {
      const label = node.attributes.get('label');
      const pieces =
        typeof label === 'string' && /^[\w ]{3,}$/.test(label) && label !== node.id
          ? textOf(node).split(label)
          : [];
      const at = node.span.start + pieces[0]?.length + label?.length;
      return pieces.length === 2 ? [splice(at, at, ` ${word}`)] : undefined;
    },
    remove: elements => (elements.every(isOwnStatement) ? elements.map(removal) : undefined),
    addEdge: (near, from, to, id) =>
      isOwnStatement(near) && after(near, link(from.id, to.id, id, value('seeded_tag', id))),
    addNode(near, from, id, tag) {
      const node =
        {
          dot: `"${id}"${value('seeded_tag', tag)};`,
          gml: `node [ id ${id} label "${tag}" ${value('seeded_tag', tag)}]`,
        }[format] ?? `<node id="${id}">${value('seeded_tag', tag)}</node>`;
      return isOwnStatement(near) && after(near, `${node} ${link(from.id, id, `to_${tag}`)}`);
    },
    repoint(edge, to) {
      const old = nodes[edge.target].id.replace(/\W/g, '\\$&');
      const before = isXml ? `\\s${XML[format][1]}=["']` : format === 'gml' ? 'target\\s+"?' : '-[->]\\s*"?';
      const found = new RegExp(`(?<=${before})${old}(?!\\w)`).exec(textOf(edge));
      if (!found || !isOwnStatement(edge) || !/^\w+$/.test(to.id)) return undefined;
      return [splice(edge.span.start + found.index, edge.span.start + found.index + found[0].length, to.id)];
    },
    changeDefault(word) {
      if (format === 'graphml') {
        const at = text.indexOf('<default>old<') + '<default>'.length;
        return [splice(at, at + 3, word)];
      }
      const at = format === 'dot' && text.indexOf('{', graph.span.start) + 1;
      return at ? [splice(at, at, `${newline}  node [seeded_d="${word}"];`)] : undefined;
    },
  };
}

/** The text with new node ids, as a tool gives them. */
export function renumbered(text, format, ids) {
  const patterns = {
    gxl: /(?<=<node\s[^<>]*?\bid=["']|<node id=["']|\s(?:from|to)=["'])[^"']+/g,
    graphml: /(?<=<node\s[^<>]*?\bid=["']|<node id=["']|<edge[^<>]*\s(?:source|target)=["'])[^"']+/g,
    gml: /(?<=\b(?:id|gid|source|target)\s+)\d+/g,
    dot: /\b\w+\b/g,
  };
  return text.replace(patterns[format], id => ids.get(id) ?? id);
}
