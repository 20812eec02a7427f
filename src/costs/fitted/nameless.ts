// Where nothing names, numbers or groups the nodes, as in molecules and letters, `fitted` costs allow every pair
// and price an element by its own attributes. A data set can then price each set of attributes once.
import type { Attributes, ElementKind, Graph } from '../../graph/graph';
import { withRole, type Roles } from '../../graph/roles';
import { structureOf } from '../../graph/structure';
import type { CostModel } from '../cost-model';
import { prepareGraph } from '../prepare';
import { onlySteersLayout } from './appearance';
import { addressIn, isDigest } from './ids';

/** What is known of a graph without its elements' attributes. */
export interface Outline extends Pick<Graph, 'appearance'> {
  nodeIds?: string[];
}

const NOWHERE = { start: 0, end: 0 };

/** Whether neither the roles, nor the ids, nor a mix of formats can make a price depend on more than attributes. */
export function areNameless(roles: Roles, outlines: Outline[]): boolean {
  if (withRole(roles.node, 'name').length || withRole(roles.node, 'number').length) return false;
  const isOneFormat = new Set(outlines.map(({ appearance }) => String(appearance ?? []))).size <= 1;
  return isOneFormat && !outlines.some(({ nodeIds }) => nodeIds?.some(id => isDigest(id) || addressIn(id)));
}

/** What the terms see of an element of nameless graphs. Nothing if its place in its graph would matter. */
export function pricedAlone(
  element: ElementKind,
  attributes: Attributes,
  appearance: Graph['appearance'],
  model: CostModel,
): Attributes | undefined {
  const isNode = element === 'node';
  const node = { id: '', attributes: isNode ? attributes : new Map(), span: NOWHERE };
  const edges = isNode ? [] : [{ source: 0, target: 0, directed: false, attributes, span: NOWHERE }];
  const graph = { nodes: [node], edges, attributes: new Map(), appearance, span: NOWHERE };
  const { priced, profile } = prepareGraph(graph, model);
  const isPlain = !structureOf({ attributes }) && profile!.kinds[0] === 'node' && !onlySteersLayout(node);
  return isPlain ? (isNode ? priced.nodes : priced.edges)[0].attributes : undefined;
}
