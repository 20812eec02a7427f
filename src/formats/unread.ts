// Formats that are known and not read. To name one, with a way out, helps more than a syntax error does.
import type { Opening } from './opening';

interface UnreadFormat {
  /** Completes "This is …". */
  title: string;
  remedy: string;
  recognises(opening: Opening): boolean;
}

/** Extensions that mean a graph, in a format that is not read. */
export const UNREAD_EXTENSIONS = 'ct cyjs edgelist g6 gpickle mol2 mtx net paj s6 smi xgmml'.split(' ');

function byNetworkx(graph: string): string {
  return `Convert it with networkx: nx.write_graphml(${graph}, "graph.graphml").`;
}

const BY_OPEN_BABEL = 'Convert it with Open Babel: obabel FILE -O molecules.sdf.';

function starting(pattern: RegExp): UnreadFormat['recognises'] {
  return ({ head }) => pattern.test(head.slice(0, 2000));
}

/** These would pass for a format that is read, so they are tried first. */
export const LOOKALIKES: UnreadFormat[] = [
  {
    title: 'an xz archive',
    remedy: 'Unpack it with xz -d. Only gzip is read as it is.',
    recognises: ({ text }) => text.startsWith('7zXZ\0', 1),
  },
  {
    title: 'a bzip2 archive',
    remedy: 'Unpack it with bzip2 -d. Only gzip is read as it is.',
    recognises: ({ text }) => /^BZh[1-9]1AY&SY/.test(text.slice(0, 10)),
  },
  {
    title: 'an Excalidraw drawing',
    remedy:
      'Write its shapes as the nodes of a DOT file, and an edge for each arrow that is bound to two of them.',
    recognises: starting(/^\{[^[]*"type"\s*:\s*"excalidraw/),
  },
  {
    title: 'an n8n workflow',
    remedy: 'Rewrite its "connections" as a list "links" of { "source": …, "target": … }.',
    recognises: ({ head }) =>
      /^[{[]/.test(head) && /"connections"\s*:\s*\{/.test(head) && /"type"\s*:\s*"[^"]*n8n-nodes/.test(head),
  },
  {
    title: 'a PNG picture with no readable diagram in it',
    remedy: 'In draw.io, export it with "Include a copy of my diagram".',
    recognises: ({ text }) => text.startsWith('PNG\r\n', 1),
  },
  {
    title: 'XGMML',
    remedy: 'Open it in Cytoscape, and export the network as GraphML.',
    recognises: ({ head }) =>
      /^(<[?!][^>]*>\s*)*<graph\s[^>]*xgmml/i.test(head.slice(0, 2000)) ||
      (/^(<[?!][^>]*>\s*)*<graph[\s>]/i.test(head.slice(0, 2000)) &&
        !/\sedgedefault\s*=/.test(head.slice(0, 2000)) &&
        /<att\s|<edge\s[^<>]{0,500}\bsource\s*=/.test(head)),
  },
];

/** These are tried when no format that is read recognises the text. */
export const UNREAD_FORMATS: UnreadFormat[] = [
  {
    title: 'an SVG picture',
    remedy:
      'Compare the file that it was drawn from, or in draw.io export it with "Include a copy of my diagram".',
    recognises: ({ root }) => root?.tag === 'svg',
  },
  {
    title: 'a Pajek network',
    remedy: byNetworkx('nx.read_pajek(FILE)'),
    recognises: starting(/^(%.*[\r\n]\s*)*\*(vertices|network)\b/i),
  },
  {
    title: 'a Matrix Market file',
    remedy: byNetworkx('nx.from_scipy_sparse_array(scipy.io.mmread(FILE))'),
    recognises: starting(/^%%MatrixMarket/i),
  },
  {
    title: 'a DIMACS graph',
    remedy: `Keep its edges as lines of two nodes. ${byNetworkx('nx.read_edgelist(FILE)')}`,
    recognises: starting(/^(c\b.*[\r\n]\s*)*p (edge|col|sp|max|min) +\d/),
  },
  {
    title: "Cytoscape's JSON",
    remedy: byNetworkx('nx.cytoscape_graph(json.load(open(FILE)))'),
    recognises: ({ head }) => head.startsWith('{') && /"elements"\s*:/.test(head),
  },
  {
    title: "networkx's adjacency JSON",
    remedy: byNetworkx('nx.adjacency_graph(json.load(open(FILE)))'),
    recognises: ({ head }) => head.startsWith('{') && /"adjacency"\s*:/.test(head),
  },
  {
    title: 'JSON without a list "nodes"',
    remedy: 'A node-link graph is { "nodes": [{ "id": … }], "links": [{ "source": …, "target": … }] }.',
    recognises: starting(/^(\{\s*["}]|\[\s*[{["\d\]])/),
  },
  {
    title: 'a Markdown code block',
    remedy: 'Remove the lines of ``` around it.',
    recognises: starting(/^```/),
  },
  { title: 'a Tripos MOL2 file', remedy: BY_OPEN_BABEL, recognises: starting(/^@<TRIPOS>/) },
  {
    title: 'a reaction file',
    remedy: 'Save its molecules as an SD file.',
    recognises: starting(/^\$(RXN|RDFILE)/),
  },
  {
    title: 'a zip archive',
    remedy: 'Unpack it. If it is a Gephi project, export the graph from Gephi as GEXF.',
    recognises: ({ text }) => text.startsWith('PK\x03\x04'),
  },
  {
    title: 'an edge list without the header source,target',
    remedy: `If commas, semicolons or tabs part its cells, give it that header. If spaces do: ${byNetworkx('nx.read_edgelist(FILE)')} Of a TUDataset, give the folder.`,
    recognises: ({ head }) => isEdgeList(head.slice(0, 2000)),
  },
  {
    title: 'a table without the columns source and target',
    remedy: 'If its rows are edges, give those names to the columns of their ends.',
    recognises: starting(/^[^\r\n,;\t<{]*([,;\t])[^\r\n{]+[\r\n]+[^\r\n]*\1/),
  },
];

/** Rows of two names, and then perhaps numbers or networkx's dictionary. */
function isEdgeList(start: string): boolean {
  const rows = start.split(/[\r\n]+/).filter(row => /^\s*[^\s#%]/.test(row));
  const whole = start.length < 2000 ? rows : rows.slice(0, -1);
  const row = /^\s*[^\s,;{}<>[\]]+[\s,;]+[^\s,;{}<>[\]]+([\s,;]+[-+.\de]+)*(\s+\{.*\})?\s*$/;
  return (whole.length > 1 || /\d|\{/.test(start)) && whole.length > 0 && whole.every(each => row.test(each));
}

export function describeUnread({ title, remedy }: UnreadFormat): string {
  return `This is ${title}, which is not read. ${remedy}`;
}
