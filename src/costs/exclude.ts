// A cost file's `exclude` and `ignore`: what is left out of the graphs before they are compared.
import { ignorePattern, isNamedBy, withoutAttributes } from '../graph/attributes';
import { InputError } from '../graph/diagnostic';
import { elementName, writtenIdOf, type Graph, type GraphElement } from '../graph/graph';
import { isPage } from '../graph/pages';
import { structureOf } from '../graph/structure';
import type { Value } from '../graph/value';
import { abridge } from '../graph/wording';
import { Captions } from '../meaning/captions';
import { ELEMENT_KINDS } from './cost-file';
import { hasExclusions, type CostModel, type Term } from './cost-model';
import { placeIn } from './cost-source';
import { EvaluationError, isTrue } from './expression/operands';

type Filters = Pick<CostModel, 'exclude' | 'ignore'>;

/** The graph as the costs see it. A test sees the attributes that are ignored too. */
export function filtered(graph: Graph, filters: Filters): Graph {
  return withoutAttributes(hasExclusions(filters) ? withoutExcluded(graph, filters) : graph, filters.ignore);
}

/** A node takes its edges with it. A group's members stay. */
function withoutExcluded(graph: Graph, { exclude }: Filters): Graph {
  const passes = testerOf(graph);
  let count = 0;
  const places = graph.nodes.map(node => (exclude.node.some(test => passes(test, node)) ? -1 : count++));
  const edges = graph.edges.flatMap(edge => {
    const [source, target] = [places[edge.source], places[edge.target]];
    const isOut = source < 0 || target < 0 || exclude.edge.some(test => passes(test, edge));
    return isOut ? [] : { ...edge, source, target };
  });
  const keptBefore = [0];
  places.forEach((place, at) => keptBefore.push(keptBefore[at] + Number(place >= 0)));
  const moved = <Part extends { firstNode: number }>(part: Part): Part => ({
    ...part,
    firstNode: keptBefore[part.firstNode],
  });
  const nodes = graph.nodes.filter((_, at) => places[at] >= 0);
  return { ...graph, nodes, edges, parts: graph.parts?.map(moved), pages: graph.pages?.map(moved) };
}

function testerOf(graph: Graph): (test: Term, element: GraphElement) => boolean {
  let captions: Captions | undefined;
  const nameOf = (element: GraphElement): string =>
    (captions ??= new Captions(graph)).of(element).lines.join(' ') ||
    ('source' in element ? '' : writtenIdOf(element));

  /** So that `a.name` and `a.id` work in every format, and a test need not ask `has` first. */
  function standIn(element: GraphElement, name: string): Value {
    if (name === 'name') return nameOf(element);
    if (!('source' in element)) return name === 'id' ? writtenIdOf(element) : '';
    if (name === 'source' || name === 'target') return nameOf(graph.nodes[element[name]]);
    return name === 'id' ? (element.id ?? '') : '';
  }

  return (test, element) => {
    // The file's author does not see nesting as an edge, or a page as a node, so no test excludes those.
    if ('source' in element ? structureOf(element) : isPage(element)) return false;
    const { attributes } = element;
    const outcome = outcomeOf(test, attributes);
    if (typeof outcome === 'boolean') return outcome;
    const missing = test.attributes.filter(({ name }) => !attributes.has(name));
    if (!missing.length) {
      const cause = `The test "${abridge(test.expression, 160)}" fails for "${elementName(element, graph)}": ${outcome.message}.`;
      throw new InputError({ ...placeIn(test.layer, test.span.start), cause });
    }
    const filled = new Map(attributes);
    for (const { name } of missing) filled.set(name, standIn(element, name));
    return outcomeOf(test, filled) === true;
  };
}

function outcomeOf(test: Term, attributes: Graph['attributes']): boolean | EvaluationError {
  try {
    return isTrue(test.evaluate(attributes, attributes));
  } catch (error) {
    if (error instanceof EvaluationError) return error;
    throw error;
  }
}

/** The patterns and tests of the user's cost files that find nothing in these graphs, such as `ignore "Metric.*"`. */
export function unmatchedIn(graphs: Graph[], { exclude, ownIgnore }: CostModel): string[] {
  const names = new Set<string>();
  for (const graph of ownIgnore.length ? graphs : [])
    for (const owners of [[graph], graph.nodes, graph.edges])
      for (const { attributes } of owners) for (const name of attributes.keys()) names.add(name);
  const testers = graphs.map(testerOf);
  return [
    ...ownIgnore.filter(pattern => ![...names].some(name => isNamedBy(name, pattern))).map(ignorePattern),
    ...ELEMENT_KINDS.flatMap(element =>
      exclude[element]
        .filter(test =>
          graphs.every(
            ({ nodes, edges }, at) =>
              !(element === 'node' ? nodes : edges).some(each => testers[at](test, each)),
          ),
        )
        .map(({ expression }) => `exclude ${element} ${expression}`),
    ),
  ];
}
