// Checks that a result has every edit of both sides, and nothing else. It counts plain facts in the four graphs, and
// asks nothing of the roles or of the code that made the result. The linter keeps it so.
import { attributesKey } from '../formats/writing/keys';
import { facing } from '../formats/writing/orientation';
import type { Plan } from '../formats/writing/plan';
import type { Attributes, Graph } from '../graph/graph';
import { isContainment, structureOf } from '../graph/structure';
import { spelled } from '../graph/value';
import { rowsOf } from './rows';

/** A graph, with a key for each node that the same node has in the other graphs. */
export interface KeyedGraph {
  graph: Pick<Graph, 'format' | 'producer'> & Plan;
  keys: string[];
}

/** That a node or an edge is there, that it has an attribute, or that the attribute has some row. */
export interface Fact {
  /** No key for the graph itself, one for a node, and two for an edge. */
  keys: string[];
  isContainment?: boolean;
  name?: string;
  value?: string;
}

export interface Finding extends Fact {
  /** `missing`: the sides' edits leave it there. `undone`: a side removed it. `invented`: no side has it so often. */
  problem: 'missing' | 'undone' | 'invented';
}

/** The graphs are the base, ours, theirs and the result. */
export function audit(graphs: KeyedGraph[]): Finding[] {
  const tallies = new Map<string, { fact: Fact; counts: number[]; isWhole: boolean }>();
  graphs.forEach((graph, version) =>
    forEachFact(graph, (key, fact, isWhole = false) => {
      if (!tallies.has(key)) tallies.set(key, { fact, counts: [0, 0, 0, 0], isWhole });
      tallies.get(key)!.counts[version]++;
    }),
  );
  const present = new Set(graphs[3].keys);
  const findings: Finding[] = [];
  for (const { fact, counts, isWhole } of tallies.values()) {
    const [base, ours, theirs, result] = counts;
    // The same new edge on both sides is one edge.
    if (isWhole) {
      if (ours > base && theirs > base && result > Math.max(ours, theirs))
        findings.push({ ...fact, problem: 'invented' });
      continue;
    }
    // The members of a removed group pass to the group around it.
    if (fact.isContainment && (!fact.keys.every(key => present.has(key)) || !(base + ours + theirs)))
      continue;
    const sum = ours + theirs - base;
    const fitting = ours === base || theirs === base ? [sum] : [ours, theirs, sum];
    if (result < Math.min(...fitting)) findings.push({ ...fact, problem: 'missing' });
    else if (result > Math.max(...fitting))
      findings.push({ ...fact, problem: result > base ? 'invented' : 'undone' });
  }
  return findings;
}

function forEachFact(keyed: KeyedGraph, take: (key: string, fact: Fact, isWhole?: boolean) => void): void {
  forEachOwner(keyed, (owner, fact, attributes) => {
    take(owner, fact);
    if (fact.isContainment) return;
    if (fact.keys.length === 2) take(`${owner}\0\0${attributesKey(attributes)}`, fact, true);
    for (const [name, value] of attributes) {
      const about = { keys: fact.keys, name, value: spelled(value) };
      take(`${owner}\0${name}`, about);
      for (const row of rowsOf(value)) take(`${owner}\0${name}\0${row}`, about);
    }
  });
}

function forEachOwner(
  { graph, keys }: KeyedGraph,
  take: (owner: string, fact: Fact, attributes: Attributes) => void,
): void {
  take('graph', { keys: [] }, graph.attributes);
  graph.nodes.forEach(({ attributes }, at) => take(`node\0${keys[at]}`, { keys: [keys[at]] }, attributes));
  for (const edge of graph.edges) {
    const ends = [keys[edge.source], keys[edge.target]];
    const isTurned = !edge.directed && ends[0] > ends[1];
    if (isTurned) ends.reverse();
    const owner = `edge\0${edge.directed} ${structureOf(edge)}\0${ends.join('\0')}`;
    take(owner, { keys: ends, isContainment: isContainment(edge) }, facing(edge.attributes, isTurned, graph));
  }
}

/** A graph by its ids. Subgraphs without a name share one key. */
export function keyedById(graph: KeyedGraph['graph']): KeyedGraph {
  const keys = graph.nodes.map(node =>
    structureOf(node) ? `(${spelled(node.attributes.get('name') ?? node.id.replace(/#\d+/g, ''))})` : node.id,
  );
  return { graph, keys };
}

/** Equal for two graphs that have the same elements under the same keys, in any order. */
export function signatureOf(keyed: KeyedGraph): string {
  const lines: string[] = [];
  forEachOwner(keyed, (owner, _, attributes) => lines.push(`${owner}\0${attributesKey(attributes)}`));
  return lines.sort().join('\n');
}
