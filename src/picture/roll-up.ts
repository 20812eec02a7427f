// A large pair of graphs as a small one: each group is a box, and the edges between groups are lifted to them.
import type { Operation } from '../diff/edit-path';
import { TOP, type GroupTree } from '../diff/group-tree';
import { SIDES } from '../graph/side';
import { plural } from '../graph/wording';
import type { ViewGraph } from '../protocol/diff-view';
import { nestingOf } from './boxes/nesting';
import { boxAround } from './geometry';
import { cellsOf } from './grid';
import { Union } from './union';
import { markOf } from './viewpoint';

const MAX_BOXES = 56;
/** Of those, so many may stand for what lies outside the open group. */
const MAX_OUTSIDE = 8;
/** With more lines than this between the boxes, none can be followed. New and lost ones come first. */
const MAX_LINKS = 60;

const CELL = { width: 184, height: 90 };

/** What a box stands for: a node, a group, or with `isRest` those members of a group that have no box of their own. */
export interface Part {
  node?: number;
  group?: number;
  isRest?: boolean;
  isOutside?: boolean;
}

export interface RollUp {
  union: Union;
  /** By a box's position in `union`. */
  parts: Part[];
  /** How many pairs of boxes have edges, drawn or not. */
  linkCount: number;
  /** The box or the link that stands for an element of the whole graphs, if one does. */
  standIn(at: number): number | undefined;
  /** The edges of the whole graphs that a link stands for. */
  edgesOf(link: number): number[];
}

interface Tally {
  sizes: number[];
  inserted: number;
  deleted: number;
  changed: number;
}

/** `wanted` are nodes that get a box of their own if they lie directly in the open group. */
export function rollUp(whole: Union, tree: GroupTree, open: number, wanted: number[] = []): RollUp {
  const { groupOf } = tree.hierarchy;
  const nesting = nestingOf(whole);
  // The open group's own node gets no box, since the whole picture stands for it.
  const nodes = [...whole.incident.keys()].filter(
    node => !whole.operations[node].appearance && tree.groupOfItsOwn(node) !== open,
  );
  const edges = [...whole.operations.keys()].filter(
    at => at >= whole.nodeCount && nesting.isLink(at) && !whole.operations[at].appearance,
  );
  const isChanged = (node: number): boolean =>
    markOf(whole, node) !== 'unchanged' ||
    (tree.isOn(node, 0) && tree.isOn(node, 1) && groupOf[0][node] !== groupOf[1][node]);
  const chains = [0, 1].map(side => whole.incident.map((_, node) => tree.groupsAround(node, side)));
  const changesIn = new Map<number, number>();
  for (const node of nodes.filter(isChanged))
    for (const group of new Set([...chains[0][node], ...chains[1][node]]))
      changesIn.set(group, (changesIn.get(group) ?? 0) + 1);

  const { inner, opened, leaves } = chooseBoxes(tree, open, nodes, { changesIn, isChanged, wanted });
  const parts: Part[] = [];
  const known = new Map<string, number>();
  const boxFor = (part: Part): number => {
    const key = JSON.stringify(part);
    return known.get(key) ?? known.set(key, parts.push(part) - 1).size - 1;
  };
  const above = new Set(tree.chainOf(open));
  const partOf = (node: number, side: number): Part => {
    const chain = chains[side][node];
    if (open !== TOP && !chain.includes(open)) {
      const group = chain.findLast(each => !above.has(each));
      return group === undefined
        ? { group: chain[0] ?? TOP, isRest: true, isOutside: true }
        : { group, isOutside: true };
    }
    if (leaves.has(node) && groupOf[side][node] === open) return { node };
    const group = chain.find(each => inner.has(each) || opened.has(each)) ?? open;
    return inner.has(group) ? { group } : { group, isRest: true };
  };
  const boxOf = [0, 1].map(
    side =>
      new Map(nodes.flatMap(node => (tree.isOn(node, side) ? [[node, boxFor(partOf(node, side))]] : []))),
  );

  const tallies = parts.map((): Tally => ({ sizes: [0, 0], inserted: 0, deleted: 0, changed: 0 }));
  for (const node of nodes) {
    const [before, after] = boxOf.map(boxes => boxes.get(node));
    [before, after].forEach((box, side) => box !== undefined && tallies[box].sizes[side]++);
    if (before === after) tallies[before!].changed += Number(isChanged(node));
    else
      [before, after].forEach(
        (box, side) => box !== undefined && tallies[box][side ? 'inserted' : 'deleted']++,
      );
  }
  const lifted = new Map<string, { ends: number[]; directed: boolean; edges: number[][] }>();
  for (const edge of edges) {
    SIDES.forEach((name, side) => {
      const ends = whole.addressOf(edge, name)
        ? whole.endsOf(edge).flatMap(node => boxOf[side].get(node) ?? [])
        : [];
      if (ends.length < 2 || ends[0] === ends[1] || ends.every(box => parts[box].isOutside)) return;
      const directed = whole.isDirected(edge);
      const key = `${directed ? ends : ends.sort()} ${directed}`;
      if (!lifted.has(key)) lifted.set(key, { ends, directed, edges: [[], []] });
      lifted.get(key)!.edges[side].push(edge);
    });
  }

  // A link that came or went only because one of its boxes did is not marked as a change of its own.
  const isNews = ({ ends, edges: own }: { ends: number[]; edges: number[][] }): boolean =>
    own.some(({ length }) => !length) && ends.every(box => tallies[box].sizes.every(Boolean));
  const weightOf = ({ edges: own }: { edges: number[][] }): number => Math.max(own[0].length, own[1].length);
  const byWeight = [...lifted.values()].sort((p, q) => weightOf(q) - weightOf(p));
  const outside = [
    ...new Set(byWeight.flatMap(({ ends }) => ends.filter(box => parts[box].isOutside))),
  ].slice(0, MAX_OUTSIDE);
  const shown = [...parts.keys()].filter(box => !parts[box].isOutside || outside.includes(box));
  const candidates = byWeight.filter(({ ends }) => ends.every(box => shown.includes(box)));
  const heaviest = shown.flatMap(box => candidates.find(({ ends }) => ends.includes(box)) ?? []);
  const links = [...new Set([...heaviest, ...candidates.filter(isNews), ...candidates])].slice(0, MAX_LINKS);

  const graphs = SIDES.map((side): ViewGraph => ({
    title: whole.snapshot[side].title,
    nodes: [],
    edges: [],
    graphIds: [],
    hasGeometry: true,
  }));
  const operations: Operation[] = [];
  const placeOf = [new Map<number, number>(), new Map<number, number>()];
  const add = (
    element: 'node' | 'edge',
    references: unknown[],
    indices: (number | null)[],
    isMarked: boolean,
  ): void => {
    const [fromIndex, toIndex] = indices;
    const kind = fromIndex === null ? 'insert' : toIndex === null ? 'delete' : 'substitute';
    const [from, to] = references.map((reference, side) => (indices[side] === null ? null : reference));
    operations.push({
      element,
      kind,
      from,
      to,
      fromIndex,
      toIndex,
      cost: Number(isMarked),
      terms: [],
      changes: [],
    } as Operation);
  };
  const names = new Map(shown.map(box => [box, nameOf(whole, tree, parts[box], open)]));
  const parentOf = (box: number): number | undefined => {
    const { group = TOP, isRest } = parts[box];
    return tree
      .chainOf(group)
      .slice(isRest ? 0 : 1)
      .find(each => opened.has(each));
  };
  const kin = shown.flatMap((box, p) =>
    shown
      .slice(0, p)
      .flatMap((other, q) =>
        parentOf(box) !== undefined && parentOf(box) === parentOf(other) ? [[p, q]] : [],
      ),
  );
  const cells = cellsOf(
    shown.length,
    links.map(({ ends }) => ends.map(box => shown.indexOf(box))),
    kin,
  );
  for (const [place, box] of shown.entries()) {
    const geometry = {
      box: boxAround({ x: cells[place].x * CELL.width, y: cells[place].y * CELL.height }, 0),
    };
    const [part, tally] = [parts[box], tallies[box]];
    const remark = part.node === undefined ? describeTally(tally) : describeMove(tree, part.node, tally);
    const kind = remark ? { lines: [remark], from: [] } : undefined;
    const indices = graphs.map((graph, side) => {
      if (!tally.sizes[side]) return null;
      const own =
        part.node === undefined
          ? undefined
          : whole.nodeAt(part.node, SIDES[side])!.caption?.lines.slice(0, 1);
      const caption = { lines: own ?? [names.get(box)!], from: [] };
      const shape = part.node === undefined ? 'box' : 'rounded';
      placeOf[side].set(box, graph.nodes.length);
      return (
        graph.nodes.push({
          id: JSON.stringify(part),
          attributes: [],
          caption,
          geometry,
          kind,
          shape,
          ...(part.isOutside && { paint: { dash: 'dotted' } }),
        }) - 1
      );
    });
    add(
      'node',
      [names.get(box), names.get(box)],
      indices,
      tally.inserted + tally.deleted + tally.changed > 0 && !part.isOutside,
    );
  }
  for (const { ends, directed, edges: own } of links) {
    const isLabelled = own.some(({ length }) => !length) && weightOf({ edges: own }) > 1;
    const indices = graphs.map((graph, side) => {
      const [source, target] = ends.map(box => placeOf[side].get(box)!);
      const caption = isLabelled ? { lines: [String(own[side].length)], from: [] } : undefined;
      return own[side].length
        ? graph.edges.push({ source, target, directed, attributes: [], caption }) - 1
        : null;
    });
    const reference = { source: names.get(ends[0]), target: names.get(ends[1]), directed };
    add('edge', [reference, reference], indices, false);
  }
  const [first, second] = graphs;
  const linkOf = new Map(
    links.flatMap((link, at) => link.edges.flat().map(edge => [edge, shown.length + at])),
  );
  return {
    union: new Union({
      ...whole.snapshot,
      first,
      second,
      comparison: { ...whole.snapshot.comparison, operations, hierarchy: undefined },
    }),
    parts: shown.map(box => parts[box]),
    linkCount: candidates.length,
    standIn(at) {
      const place = shown.indexOf(boxOf[1].get(at) ?? boxOf[0].get(at) ?? -1);
      return place < 0 ? linkOf.get(at) : place;
    },
    edgesOf: link => [...new Set(links[link - shown.length].edges.flat())],
  };
}

/** The open group's subgroups and nodes, those with the most changes first. Spare room goes to opening subgroups too. */
function chooseBoxes(
  tree: GroupTree,
  open: number,
  nodes: number[],
  {
    changesIn,
    isChanged,
    wanted,
  }: { changesIn: Map<number, number>; isChanged(node: number): boolean; wanted: number[] },
): { inner: Set<number>; opened: Set<number>; leaves: Set<number> } {
  const { groupOf } = tree.hierarchy;
  const room = MAX_BOXES - (open === tree.root ? 1 : MAX_OUTSIDE + 1);
  const byChanges = (p: number, q: number): number =>
    (changesIn.get(q) ?? 0) - (changesIn.get(p) ?? 0) || tree.sizeOf(q) - tree.sizeOf(p);
  const subgroups = tree.childrenOf(open).sort(byChanges);
  const inner = new Set(subgroups.slice(0, room));
  const rank = (node: number): number => (wanted.includes(node) ? 2 : Number(isChanged(node)));
  const own = nodes
    .filter(
      node =>
        tree.groupOfItsOwn(node) === undefined &&
        [0, 1].some(side => tree.isOn(node, side) && groupOf[side][node] === open),
    )
    .sort((p, q) => rank(q) - rank(p));
  const leaves = new Set(own.slice(0, Math.max(wanted.length, room - inner.size)));
  const opened = new Set<number>();
  // A subgroup is worth opening for the changes in it, and costs a box for each of its own.
  const worthOf = (group: number): number =>
    (changesIn.get(group) ?? 0) / (tree.childrenOf(group).length + 1);
  for (const group of subgroups.toSorted((p, q) => worthOf(q) - worthOf(p))) {
    const children = tree.childrenOf(group);
    const isWhole = tree.hierarchy.groups[group].names.includes(null);
    if (
      !inner.has(group) ||
      isWhole ||
      !children.length ||
      inner.size + opened.size + leaves.size + children.length > room
    )
      continue;
    inner.delete(group);
    opened.add(group);
    for (const child of children) inner.add(child);
  }
  return { inner, opened, leaves };
}

function nameOf(
  whole: Union,
  tree: GroupTree,
  { node, group = TOP, isRest, isOutside }: Part,
  open: number,
): string {
  if (node !== undefined) {
    const { from, to, fromName, toName } = whole.operations[node];
    return toName ?? fromName ?? String(to ?? from);
  }
  if (group === TOP) return 'other nodes';
  return tree.pathOf(group, 1, isOutside ? tree.root : open) + (isRest ? ' (the rest)' : '');
}

/** `98 nodes  +3 −25 ±12`. A node that moved counts as lost to one box and gained by another. */
function describeTally({ sizes, inserted, deleted, changed }: Tally): string {
  const counts = sizes.every(Boolean)
    ? [inserted && `+${inserted}`, deleted && `−${deleted}`, changed && `±${changed}`].filter(Boolean)
    : [];
  return [plural(sizes[1] || sizes[0], 'node'), ...counts].join('  ');
}

/** A node that is in the open group on one side only is marked as lost or gained, though it may only have moved. */
function describeMove(tree: GroupTree, node: number, { sizes }: Tally): string {
  const side = sizes.indexOf(0);
  if (side < 0 || !tree.isOn(node, side)) return '';
  const group = tree.hierarchy.groupOf[side][node];
  return `moved ${side ? 'to' : 'from'} ${group === TOP ? 'the top' : tree.pathOf(group, side)}`;
}
