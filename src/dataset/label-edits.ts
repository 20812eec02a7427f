import { prepareGraph } from '../costs/prepare';
import { labelOf, type TableName } from '../costs/tables/table';
import { elementsOf } from '../graph/graph';
import { matchEdges } from '../solver/maps/edge-map';
import { inverseOf } from '../solver/problem';
import { solve, type Measure } from './distance';
import { findNearest } from './nearest';

/** Stands for the missing side of a deletion or an insertion. */
export const NO_LABEL = -1;

/** What an edit path to a neighbour does to labels. */
export interface LabelEdits {
  neighbour: number;
  cost: number;
  /** By the labels' places in their list. Kept labels, and those that are not listed, are left out. */
  edits: [from: number, to: number][];
}

/** The paths from a graph to its nearest few among the candidates. */
export function editsToNearest(
  query: number,
  candidates: ArrayLike<number>,
  count: number,
  { element, attribute, labels }: TableName & { labels: string[] },
  measure: Measure,
): LabelEdits[] {
  const { graphs } = measure;
  const places = new Map<string | undefined, number>(labels.map((label, place) => [label, place]));
  const placesIn = (index: number): (number | undefined)[] =>
    elementsOf(prepareGraph(graphs.reader.graph(index), graphs.model).graph, element).map(({ attributes }) =>
      places.get(labelOf(attributes, attribute)),
    );
  const own = placesIn(query);
  return findNearest(query, candidates, { count, within: Infinity }, measure).nearest.map(
    ({ index, distance }) => {
      const problem = graphs.problem(query, index);
      // The search keeps no paths. With the distance as a cut-off, one is soon found again.
      const { nodeMap, cost } = solve(problem, measure, distance * (1 + 1e-6) + 1e-9);
      const map = element === 'node' ? nodeMap : matchEdges(problem, nodeMap);
      const others = placesIn(index);
      const inverse = inverseOf(map, others.length);
      const edits = [
        ...own.map((from, at) => [from, map[at] < 0 ? NO_LABEL : others[map[at]]]),
        ...others.flatMap((to, at) => (inverse[at] < 0 ? [[NO_LABEL, to]] : [])),
      ].filter((edit): edit is [number, number] => edit[0] !== edit[1] && !edit.includes(undefined));
      return { neighbour: index, cost, edits };
    },
  );
}
