// A small Mermaid flowchart of a path's changes and their neighbours, which GitHub and GitLab draw.
import { GLYPHS, statusOf, type Status } from '../diff/describe';
import type { Operation } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';
import { abridge } from '../graph/wording';
import { PathIndex } from '../story/path-index';
import { depthsOf } from './gate';

/** Past these sizes the picture cannot be read in the width of a comment. */
const MAX_NODES = 20;
const MAX_EDGES = 30;
const MAX_NEIGHBOURS = 8;
const MAX_LABEL_LENGTH = 40;

/** Each has its own fill and text colour, so that it reads on a light page and on a dark one. */
const LOOKS: Record<Exclude<Status, 'unchanged'>, { fill: string; stroke: string }> = {
  inserted: { fill: '#dafbe1', stroke: '#2da44e' },
  deleted: { fill: '#ffebe9', stroke: '#e5534b' },
  changed: { fill: '#fff8c5', stroke: '#bf8700' },
};

export interface MermaidPicture {
  text: string;
  /** The changed nodes and edges that did not fit. */
  hiddenChanges: number;
}

/** Nothing where no node or edge changed in more than its appearance. */
export function mermaidPicture(operations: Operation[]): MermaidPicture | undefined {
  const index = new PathIndex(operations);
  const marks = marksOf(index);
  const { nodes, edges, hiddenChanges } = shownOf(index, marks);
  if (!nodes.size) return undefined;
  const markOf = (at: number): Status => marks.get(at) ?? 'unchanged';
  const labelled = (at: number, text: string): string =>
    `"${escaped([marks.has(at) && GLYPHS[markOf(at)], text].filter(Boolean).join(' '))}"`;
  const declared = (node: number): string => {
    const names = operations[node].renamed
      ? [index.nameOf(node, 0), index.nameOf(node, 1)]
      : [index.nameOf(node)];
    return `n${node}[${labelled(node, [...new Set(names)].map(name => abridge(name, MAX_LABEL_LENGTH)).join(' ⇒ '))}]`;
  };

  // Only the innermost groups are drawn. Mermaid cannot lay out an edge between a subgraph and what is in it.
  const ends = new Set([...edges].flatMap(edge => index.endsOf(edge)));
  const members = groupedBy(nodes, node => {
    const [group] = index.groupsOf(node, Number(operations[node].kind !== 'delete'));
    return operations[node].isGroup || ends.has(group) ? undefined : group;
  });
  const lines = [...members].flatMap(([group, inside]) =>
    group === undefined
      ? inside.filter(node => !members.has(node)).map(declared)
      : [`subgraph ${declared(group)}`, ...inside.map(node => `  ${declared(node)}`), 'end'],
  );
  for (const edge of edges) {
    const [source, target] = index.endsOf(edge);
    const [line, tip] =
      markOf(edge) === 'deleted' ? ['-.-', ''] : marks.has(edge) ? ['==', '='] : ['--', '-'];
    const label = marks.has(edge)
      ? `|${labelled(edge, abridge(operations[edge].label ?? '', MAX_LABEL_LENGTH))}|`
      : '';
    lines.push(`n${source} ${line}${index.isDirected(edge) ? '>' : tip}${label} n${target}`);
  }
  for (const [status, { fill, stroke }] of Object.entries(LOOKS)) {
    const marked = [...nodes].filter(node => markOf(node) === status).map(node => `n${node}`);
    const links = [...edges].flatMap((edge, place) => (markOf(edge) === status ? place : []));
    if (marked.length)
      lines.push(
        `classDef ${status} fill:${fill},stroke:${stroke},color:#1f2328`,
        `class ${marked.join()} ${status}`,
      );
    if (links.length) lines.push(`linkStyle ${links.join()} stroke:${stroke}`);
  }
  return { text: ['flowchart LR', ...lines.map(line => `  ${line}`)].join('\n'), hiddenChanges };
}

/** The changed elements, those of structure first. A loop that is a line of its node's text marks that node. */
function marksOf(index: PathIndex): Map<number, Status> {
  const { operations } = index;
  const depths = depthsOf(operations);
  const marks = new Map<number, Status>();
  for (const wanted of ['structure', 'content']) {
    depths.forEach((depth, at) => {
      const owner = depth === wanted && operations[at].isLabel ? index.endsOf(at)[0] : at;
      if (depth === wanted)
        marks.set(owner, operations[owner].kind === 'substitute' ? 'changed' : statusOf(operations[owner]));
    });
  }
  return marks;
}

function shownOf(
  index: PathIndex,
  marks: Map<number, Status>,
): { nodes: Set<number>; edges: Set<number>; hiddenChanges: number } {
  const { operations } = index;
  const [nodes, edges] = [new Set<number>(), new Set<number>()];
  const show = (at: number, maxNodes: number): void => {
    const isEdge = operations[at].element === 'edge';
    const fresh = [...new Set(isEdge ? index.endsOf(at) : [at])].filter(node => !nodes.has(node));
    if (nodes.size + fresh.length > maxNodes || (isEdge && edges.size >= MAX_EDGES)) return;
    for (const node of fresh) nodes.add(node);
    if (isEdge) edges.add(at);
  };
  // Each changed node comes with its changed edges, or a large change would be a picture of loose boxes.
  const changedEdges = [...marks.keys()].filter(at => operations[at].element === 'edge');
  const [leaving, reaching] = [0, 1].map(end => groupedBy(changedEdges, edge => index.endsOf(edge)[end]));
  // The sorts of change take turns, or many removals would leave no room for what was added.
  const turns = [...groupedBy(marks.keys(), at => `${operations[at].element} ${marks.get(at)}`).values()]
    .flatMap(lot => lot.map((at, turn) => ({ at, turn })))
    .sort((p, q) => p.turn - q.turn);
  for (const { at } of turns)
    for (const each of [at, ...(leaving.get(at) ?? []), ...(reaching.get(at) ?? [])]) show(each, MAX_NODES);
  const hiddenChanges = [...marks.keys()].filter(at => !nodes.has(at) && !edges.has(at)).length;

  const core = new Set(nodes);
  const maxNodes = Math.min(MAX_NODES, core.size + MAX_NEIGHBOURS);
  operations.forEach(({ element, kind, structure, appearance, isLabel }, at) => {
    if (element !== 'edge' || kind !== 'substitute' || marks.has(at)) return;
    if (structure === 'contains' || appearance || isLabel) return;
    const ends = index.endsOf(at);
    // An unchanged loop may be a GROOVE label, and leads to no neighbour, so it is left out.
    if (ends[0] !== ends[1] && ends.some(end => core.has(end))) show(at, maxNodes);
  });
  return { nodes, edges, hiddenChanges };
}

/**
 * Mermaid reads Markdown, HTML, icons and formulas in a label, so signs go by their numbers, but for those inside a
 * word. Its lexer takes any line with `direction TB` for a statement.
 */
function escaped(text: string): string {
  return (text.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').trim() || '·').replace(
    /(?<=direction) |(?<=www)\.|(?<![a-z\d])[._-]|[._-](?![a-z\d])|(?![._-])[!-/:-@[-`{-~°¶]/gi,
    sign => `#${sign.codePointAt(0)};`,
  );
}
