import { readGraph } from '../formats/read-graph';
import { groupedBy } from '../graph/collections';
import { abridge } from '../graph/wording';
import { edgeName, type Attributes, type Graph } from '../graph/graph';
import { isContainment, structureOf } from '../graph/structure';
import { formatValue } from '../graph/value';
import { endsKey } from '../formats/writing/keys';
import { facing } from '../formats/writing/orientation';
import {
  asSpelled,
  differingNames,
  Unwritable,
  type Culprit,
  type Reader,
  type Plan,
  type Source,
  type Written,
} from '../formats/writing/plan';
import { syntaxOf } from './syntaxes';

/** The own file once it holds the plan's graph. Throws `Unwritable` unless it reads back as just that graph. */
export function applyPlan(own: Source, donor: Source, plan: Plan): Written {
  const { write, title } = syntaxOf(own.format);
  const settled = withoutChangedRoles(own.graph, plan);
  const written = write(own, donor, settled, readerFor(own));
  const causes: string[] = [];
  const culprits: Culprit[] = [];
  check(settled, written, (fault, culprit) => {
    if (!fault) return;
    const cause = `This ${title} file cannot hold ${fault}.`;
    causes.push(cause);
    if (culprit) culprits.push({ ...culprit, cause });
  });
  if (causes.length) throw new Unwritable(causes[0], culprits);
  return written;
}

/** Reads an edited text as its source was read. */
export function readerFor({ keepsSpellings }: Source): Reader {
  return text => {
    const reading = readGraph(text);
    return keepsSpellings ? { ...reading, graph: asSpelled(reading.graph) } : reading;
  };
}

/** A copy in which an element that takes another role is a new one, since it is written in another way. */
function withoutChangedRoles({ nodes, edges }: Graph, plan: Plan): Plan {
  const settle = <Planned extends Plan['nodes' | 'edges'][number]>(
    planned: Planned,
    elements: Graph['nodes' | 'edges'],
  ): Planned =>
    planned.own === undefined || structureOf(elements[planned.own]) === structureOf(planned)
      ? { ...planned }
      : { ...planned, own: undefined };
  return {
    ...plan,
    nodes: plan.nodes.map(node => settle(node, nodes)),
    edges: plan.edges.map(edge => settle(edge, edges)),
  };
}

function check(
  plan: Plan,
  { graph, nodeAt }: Written,
  refuse: (fault?: string, culprit?: Omit<Culprit, 'cause'>) => void,
): void {
  for (const [at, { id, attributes }] of plan.nodes.entries()) {
    const node = graph.nodes[nodeAt[at] ?? -1];
    const fault = node ? attributeFault(attributes, node.attributes, `node ${id}`) : `the node ${id}`;
    refuse(fault, { element: 'node', index: at });
  }
  if (graph.nodes.length !== plan.nodes.length) refuse('the graph without further nodes');

  const spare = groupedBy(graph.edges, ({ source, target, directed }) => endsKey(source, target, directed));
  for (const [index, edge] of plan.edges.entries()) {
    const bundle = spare.get(endsKey(nodeAt[edge.source], nodeAt[edge.target], edge.directed)) ?? [];
    const at = bundle.findIndex(
      ({ attributes, source }) =>
        !differingNames(facing(attributes, source !== nodeAt[edge.source], graph), edge.attributes).length,
    );
    if (at >= 0 && bundle.splice(at, 1)) continue;
    const [source, target] = [plan.nodes[edge.source].id, plan.nodes[edge.target].id];
    const name = `edge ${edgeName(source, target, edge.directed)}`;
    const fault = bundle.length ? attributeFault(edge.attributes, bundle[0].attributes, name) : undefined;
    refuse(isContainment(edge) ? `${target} inside ${source}` : (fault ?? `the ${name}`), {
      element: 'edge',
      index,
    });
  }
  if (graph.edges.length !== plan.edges.length) refuse('the graph without further edges');
  refuse(attributeFault(plan.attributes, graph.attributes, 'the graph'));
}

function attributeFault(wanted: Attributes, found: Attributes, owner: string): string | undefined {
  const [name] = differingNames(wanted, found);
  if (name === undefined) return undefined;
  const value = wanted.get(name);
  if (value === undefined) return `${owner} without ${name}`;
  const kind = typeof value === 'object' ? value.kind : typeof value === 'string' ? 'text' : typeof value;
  return `the ${kind} ${abridge(formatValue(value), 40)} as ${name} of ${owner}`;
}
