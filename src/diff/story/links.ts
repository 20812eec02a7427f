// What happened between nodes that stayed: edges that came, went or turned round, and moves between groups.
import { plural } from '../../graph/wording';
import { loneEdgeRow, MOST_ROWS } from './arrivals';
import type { Cast } from './cast';
import { listed, named, type Phrase } from './phrase';
import { foldOf, groupedBy, rowOf, type Row } from './row';

/** So many edges at one node are one row. */
const FAN = 3;
const MOST_NAMES = 8;

/** A removed edge and the added one that takes its place. */
type Swap = [removed: number, added: number];

export function edgeRows(cast: Cast, edges: number[]): Row[] {
  const left = new Set(edges);
  const ofKind = (kind: string): number[] => [...left].filter(at => cast.operations[at].kind === kind);
  /** Pairs directed edges of one label whose keys agree, where that leaves no choice. */
  const swapsBy = (keyOf: (ends: number[], isAdded: boolean) => unknown): Swap[] => {
    const [removed, added] = ['delete', 'insert'].map(kind =>
      groupedBy(
        ofKind(kind).filter(at => cast.isDirected(at)),
        at => `${keyOf(cast.endsOf(at), kind === 'insert')} ${cast.labelOf(at)}`,
      ),
    );
    return [...removed].flatMap(([key, [at, another]]): Swap[] =>
      another === undefined && added.get(key)?.length === 1 ? [[at, added.get(key)![0]]] : [],
    );
  };
  const tell = (swaps: Swap[], title: Phrase, details?: Row['details']): Row => {
    for (const at of swaps.flat()) left.delete(at);
    return foldOf(
      'changed',
      title,
      swaps.flat().map(at => loneEdgeRow(cast, at)),
      details,
    );
  };

  const reversed = swapsBy((ends, isAdded) => (isAdded ? ends.reverse() : ends))
    .filter(([at]) => new Set(cast.endsOf(at)).size > 1)
    .map(swap => tell([swap], [...cast.subjectOf(swap[0]), cast.tagOf(swap[0]), ' reversed']));
  const redirected = [0, 1].flatMap(kept => {
    const farEnds = (swap: Swap): number[] => swap.map(at => cast.endsOf(at)[1 - kept]);
    const together = groupedBy(
      swapsBy(ends => ends[kept]),
      swap => farEnds(swap).join(),
    );
    return [...together.values()]
      .filter(({ length }) => length >= FAN)
      .map(swaps => {
        const [old, fresh] = farEnds(swaps[0]).map(node => named(cast.nameOf(node)));
        const others = swaps.map(([at]): Phrase => [
          named(cast.nameOf(cast.endsOf(at)[kept])),
          cast.tagOf(at),
        ]);
        const title = [
          `${swaps.length} edges now ${kept ? 'come from' : 'go to'} `,
          fresh,
          ' in place of ',
          old,
        ];
        return tell(swaps, title, () => [[kept ? 'to ' : 'from ', ...listed(others, MOST_NAMES)]]);
      });
  });
  return [
    ...fanRows(cast, ofKind('delete')),
    ...fanRows(cast, ofKind('insert')),
    ...(reversed.length > MOST_ROWS
      ? [foldOf('changed', [`${plural(reversed.length, 'edge')} reversed`], reversed)]
      : reversed),
    ...redirected,
  ];
}

/** Edges of one kind, those that leave or reach one node together. */
function fanRows(cast: Cast, edges: number[]): Row[] {
  const rows: Row[] = [];
  let left = edges;
  for (const end of [0, 1]) {
    const fans = groupedBy(left, at => `${cast.isDirected(at)} ${cast.endsOf(at)[end]}`);
    left = [];
    for (const fan of fans.values()) {
      if (fan.length < FAN) left.push(...fan);
      else rows.push(fanRow(cast, fan, end));
    }
  }
  const all = [...rows, ...left.map(at => loneEdgeRow(cast, at))].sort(
    (p, q) => p.operations[0] - q.operations[0],
  );
  if (all.length <= MOST_ROWS) return all;
  const { status } = all[0];
  const names = (): Phrase[] => [
    listed(
      edges.map(at => [named(cast.nameOf(at))]),
      MOST_NAMES / 2,
    ),
  ];
  return [
    foldOf(
      status,
      [`${plural(edges.length, 'edge')} ${status === 'inserted' ? 'added' : 'removed'}`],
      all,
      names,
    ),
  ];
}

function fanRow(cast: Cast, fan: number[], end: number): Row {
  const children = fan.map(at => loneEdgeRow(cast, at));
  const others = fan.map((at): Phrase => [named(cast.nameOf(cast.endsOf(at)[1 - end])), cast.tagOf(at)]);
  const [near, far] = !cast.isDirected(fan[0]) ? ['between', 'and'] : end ? ['to', 'from'] : ['from', 'to'];
  const title = [
    `${fan.length} edges ${near} `,
    named(cast.nameOf(cast.endsOf(fan[0])[end])),
    ` ${far} `,
    ...listed(others, MOST_NAMES),
  ];
  return foldOf(children[0].status, title, children);
}

export interface Move {
  node: number;
  /** The drawn groups around it, before and after. */
  groups: number[][];
  /** The containment edges that changed. */
  edges: number[];
}

/** The nodes that these containment edges are about, each with where it lay and lies. */
export function movesOf(cast: Cast, containments: number[]): Move[] {
  return [...groupedBy(containments, at => cast.endsOf(at)[1])].map(([node, edges]) => ({
    node,
    groups: [0, 1].map(side => cast.groupsOf(node, side)),
    edges,
  }));
}

export function moveRows(cast: Cast, moves: Move[]): Row[] {
  return [...groupedBy(moves, ({ groups }) => groups.join(' ')).values()].map(together => {
    const [from, to] = together[0].groups.map((groups, side) =>
      listed(
        groups.map(group => [named(cast.nameOf(group, side))]),
        3,
      ),
    );
    const way = !from.length
      ? [' moved into ', ...to]
      : !to.length
        ? [' moved out of ', ...from]
        : [' moved from ', ...from, ' to ', ...to];
    const rows = together.map(({ node, edges }) => ({
      ...rowOf('changed', [...cast.subjectOf(node), ...way], node),
      operations: edges,
      move: way,
    }));
    const names = listed(
      together.map(({ node }) => [named(cast.nameOf(node))]),
      MOST_NAMES,
    );
    return rows.length === 1 ? rows[0] : foldOf('changed', [...names, ...way], rows);
  });
}
