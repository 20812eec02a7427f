// Where a graph keeps its hierarchy: in groups, in edges of one kind, or in the names of its nodes.
import { textIn } from '../graph/attributes';
import { addTo } from '../graph/collections';
import type { Graph, GraphEdge } from '../graph/graph';
import type { HierarchySource } from '../graph/roles';
import { isContainment, structureOf } from '../graph/structure';

/** Axivion's and SEE's `Belongs_To` and `Enclosing` lead from the member. GrGen's and jQAssistant's `contains` lead to it. */
const FROM_MEMBER =
  /^(belongs.?to|enclosing|(is.?)?(part|member).?of|(has.?)?parent|contained.?in|(is.?)?child.?of)$/i;
const TO_MEMBER = /^(contains?|containment|encloses|(has.?)?(child|member)|declares)$/i;
const KIND = /(^|[.:])(type|kind|relation|interaction|label)$/i;
/** A hierarchy takes in at least this share of the nodes. */
const MIN_COVERAGE = 0.6;
/** A smaller graph is listed and drawn whole, so it gets a hierarchy only if its edges state one. */
export const MIN_ROLLED_NODES = 60;
/** A single colon separates only in names that start with one, as Gradle's `:app:core` does. `Method:boil` is no path. */
const SEPARATORS = ['/', '::', '.', '\\', ':'];
const SAMPLES = 500;

/** By the edge's index, the member and the node that holds it. A node that several would hold is held by none. */
export function nestingEdgesOf(
  { edges }: Graph,
  readsLabels = true,
): Map<number, [member: number, holder: number]> {
  const names = [...new Set(edges.slice(0, SAMPLES).flatMap(({ attributes }) => [...attributes.keys()]))];
  const kinds = names.filter(name => KIND.test(name) && (readsLabels || name !== 'label'));
  const endsOf = (edge: GraphEdge): [number, number] | undefined => {
    for (const name of edge.source === edge.target || structureOf(edge) ? [] : kinds) {
      const kind = textIn(edge, name).replace(/^.*#/, '');
      if (FROM_MEMBER.test(kind)) return [edge.source, edge.target];
      if (TO_MEMBER.test(kind)) return [edge.target, edge.source];
    }
    return undefined;
  };
  const byMember = new Map<number, [number, [number, number]][]>();
  (kinds.length ? edges : []).forEach((edge, at) => {
    const ends = endsOf(edge);
    if (ends) addTo(byMember, ends[0], [at, ends]);
  });
  return new Map([...byMember.values()].flatMap(own => (own.length === 1 ? own : [])));
}

/**
 * An edge whose `label` is `contains` was meant to be drawn, so it nests only if the user asks for that. One whose
 * `type` is `contains` nests.
 */
export function hasNestingEdges(graph: Graph): boolean {
  return graph.nodes.length > 2 && nestingEdgesOf(graph, false).size >= MIN_COVERAGE * graph.nodes.length;
}

/**
 * What separates the parts of the names, as the dot does in `shop.cart.total`. Nothing unless most are paths that
 * share their starts.
 */
export function separatorOf(names: string[], isWanted = false): string | undefined {
  const sample = names.filter((name, at) => name && at % Math.ceil(names.length / SAMPLES) === 0);
  const pathsBy = (separator: string): string[] =>
    sample.filter(
      name => name.indexOf(separator, 1) > 0 && !/\s/.test(name) && (separator !== ':' || name[0] === ':'),
    );
  const found = SEPARATORS.find(separator => {
    const paths = pathsBy(separator);
    const starts = new Set(paths.map(path => path.slice(0, path.indexOf(separator, 1))));
    return (
      paths.length >= MIN_COVERAGE * sample.length &&
      3 * starts.size <= paths.length &&
      paths.some(path => /\p{L}/u.test(path))
    );
  });
  return (
    found ?? (isWanted ? SEPARATORS.toSorted((p, q) => pathsBy(q).length - pathsBy(p).length)[0] : undefined)
  );
}

/** Nothing for a small graph that states no hierarchy. `namesOf` is called only if edges and groups give none. */
export function hierarchySourceOf(
  graphs: Graph[],
  namesOf: (graph: Graph) => string[],
): HierarchySource | undefined {
  const filled = graphs.filter(({ nodes }) => nodes.length);
  if (filled.length && filled.every(hasNestingEdges)) return 'edges';
  if (!filled.some(({ nodes }) => nodes.length >= MIN_ROLLED_NODES)) return undefined;
  const isGrouped = ({ nodes, edges }: Graph): boolean =>
    new Set(edges.filter(isContainment).map(({ target }) => target)).size >= MIN_COVERAGE * nodes.length;
  if (filled.every(isGrouped)) return 'groups';
  return filled.every(graph => separatorOf(namesOf(graph)))
    ? 'names'
    : filled.some(isGrouped)
      ? 'groups'
      : 'none';
}
