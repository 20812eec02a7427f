// The one migration for the caches of releases 37dbfd7 and 209590d. They knew a graph by its file's bytes, so their
// cells hold only for a file that is read as it was then. Today's cache knows a graph by what was read, so a later
// change to a reader needs no entry here unless it changes the nodes or edges of a file that those releases could read.
// A test that is too eager only costs the time to compute a cell again.
//
// More about what those releases stored:
// - A shard's stamp hashes their ids (`releasedIds`) where they hold, so that old and new shards merge.
// - Shards of release 0.1.0 have no stamp. `merge` accepts them unchecked.
// - They took a glob in `ignore` for a plain name, so costs with a glob have a cache key of their own.
// - Beside a cost such as 1e9 they could prove a wrong distance, so costs with a number from a million on have one too.
import { addTo } from '../graph/collections';
import type { Graph } from '../graph/graph';
import { structureOf } from '../graph/structure';
import type { Value } from '../graph/value';
import { DotScanner } from './dot/scanner';
import { isCluster } from './dot/subgraphs';
import { guessValue, looksNumeric } from './values';

/** The earliest release that read a file's nodes and edges as they are read today. Nothing if neither did. */
export function releaseThatReadAlike(text: string, graph: Graph, hasStrayBytes: boolean): 1 | 2 | undefined {
  if (changedAfterSecond(text, graph)) return undefined;
  return hasStrayBytes || changedAfterFirst(text, graph) ? 2 : 1;
}

function someAttribute({ nodes, edges }: Graph, test: (name: string, value: Value) => boolean): boolean {
  return [nodes, edges].some(elements =>
    elements.some(({ attributes }) => [...attributes].some(([name, value]) => test(name, value))),
  );
}

function changedAfterSecond(text: string, graph: Graph): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (graph.format === 'gexf') {
    const weighted = graph.edges.filter(({ attributes }) => attributes.has('weight')).length;
    const hasBareValue = /<(\w+:)?(node|edge)\s[^<>]*>\s*(<[^<>]*\/>\s*)*<(\w+:)?attvalue\s/i.test(text);
    return weighted > count(/\sweight\s*=/g) || hasBareValue || /<graph[\s>][^]*<meta[\s>]/i.test(text);
  }
  if (graph.format === 'node-link') {
    const hasOneList = count(/"(links|edges)"\s*:\s*\[/g) === graph.parts?.length || !graph.edges.length;
    const mayBeNetworkx1 = /"multigraph"/.test(text) && /"source"\s*:\s*\d/.test(text);
    const hasOtherEnds = /"graph"\s*:\s*\[|"id"\s*:\s*"\d+"/.test(text) || !/"id"\s*:/.test(text);
    const isGraphology = /"key"\s*:/.test(text) && /"(options|attributes)"\s*:/.test(text);
    return !hasOneList || isGraphology || graph.edges.some(structureOf) || (mayBeNetworkx1 && hasOtherEnds);
  }
  if (graph.format === 'molfile') {
    const hasIsotope = someAttribute(graph, name => name === 'isotope');
    return (
      /ENDPTS=|BEGIN COLLECTION/i.test(text) ||
      (hasIsotope && (!/ISO|MASS=/i.test(text) || /\d [DT] /.test(text)))
    );
  }
  return (
    graph.nodes.some(({ attributes }) => attributes.has('name') && attributes.get('label') === '') ||
    (graph.format === 'dot' && /cluster\s*=\s*"?(yes|\d|T)/.test(text))
  );
}

function changedAfterFirst(text: string, graph: Graph): boolean {
  if (graph.edges.some(({ turned }) => turned)) return true;
  const hasSequence = (): boolean =>
    someAttribute(graph, (_, value) => typeof value === 'object' && value.kind === 'seq');
  switch (graph.format) {
    case 'dot':
      return dotChangedAfterFirst(text, graph);
    case 'gml':
      return (
        hasSequence() ||
        graph.nodes.some(structureOf) ||
        graph.edges.some(edge => structureOf(edge) || (edge.id !== undefined && /multigraph/i.test(text))) ||
        someAttribute(graph, name => /^[^.]+2\./.test(name)) ||
        /\\"|&(?!(amp|lt|gt|quot|apos);)[a-z]\w*;/i.test(text) ||
        /^\s*directed\s/im.test(text.slice(0, text.search(/graph\s*\[/i)))
      );
    case 'gxl':
      return (
        graph.producer === 'graphviz' ||
        /\skind\s*=\s*["'](node|edge)/.test(text) ||
        hasNumeralAsText(text) ||
        (hasSequence() && (!/<(\w+:)?seq\b/i.test(text) || NOT_GXL.test(text)))
      );
    case 'graphml':
      return graphmlChangedAfterFirst(text, graph) || hasNumeralAsText(text) || hasSequence();
    default:
      return graph.format === 'gexf' && hasNumeralAsText(text);
  }
}

const NOT_GXL =
  /<(?!\/|[?!]|(gxl|graph|node|edge|rel|relend|attr|type|locator|bool|int|float|string|enum|seq|set|bag|tup)\b)/i;

/** An untyped value such as `version="3.10"`, which the first release took for a number. */
function hasNumeralAsText(xml: string): boolean {
  for (const { 1: name, 2: value, index } of xml.matchAll(
    /\s([\w:.-]+)\s*=\s*["']\s*([-+.\d][^"'\s]*)\s*["']/g,
  )) {
    if (!looksNumeric(value) || guessValue(value, name) !== value) continue;
    const tag = xml.slice(xml.lastIndexOf('<', index), index + 1);
    if (!/^<(\?xml|attr|key|gxl|graphml|gexf|graph)\s/i.test(tag) && !/>[^"']*&lt;/.test(tag)) return true;
  }
  const bare = xml.matchAll(/<attr\s[^<>]*name\s*=\s*["']([^"']*)["'][^<>]*>\s*([-+.\d][^<\s]*)\s*</g);
  return [...bare].some(([, name, value]) => looksNumeric(value) && guessValue(value, name) === value);
}

/**
 * Whether a GraphML file has what the first release read otherwise: keys after the graph's start, keys that share an
 * id, a name beside a default, yEd's groups, or yEd Live.
 */
function graphmlChangedAfterFirst(text: string, graph: Graph): boolean {
  const keys = [...text.matchAll(/<(?:\w+:)?key\s[^<>]*>(\s*<(?:\w+:)?default)?/gi)];
  const field = (tag: string, name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];
  const clash = ([p, fallback]: string[], [q]: string[]): boolean => {
    const hasOneName = field(p, 'attr\\.name') === field(q, 'attr\\.name');
    const domains = [p, q].map(tag => field(tag, 'for') ?? 'all');
    if (field(p, 'id') === field(q, 'id'))
      return !hasOneName || !!fallback || field(p, 'attr\\.type') !== field(q, 'attr\\.type');
    return hasOneName && !!fallback && (domains[0] === domains[1] || domains.includes('all'));
  };
  return (
    (keys.at(-1)?.index ?? 0) > text.search(/<(\w+:)?graph[\s>/]/i) ||
    keys.length > MAX_KEYS ||
    keys.some(p => keys.some(q => p !== q && clash(p, q))) ||
    /<(\w+:)?(Realizers|RectD|List|Label)[\s>]/.test(text) ||
    someAttribute(graph, name => name === 'label2')
  );
}

/** With more keys than this, comparing each two would take longer than the cells do. */
const MAX_KEYS = 300;

function dotChangedAfterFirst(text: string, graph: Graph): boolean {
  const subgraphs = graph.nodes.flatMap(node => (structureOf(node) && node.attributes.get('name')) ?? []);
  const isReadOtherwise = (name: string, value: Value): boolean =>
    name.endsWith('.html') ||
    (typeof value === 'string' && !/^name$|port$/.test(name) && looksNumeric(value));
  if (new Set(subgraphs).size < subgraphs.length || someAttribute(graph, isReadOtherwise)) return true;

  const hasBareNode = graph.nodes.some(node => !structureOf(node) && !node.attributes.has('label'));
  interface Body {
    name?: string;
    isHost: boolean;
  }
  const open: Body[] = [];
  const homes = new Map<string, Body[][]>();
  let [hosts, brackets, name] = [0, 0, undefined as string | undefined];
  for (const scanner = new DotScanner(text); !scanner.is('end');) {
    const { kind, text: word } = scanner.accept(scanner.token.kind)!;
    if (kind === '[' || kind === ']') brackets += kind === '[' ? 1 : -1;
    else if (kind === 'subgraph') name = scanner.accept('id')?.text;
    else if (kind === '{') open.push({ name, isHost: name !== undefined });
    else if (kind === '}') hosts += Number(open.pop()?.isHost && open.length > 0);
    else if (kind === ':' && scanner.accept('id') && /^\s*strict\s+graph/im.test(text)) return true;
    else if (kind === 'graph' && open.length) open.at(-1)!.isHost = true;
    if (kind === '{') name = undefined;
    if (kind !== 'id') continue;
    const value = scanner.accept('=') && scanner.accept('id')?.text;
    if ([word, value ?? ''].some(each => isJoinedNumeral(each) && !text.includes(`"${each}"`))) return true;
    if (value === '' || (value !== undefined && word === 'key')) return true;
    if (value?.trim() === '\\N' && hasBareNode) return true;
    if (brackets || open.length < 2) continue;
    if (value !== undefined) open.at(-1)!.isHost = true;
    else addTo(homes, word, open.slice(1));
  }
  // The first release read these otherwise: braces that only repeat the graph's attributes, and a node in two clusters,
  // or both in a subgraph and around it.
  const clash = (p: Body[], q: Body[]): boolean => {
    const fork = p.findIndex(
      (body, depth) => body !== q[depth] && (!body.name || body.name !== q[depth]?.name),
    );
    if (fork < 0) return false;
    const hasCluster = (bodies: Body[]): boolean => bodies.slice(fork).some(body => isCluster(body.name));
    return (
      (fork > 0 && !q[fork] && p.slice(fork).some(body => body.isHost)) || (hasCluster(p) && hasCluster(q))
    );
  };
  return (
    (/cluster\s*=/.test(text) && homes.size > 0 && graph.nodes.filter(structureOf).length > 1) ||
    hosts > graph.nodes.filter(structureOf).length ||
    [...homes.values()].some(places =>
      places.some(p => clash(p, places[0]) || clash(places[0], p) || clash(p, places.at(-1)!)),
    )
  );
}

/** `1e-07` and `1.2.3`, which the first release split as Graphviz does. */
function isJoinedNumeral(word: string): boolean {
  return /^-?\.?\d[\w.+-]*$/.test(word) && !/^-?\d*\.?\w*$/.test(word);
}
