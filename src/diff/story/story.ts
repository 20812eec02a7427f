// An edit path told as its author would: few rows, in the user's own words, with appearance apart.
import { plural } from '../../graph/wording';
import { LOOPS, type Fit } from '../../graph/roles';
import { statusOf } from '../describe';
import type { EditPath, GraphChange } from '../edit-path';
import { arrivalRows, MOST_ROWS } from './arrivals';
import { Cast } from './cast';
import { edgeRows, moveRows, movesOf, type Move } from './links';
import { countOf, elementRows, massRows } from './mass-changes';
import type { Phrase } from './phrase';
import { renameRows } from './renames';
import { foldOf, groupedBy, rowOf, type Row } from './row';
import { sortChanges } from './sort-changes';
import { changeLines } from './values';

export interface Story {
  /** One sentence for the nodes, one for the groups and one for the edges, as far as they changed. */
  summary: string[];
  rows: Row[];
  /** What changed in appearance alone. */
  appearance: Row[];
  cast: Cast;
}

const VERBS = ['added', 'removed', 'renamed', 'moved to another group', 'changed'] as const;

const MOST_GRAPH_CHANGES = 6;

type Path = Pick<EditPath, 'operations' | 'graphChanges'> & { fit?: Fit };

export function storyOf({ operations, graphChanges, fit }: Path): Story {
  const cast = new Cast(operations);
  const loopsAreLabels = fit?.roles.node[LOOPS] === 'name';
  const sorted = sortChanges(cast, loopsAreLabels);
  const moves = movesOf(cast, sorted.containments);
  const isReal = ({ node, groups }: Move): boolean =>
    String(groups[0]) !== String(groups[1]) && !operations[node].appearance;
  const real = moves.filter(isReal);
  const drawnAlike = moves.flatMap(move => (isReal(move) ? [] : move.edges));

  const content = massRows(
    cast,
    sorted.items.filter(({ change }) => !change.appearance),
  );
  const restOf = groupedBy(content.rest, ({ at }) => at);
  const changed = [
    ...elementRows(
      cast,
      content.rest.filter(({ at }) => !operations[at].renamed),
    ),
    ...[...sorted.labels].map(([node, loops]) => labelRow(cast, node, loops)),
    ...sorted.pricedOnly.map(at => rowOf('changed', cast.subjectOf(at), at)),
  ];
  const rows = [
    ...arrivalRows(cast, sorted.removed, sorted.edgesOf, loopsAreLabels),
    ...arrivalRows(cast, sorted.added, sorted.edgesOf, loopsAreLabels),
    ...renameRows(cast, sorted.renamed, at => restOf.get(at)?.map(({ change }) => change) ?? []),
    ...moveRows(cast, real),
    ...edgeRows(cast, sorted.edges),
    ...(changed.length > 2 * MOST_ROWS
      ? [foldOf('changed', [`${countOf(cast, changed)} changed`], changed)]
      : changed),
    ...content.rows,
    ...graphRows(graphChanges.filter(({ appearance }) => !appearance)),
  ];

  const looks = massRows(
    cast,
    sorted.items.filter(({ change }) => change.appearance),
  );
  const aids = [...sorted.layoutOnly, ...drawnAlike].map(at =>
    rowOf(statusOf(operations[at]), cast.subjectOf(at), at),
  );
  const appearance = [
    ...looks.rows,
    ...elementRows(cast, looks.rest),
    ...(aids.length ? [foldOf('changed', ['invisible elements or subgraphs changed'], aids)] : []),
    ...graphRows(graphChanges.filter(({ appearance }) => appearance)),
  ];

  const isPlain = (at: number): boolean => operations[at].structure !== 'contains' && !sorted.isLabel(at);
  const arrivals = [
    ...sorted.removed,
    ...sorted.added,
    ...sorted.edges,
    ...[...sorted.edgesOf.values()].flat(),
  ].filter(isPlain);
  const touched = sorted.items.flatMap(({ at, change }) =>
    change.appearance || operations[at].renamed ? [] : at,
  );
  const summary = summaryOf(cast, [
    arrivals.filter(at => operations[at].kind === 'insert'),
    arrivals.filter(at => operations[at].kind === 'delete'),
    sorted.renamed,
    real.map(({ node }) => node),
    [...new Set([...touched, ...sorted.labels.keys(), ...sorted.pricedOnly])],
  ]);
  return { summary, rows, appearance, cast };
}

/** A node whose labels, stored as loops, have changed. */
function labelRow(cast: Cast, node: number, loops: number[]): Row {
  const lineOf = (at: number): Phrase[] => {
    const { kind, changes } = cast.operations[at];
    if (kind === 'substitute') return changes.filter(({ appearance }) => !appearance).flatMap(changeLines);
    return [
      [
        'label ',
        { kind: kind === 'insert' ? 'new' : 'old', text: cast.labelOf(at) },
        kind === 'insert' ? ' added' : ' removed',
      ],
    ];
  };
  return { ...rowOf('changed', cast.subjectOf(node), node, () => loops.flatMap(lineOf)), operations: loops };
}

function graphRows(changes: GraphChange[]): Row[] {
  const rowFor = (some: GraphChange[], children: Row[] = []): Row => ({
    ...foldOf('changed', ['the graph itself'], children, () => [
      ...some.flatMap(changeLines),
      ...(children.length ? [[`and ${children.length} more`]] : []),
    ]),
    attributes: [
      ...some.flatMap(({ name, isMove }) => (isMove ? [] : name)),
      ...children.flatMap(row => row.attributes!),
    ],
  });
  if (changes.length <= MOST_GRAPH_CHANGES + 1) return changes.length ? [rowFor(changes)] : [];
  return [
    rowFor(
      changes.slice(0, MOST_GRAPH_CHANGES),
      changes.slice(MOST_GRAPH_CHANGES).map(change => rowFor([change])),
    ),
  ];
}

/** `elements` has the elements for each of the verbs. */
function summaryOf(cast: Cast, elements: number[][]): string[] {
  const byNoun = elements.map(each => groupedBy(each, at => cast.nounOf(at)));
  return ['node', 'group', 'relation', 'edge'].flatMap(noun => {
    const counts = VERBS.map((verb, at) => ({ verb, count: byNoun[at].get(noun)?.length ?? 0 })).filter(
      ({ count }) => count,
    );
    const parts = counts.map(
      ({ verb, count }, at) => `${at ? count.toLocaleString('en') : plural(count, noun)} ${verb}`,
    );
    return parts.length ? `${parts.join(', ')}.` : [];
  });
}
