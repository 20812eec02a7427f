// Where git's markers go. An editor lets its user take a side of each hunk by itself, so each must stand alone: it has
// whole elements, and a node is in one hunk with the edges that need it.
import type { Source } from '../formats/writing/plan';
import { groupedBy } from '../graph/collections';
import type { Graph, Span } from '../graph/graph';
import { isContainment, structureOf } from '../graph/structure';
import { idAttributeOf } from '../meaning/naming';
import { keyedById, signatureOf } from './audit';
import { hunksBetween } from './sequences';
import { linesOf } from './text-merge';

/** A stretch of both texts. It is a hunk if the two differ. */
export type Piece = readonly [ours: string, theirs: string];

/** Nothing for a text that has errors, or that the format's tools would refuse. */
export type Reader = (text: string) => Source | undefined;

/** So much text is read to check the hunks, beyond the two sides. Past that, nothing is moved and
 * no more hunks are joined. */
const MAX_CHECKED_CHARACTERS = 8_000_000;

export function isHunk([ours, theirs]: Piece): boolean {
  return ours !== theirs;
}

/** The pieces by lines alone. */
export function linePieces(ours: string, theirs: string): Piece[] {
  return piecesOf(linesOf(ours), linesOf(theirs));
}

/** Pieces of which any choice of sides is a valid graph. Each side throughout is the graph that it was. */
export function elementPieces(ours: string, theirs: string, read: Reader): Piece[] {
  const [own, other] = [ours, theirs].map(read);
  if (!own || !other) return linePieces(ours, theirs);
  const check = new Check([own, other], read);
  const blocks = [own, other].map(blocksOf);
  const pieces = piecesOf(blocks[0], blocks[1]);
  // Where ids are names, as in DOT, an edge declares its ends.
  const groups = idAttributeOf(own.graph) ? [] : dependentHunks(pieces, [own.graph, other.graph]);
  const apart = withoutDeclarations(pieces, elementsIn(pieces, [own.graph, other.graph]), check);
  const whole = new Set(blocks.flat());
  return standingAlone(gathered(apart, groups, check), check).flatMap(piece =>
    isHunk(piece) && piece.every(text => whole.has(text)) ? trimmed(piece) : [piece],
  );
}

class Check {
  private readonly signatures: string[];
  private left = MAX_CHECKED_CHARACTERS;

  constructor(
    private readonly sides: Source[],
    private readonly read: Reader,
  ) {
    this.signatures = sides.map(({ graph }) => signatureOf(keyedById(graph)));
  }

  /** Whether each side of the pieces is still its graph. */
  keepsGraphs(pieces: Piece[]): boolean {
    if (this.left <= 0) return false;
    return this.signatures.every((signature, side) => {
      const text = textOf(pieces, () => side);
      if (text === this.sides[side].text) return true;
      const source = this.counted(text);
      return !!source && signatureOf(keyedById(source.graph)) === signature;
    });
  }

  /** Whether one hunk can take another side than all the others. */
  standsAlone(pieces: Piece[], hunk: number): boolean {
    return [0, 1].every(
      side => this.left <= 0 || this.counted(textOf(pieces, at => (at === hunk ? 1 - side : side))),
    );
  }

  private counted(text: string): Source | undefined {
    this.left -= text.length;
    return this.read(text);
  }
}

function textOf(pieces: Piece[], sideAt: (at: number) => number): string {
  return pieces.map((piece, at) => piece[sideAt(at)]).join('');
}

function joined(pieces: Piece[]): Piece {
  return [textOf(pieces, () => 0), textOf(pieces, () => 1)];
}

function piecesOf(ours: string[], theirs: string[]): Piece[] {
  const hunks = hunksBetween(ours, theirs) ?? [{ start: 0, end: ours.length, items: theirs }];
  const common = (start: number, end?: number): Piece => {
    const text = ours.slice(start, end).join('');
    return [text, text];
  };
  return [
    ...hunks.flatMap(({ start, end, items }, at): Piece[] => [
      common(hunks[at - 1]?.end ?? 0, start),
      [ours.slice(start, end).join(''), items.join('')],
    ]),
    common(hunks.at(-1)?.end ?? 0),
  ];
}

/** The lines of a text, with those of one node or edge as one. A group is not held together, since it may be long. */
function blocksOf({ text, graph }: Source): string[] {
  const groups = new Set(graph.edges.flatMap(edge => (structureOf(edge) ? edge.source : [])));
  const spans = [
    ...graph.nodes.filter((node, at) => !groups.has(at) && !structureOf(node)),
    ...graph.edges.filter(edge => !structureOf(edge)),
  ]
    .map(({ span }) => span)
    .sort((p, q) => p.start - q.start);
  const blocks: string[] = [];
  let [start, reach, next] = [0, 0, 0];
  for (const line of linesOf(text)) {
    if (start < reach) blocks[blocks.length - 1] += line;
    else blocks.push(line);
    start += line.length;
    for (; spans[next]?.start < start; next++) reach = Math.max(reach, spans[next].end);
  }
  return blocks;
}

/** For each side, a function from a span to the piece that it starts in. */
function locators(pieces: Piece[]): ((span: Span) => number)[] {
  return [0, 1].map(side => {
    let end = 0;
    const ends = pieces.map(piece => (end += piece[side].length));
    return ({ start }) => {
      let [low, high] = [0, ends.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (ends[middle] > start) high = middle;
        else low = middle + 1;
      }
      return low;
    };
  });
}

/** The pieces in which some node or edge starts. */
function elementsIn(pieces: Piece[], graphs: Graph[]): Set<number> {
  return new Set(
    locators(pieces).flatMap((locate, side) =>
      [...graphs[side].nodes, ...graphs[side].edges].map(({ span }) => locate(span)),
    ),
  );
}

/** Sets of hunks that only go together: one has a node on one side alone, and the others have it or its edges. */
function dependentHunks(pieces: Piece[], graphs: Graph[]): number[][] {
  const uses = locators(pieces).flatMap((locate, side) => {
    const { nodes, edges } = graphs[side];
    return [
      ...nodes.map(({ id, span }) => ({ id, declares: true, at: locate(span) })),
      ...edges.flatMap(edge =>
        (isContainment(edge) ? [] : [edge.source, edge.target]).map(end => ({
          id: nodes[end].id,
          declares: false,
          at: locate(edge.span),
        })),
      ),
    ];
  });
  const groupOf = pieces.map((_, at) => new Set([at]));
  const inHunks = uses.filter(({ at }) => isHunk(pieces[at]));
  for (const list of groupedBy(inHunks, ({ id }) => id).values()) {
    const [first, second] = list.filter(({ declares }) => declares);
    if (!first || first.at === second?.at) continue;
    const group = groupOf[first.at];
    for (const { at } of list)
      if (groupOf[at] !== group) for (const member of groupOf[at]) groupOf[member] = group.add(member);
  }
  return [...new Set(groupOf)].filter(({ size }) => size > 1).map(group => [...group].sort((p, q) => p - q));
}

/** A declaration that only one side needs, such as a GraphML key, does the other no harm. Both get it. */
function withoutDeclarations(pieces: Piece[], withElements: Set<number>, check: Check): Piece[] {
  return pieces.reduce((result, [ours, theirs], at) => {
    if (withElements.has(at) || !ours === !theirs) return result;
    const shared = result.with(at, [ours + theirs, ours + theirs]);
    return shared.some(isHunk) && check.keepsGraphs(shared) ? shared : result;
  }, pieces);
}

/**
 * Makes each set one hunk. Its parts move down to the last of them, so that a node still comes before its edges. Where
 * that changes the graph, as for a node in a group, the hunk takes in all the text between them.
 */
function gathered(pieces: Piece[], groups: number[][], check: Check): Piece[] {
  const gather = (from: Piece[], sets: number[][]): Piece[] => {
    const result = [...from];
    for (const set of sets) {
      const hunk = joined(set.map(at => result[at]));
      for (const at of set) result[at] = at === set.at(-1) ? hunk : ['', ''];
    }
    return result;
  };
  const all = gather(pieces, groups);
  if (check.keepsGraphs(all)) return all;
  const ranges: number[][] = [];
  const moved = groups.reduce((result, group) => {
    const next = gather(result, [group]);
    if (check.keepsGraphs(next)) return next;
    ranges.push(group);
    return result;
  }, pieces);
  const stretches: number[][] = [];
  for (const range of ranges.sort((p, q) => p[0] - q[0])) {
    if (!(range[0] <= (stretches.at(-1)?.at(-1) ?? -1))) stretches.push([range[0]]);
    const stretch = stretches.at(-1)!;
    for (let at = stretch.at(-1)! + 1; at <= range.at(-1)!; at++) stretch.push(at);
  }
  return gather(moved, stretches);
}

/** Joins the hunks that still cannot be taken alone, such as the opening and the closing brace of a cluster. */
function standingAlone(given: Piece[], check: Check): Piece[] {
  const pieces = [...given];
  const needsOthers = (at: number): boolean => isHunk(pieces[at]) && !check.standsAlone(pieces, at);
  if (pieces.filter(isHunk).length < 2) return pieces;
  for (let at = 0; at < pieces.length; at++) {
    while (needsOthers(at)) {
      const partner = pieces.findIndex((_, other) => other > at && needsOthers(other));
      const last = partner < 0 ? pieces.findLastIndex(isHunk) : partner;
      if (last === at) break;
      pieces.splice(at, last - at + 1, joined(pieces.slice(at, last + 1)));
    }
  }
  return pieces;
}

/** For a hunk with one element on each side: only the lines that differ. */
function trimmed(piece: Piece): Piece[] {
  const [ours, theirs] = piece.map(linesOf);
  const maxShared = Math.min(ours.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < maxShared && ours[head] === theirs[head]) head++;
  while (head + tail < maxShared && ours.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const [before, after] = [ours.slice(0, head), ours.slice(ours.length - tail)].map(lines => lines.join(''));
  const [own, other] = [ours, theirs].map(lines => lines.slice(head, lines.length - tail).join(''));
  return [
    [before, before],
    [own, other],
    [after, after],
  ];
}
