import type { OperationKind } from '../costs/cost-file';
import type { CostModel, Term } from '../costs/cost-model';
import { Pricer } from '../costs/evaluate';
import type { PairedProblem } from '../costs/fitted/pairing';
import type { PreparedGraph } from '../costs/prepare';
import { elementsOf, type ElementKind, type GraphEdge, type GraphElement } from '../graph/graph';
import type { Annotator } from './annotate';
import { breakDown } from './breakdown';
import { differs, isChange } from './describe';
import type { AttributeChange, EdgeReference, EditPath, Operation, TermCost } from './edit-path';
import { hierarchyOf } from './hierarchy';
import { movedPages, movedReferences, movesBetweenGraphs } from './moves';
import { edgesMetBy, looseOf } from '../graph/loose-ends';

/** For each node and each edge of the first graph, its substitute's index in the second, or -1. */
export type ElementMaps = Record<ElementKind, Int32Array>;

/** The operations that the maps stand for, priced afresh from the graphs. */
export function buildPath(
  sides: PreparedGraph[],
  model: CostModel,
  maps: ElementMaps,
  annotator: Annotator,
  pairing?: PairedProblem['pairing'],
): EditPath {
  const [first, second] = sides.map(({ graph }) => graph);
  const pricer = new Pricer(sides[0].priced, sides[1].priced);
  const operations: Operation[] = [];

  function add(element: ElementKind, fromIndex: number | null, toIndex: number | null): void {
    const from = fromIndex === null ? undefined : elementsOf(first, element)[fromIndex];
    const to = toIndex === null ? undefined : elementsOf(second, element)[toIndex];
    const a = from && elementsOf(sides[0].priced, element)[fromIndex!];
    const b = to && elementsOf(sides[1].priced, element)[toIndex!];
    const kind: OperationKind = !to ? 'delete' : !from ? 'insert' : 'substitute';
    const terms: TermCost[] = [];
    let cost = 0;
    for (const term of model[element][kind]) {
      const part = pricer.term(term, a, b);
      cost += part;
      if (part)
        terms.push({
          name: term.name,
          cost: part,
          expression: term.expression,
          values: valuesOf(term, model, a, b),
        });
    }
    const operation = {
      element,
      kind,
      from: from ? referenceTo(from, 0) : null,
      to: to ? referenceTo(to, 1) : null,
      cost,
      fromIndex,
      toIndex,
      terms,
      changes: [] as AttributeChange[],
    } as Operation;
    if (element === 'edge') annotator.annotateEdges(operation, isAgainst(from as GraphEdge, to as GraphEdge));
    else annotator.annotateNodes(operation);
    if (pairing && element === 'node' && from && to)
      operation.pairedBy = pairing.stageOf(fromIndex!, toIndex!);
    operations.push(operation);
  }

  function isAgainst(from?: GraphEdge, to?: GraphEdge): boolean {
    return !!from && !!to && maps.node[from.source] !== to.source;
  }

  function referenceTo(element: GraphElement, side: number): string | EdgeReference {
    if (!('source' in element)) return element.id;
    const { nodes } = sides[side].graph;
    const [source, target] = [nodes[element.source].id, nodes[element.target].id];
    const reference: EdgeReference = element.directed
      ? { source, target, directed: true }
      : { source, target };
    if (annotator.pointsBack(element, side)) reference.pointsBack = true;
    if (looseOf(element)) {
      reference.loose = looseOf(element);
      const meets = edgesMetBy(element);
      if (meets) reference.meets = meets;
    }
    if (element.id !== undefined) reference.id = element.id;
    return reference;
  }

  for (const element of ['node', 'edge'] as const) {
    const taken = new Uint8Array(elementsOf(second, element).length);
    maps[element].forEach((to, from) => {
      if (to >= 0) taken[to] = 1;
      add(element, from, to < 0 ? null : to);
    });
    taken.forEach((isTaken, to) => isTaken || add(element, null, to));
  }

  const graphChanges = [
    ...annotator.ofGraphs(),
    ...movesBetweenGraphs(first, second, maps.node),
    ...movedPages(first, second),
    ...(annotator.tolerance
      ? movedReferences(
          first,
          second,
          maps.node,
          annotator.names.map(({ distinct }) => distinct),
        )
      : []),
  ];
  const hierarchy = hierarchyOf(annotator.profiles, annotator.names, operations);
  return {
    distance: operations.reduce((sum, { cost }) => sum + cost, 0),
    operations,
    breakdown: breakDown(operations.filter(isChange)),
    graphChanges,
    ...(hierarchy && { hierarchy }),
    identical: !graphChanges.length && !operations.some(differs),
  };
}

function valuesOf(term: Term, model: CostModel, a?: GraphElement, b?: GraphElement): TermCost['values'] {
  const values: TermCost['values'] = term.parameters.map(name => ({ name, value: model.values.get(name)! }));
  for (const { owner, name } of term.attributes) {
    const value = (owner === 'a' ? a : b)?.attributes.get(name);
    if (value !== undefined) values.push({ name: `${owner}.${name}`, value });
  }
  return values;
}
