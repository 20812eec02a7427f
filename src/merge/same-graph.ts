import { PairComparer } from '../comparison/compare';
import { compileCosts } from '../costs/cost-model';
import { presetSource } from '../costs/cost-source';
import { facing } from '../formats/writing/orientation';
import type { Plan } from '../formats/writing/plan';
import type { Attributes, Graph } from '../graph/graph';
import { solveAuto } from '../solver/auto';
import { secondsLeft, type Budget } from './matching';
import type { MergeRoles, Owner } from './roles';

const NOWHERE = { start: 0, end: 0 };

/** Whether two graphs are proven to differ only in ids, numbers and order, and with `anyLayout` in layout. */
export function isSameGraph(
  first: Plan,
  second: Plan,
  roles: MergeRoles,
  budget: Budget,
  anyLayout = false,
): boolean {
  if (first.nodes.length !== second.nodes.length || first.edges.length !== second.edges.length) return false;
  const numbers = new Map<string, number>();
  const classOf = (owner: Owner, ...forms: Attributes[]): Attributes => {
    const key = forms.map(attributes => roles.keyOf(owner, attributes, anyLayout)).sort()[0];
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return new Map([['class', numbers.get(key)!]]);
  };
  const [p, q] = [first, second].map(({ nodes, edges, attributes }): Graph => ({
    nodes: nodes.map((node, at) => ({
      id: String(at),
      attributes: classOf('node', roles.attributesOf({ ...node, span: NOWHERE })),
      span: NOWHERE,
    })),
    edges: edges.map(({ source, target, directed, attributes }) => ({
      source,
      target,
      directed,
      attributes: classOf('edge', attributes, facing(attributes, !directed, roles.graphs[1])),
      span: NOWHERE,
    })),
    attributes: classOf('graph', attributes),
    span: NOWHERE,
  }));
  const census = (graph: Graph): string =>
    [graph.nodes, graph.edges, [graph]]
      .map(owners => owners.map(({ attributes }) => attributes.get('class')).sort())
      .join(';');
  if (census(p) !== census(q)) return false;
  const seconds = secondsLeft(budget);
  // Equal graphs are found at once, so this needs little time even when there is none left.
  const pair = new PairComparer(p, q, compileCosts(presetSource('unit')), {
    timeLimit: seconds === undefined ? seconds : Math.max(1, seconds),
  });
  return pair.solve(solveAuto, { cutoff: 0.5, isCancelled: budget.isCancelled }).cost === 0;
}
