// Which page of one file is which of another. A node can only become one of the same page.
import { textIn } from '../graph/attributes';
import { groupedBy } from '../graph/collections';
import { writtenIdOf, type Graph, type Page } from '../graph/graph';
import { isPage, nodesByPage, withPageGroup } from '../graph/pages';
import { linesOf } from '../graph/text';

/** Pages that share less of their content than this are not paired, unless they have the same id or name. */
const MIN_SHARED = 0.3;
/**
 * The same Markdown heading above two Mermaid blocks counts as this much shared content. It does not pair them
 * outright, as a draw.io page's name does, since one heading may have several blocks.
 */
const HEADING_WEIGHT = 0.35;
/** Past this many pairs, pages are paired only by id, name or equal content. */
const MAX_WEIGHED_PAIRS = 250_000;

interface Candidate extends Page {
  at: number;
  content: Set<string>;
}

/** For each page of the first graph its counterpart, or -1: by id, then name, then content. */
export function pairPages(first: Graph, second: Graph): number[] {
  let waiting = [first, second].map(candidatesOf);
  const partners = waiting[0].map(() => -1);
  const take = (pairs: Candidate[][]): void => {
    const taken = new Set<Candidate>();
    for (const [p, q] of pairs) {
      if (taken.has(p) || taken.has(q)) continue;
      taken.add(p).add(q);
      partners[p.at] = q.at;
    }
    waiting = waiting.map(pages => pages.filter(page => !taken.has(page)));
  };
  const takeBy = (keyOf: (page: Candidate) => string): void => {
    const [before, after] = waiting.map(pages => groupedBy(pages.filter(keyOf), keyOf));
    take(
      [...before].flatMap(([key, pages]) =>
        pages.slice(0, after.get(key)?.length ?? 0).map((page, at) => [page, after.get(key)![at]]),
      ),
    );
  };
  const contentKey = ({ content }: Candidate): string => [...content].sort().join('\n');
  if (waiting.every(({ length }) => length === 1)) return [0];
  takeBy(({ id, isNumbered }) => (isNumbered ? '' : id));
  takeBy(({ name, isNumbered }) => (isNumbered ? '' : name));
  takeBy(page => page.name && `${page.name}\0${contentKey(page)}`);
  takeBy(contentKey);
  if (waiting[0].length * waiting[1].length > MAX_WEIGHED_PAIRS) return partners;
  const weighed = waiting[0].flatMap(p =>
    waiting[1].map(q => ({
      pair: [p, q],
      weight: sharedBy(p, q) + (p.name === q.name ? HEADING_WEIGHT : 0),
    })),
  );
  take(
    weighed
      .filter(({ weight }) => weight >= MIN_SHARED)
      .sort((p, q) => q.weight - p.weight)
      .map(({ pair }) => pair),
  );
  return partners;
}

/** Where a file has several pages, both get a group for each, and each node the key of its pair of pages. */
export function withPairedPages(graphs: Graph[]): Graph[] {
  if (!graphs.some(({ pages = [] }) => pages.length > 1)) return graphs;
  const framed = graphs.map(withPageGroup);
  if (!framed.every(({ pages }) => pages)) return framed;
  const partners = pairPages(framed[0], framed[1]);
  const keys = [(at: number) => (partners[at] < 0 ? -1 - at : partners[at]), (at: number) => at];
  return framed.map((graph, side) => ({
    ...graph,
    nodes: nodesByPage(graph).flatMap((members, at) =>
      members.map(node => ({ ...graph.nodes[node], page: keys[side](at) })),
    ),
  }));
}

function candidatesOf(graph: Graph): Candidate[] {
  const members = nodesByPage(graph);
  return (graph.pages ?? []).map((page, at) => {
    const content = members[at].flatMap(index => {
      const node = graph.nodes[index];
      // A diagram that is not read as a graph has only its text.
      if (isPage(node)) return linesOf(textIn(node, 'text'));
      return [`${writtenIdOf(node)} ${textIn(node, 'label')}`, textIn(node, 'label') || writtenIdOf(node)];
    });
    return { ...page, at, content: new Set(content) };
  });
}

function sharedBy({ content: p }: Candidate, { content: q }: Candidate): number {
  let shared = 0;
  for (const each of p) if (q.has(each)) shared++;
  return shared && (2 * shared) / (p.size + q.size);
}
