// Where nothing names, numbers or groups the nodes, as in molecules and letters, `fitted` costs allow every pair
// and price an element by its own attributes. A data set can then price each set of attributes once.
import type { Attributes, ElementKind, Graph } from '../../graph/graph';
import { withRole, type Roles } from '../../graph/roles';
import { structureOf } from '../../graph/structure';
import type { CostModel } from '../cost-model';
import { prepareGraph } from '../prepare';
import { canStateFacts } from '../../meaning/appearance';
import { addressIn, isDigest } from '../../meaning/ids';

/** What is known of a graph without its elements' attributes. */
export interface GraphHeader extends Pick<Graph, 'format' | 'producer' | 'appearance'> {
  nodeIds?: string[];
}

const NOWHERE = { start: 0, end: 0 };

/**
 * Whether an element's price depends on its attributes alone. Names, hashes as ids, or a mix of formats rule that out.
 */
export function areNameless(roles: Roles, headers: GraphHeader[]): boolean {
  if (withRole(roles.node, 'name').length || withRole(roles.node, 'number').length) return false;
  const isOneFormat = new Set(headers.map(({ format, producer }) => `${format} ${producer}`)).size <= 1;
  // What an arrowhead says depends on the edge's direction too.
  const mayHaveFacts = withRole(roles.edge, 'appearance').length && headers.some(canStateFacts);
  return (
    isOneFormat &&
    !mayHaveFacts &&
    !headers.some(({ nodeIds }) => nodeIds?.some(id => isDigest(id) || addressIn(id)))
  );
}

/** What the terms see of an element of nameless graphs. Nothing if its place in its graph would matter. */
export function pricedAlone(
  element: ElementKind,
  attributes: Attributes,
  { format, producer, appearance }: GraphHeader,
  model: CostModel,
): Attributes | undefined {
  const isNode = element === 'node';
  const node = { id: '', attributes: isNode ? attributes : new Map(), span: NOWHERE };
  const edges = isNode ? [] : [{ source: 0, target: 0, directed: false, attributes, span: NOWHERE }];
  const graph = { nodes: [node], edges, attributes: new Map(), format, producer, appearance, span: NOWHERE };
  const { priced, profile } = prepareGraph(graph, model);
  const isPlain =
    !structureOf({ attributes }) &&
    profile!.kinds[0] === 'node' &&
    !profile!.groups.isHidden(node) &&
    (!isNode || attributes.get('label') !== '');
  return isPlain ? (isNode ? priced.nodes : priced.edges)[0].attributes : undefined;
}
