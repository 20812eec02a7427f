// Nodes that were added or removed, each with its edges.
import { plural } from '../../graph/wording';
import { STRUCTURE } from '../../graph/structure';
import { statusOf } from '../describe';
import type { Operation } from '../edit-path';
import type { Cast } from './cast';
import { counted, listed, named, type Phrase } from './phrase';
import { foldOf, groupedBy, rowOf, type Row } from './row';
import { briefValue, oneLine, squeezed } from './values';

/** More rows of one kind than this are one row that unfolds. */
export const MOST_ROWS = 30;
const MOST_NAMES = 8;
const MOST_ATTRIBUTES = 3;

/** `edgesOf` has, for each of the nodes, the edges that come or go with it. */
export function arrivalRows(
  cast: Cast,
  nodes: number[],
  edgesOf: Map<number, number[]>,
  loopsAreLabels: boolean,
): Row[] {
  const groupsFirst = nodes.toSorted(
    (p, q) => Number(!cast.operations[p].isGroup) - Number(!cast.operations[q].isGroup),
  );
  const rows = groupsFirst.map((at): Row => {
    const edges = edgesOf.get(at) ?? [];
    const plain = edges.filter(edge => cast.operations[edge].structure !== 'contains');
    const drawn = plain.filter(edge => !loopsAreLabels || new Set(cast.endsOf(edge)).size > 1);
    const details = (): Phrase[] => [...attributeLines(cast, at), ...edgeLines(cast, at, drawn)];
    const side = cast.operations[at].kind === 'insert' ? 1 : 0;
    const groups = cast.groupsOf(at, side).map(group => [named(cast.nameOf(group, side))]);
    const title = [...cast.subjectOf(at), ...(groups.length ? [', in ', ...listed(groups, 2)] : [])];
    return {
      ...rowOf(statusOf(cast.operations[at]), title, at, details),
      operations: [at, ...edges],
      children: plain.map(edge => loneEdgeRow(cast, edge)),
    };
  });
  if (rows.length <= MOST_ROWS) return rows;
  const edgeCount = rows.reduce((sum, { children }) => sum + children.length, 0);
  const verb = rows[0].status === 'inserted' ? 'added' : 'removed';
  const title = `${plural(rows.length, 'node')} ${verb}${edgeCount ? `, with ${counted([edgeCount, 'edge'])}` : ''}`;
  return [
    foldOf(rows[0].status, [title], rows, () => [
      listed(
        nodes.map(at => [named(cast.nameOf(at))]),
        MOST_NAMES,
      ),
    ]),
  ];
}

/** An edge that was added or removed. */
export function loneEdgeRow(cast: Cast, at: number): Row {
  return rowOf(statusOf(cast.operations[at]), [...cast.subjectOf(at), cast.tagOf(at)], at, () =>
    attributeLines(cast, at),
  );
}

/** What an element that comes or goes says, beyond its name and its looks. */
function attributeLines(cast: Cast, at: number): Phrase[] {
  const operation = cast.operations[at];
  const said = operation.changes.filter(
    ({ name, from, to, appearance }) =>
      !appearance && name !== STRUCTURE && !repeatsName(operation, String(from ?? to), cast.nameOf(at)),
  );
  const shown = said
    .filter(({ from, to }) => (from ?? to) !== '')
    .map(({ name, from, to }) => [`${name}: ${briefValue(name, from ?? to)}`]);
  return shown.length ? [listed(shown, MOST_ATTRIBUTES)] : [];
}

function repeatsName({ from, to, label }: Operation, text: string, name: string): boolean {
  const id = from ?? to;
  const line = oneLine(text);
  if (typeof id !== 'string') return line === oneLine(label ?? '') || text.endsWith(`#${label}`);
  return (
    id === text ||
    id === `(${text})` ||
    name === line ||
    squeezed(line).endsWith(squeezed(name.replace(/ \([^()]*\)$/, '')))
  );
}

function edgeLines(cast: Cast, node: number, edges: number[]): Phrase[] {
  const wayOf = (edge: number): string => {
    const [source, target] = cast.endsOf(edge);
    return source === target
      ? 'to itself'
      : !cast.isDirected(edge)
        ? 'with'
        : source === node
          ? 'to'
          : 'from';
  };
  const byWay = groupedBy(edges, wayOf);
  return ['from', 'to', 'with', 'to itself'].flatMap(way => {
    const ends = byWay.get(way)?.map((edge): Phrase => {
      const [source, target] = cast.endsOf(edge);
      if (source === target) return [cast.tagOf(edge)];
      return [named(cast.nameOf(source + target - node, cast.operations[edge].to ? 1 : 0)), cast.tagOf(edge)];
    });
    return ends
      ? [
          [
            `${ends.length > 1 ? 'edges' : 'edge'} ${way}${way === 'to itself' ? '' : ' '}`,
            ...listed(ends, MOST_NAMES),
          ],
        ]
      : [];
  });
}
