import { incidenceOf, isSimple } from '../containers/incidence';
import type { Problem, Topology } from '../problem';
import { MethodRefusal } from '../solver';
import { BinaryProgram, columnOf, table } from './binary-program';

/** Justice and Hero's program: a permutation P of the padded graphs with AP − PB + S − T = 0. */
export function jhProgram(problem: Problem): BinaryProgram {
  const { first, second, nodes } = problem;
  const edgeCost = constantEdgeCost(problem);
  const size = first.nodeCount + second.nodeCount;
  const program = new BinaryProgram(problem);
  const permutation = table(size, size, (i, k) => {
    if (i >= first.nodeCount || k >= second.nodeCount) {
      return program.variable(`p_${i}_${k}`, nodes.deletion[i] ?? nodes.insertion[k] ?? 0);
    }
    const cost = nodes.substitution(i, k);
    return cost < Infinity ? program.pair(i, k, cost) : undefined;
  });
  for (let i = 0; i < size; i++) {
    program.require(permutation[i], [], '=', 1);
    program.require(columnOf(permutation, i), [], '=', 1);
    for (let k = 0; k < size; k++) {
      const [s, t] = ['s', 't'].map(letter => program.variable(`${letter}_${i}_${k}`, edgeCost / 2));
      const ap = neighboursOf(first, i).map(j => permutation[j][k]);
      const pb = neighboursOf(second, k).map(l => permutation[i][l]);
      program.require([...ap, s], [...pb, t], '=', 0);
    }
  }
  return program;
}

function neighboursOf(graph: Topology, node: number): number[] {
  const { start, neighbour } = incidenceOf(graph);
  return node < graph.nodeCount ? [...neighbour.subarray(start[node], start[node + 1])] : [];
}

/** Refuses a problem that the program cannot express. */
export function constantEdgeCost({ first, second, edges }: Problem): number {
  const refuse = (why: string): never => {
    throw new MethodRefusal(`The method jh does not apply: ${why}.`);
  };
  for (const graph of [first, second]) {
    if (graph.directed.includes(1)) refuse('it takes undirected graphs only, and a graph is directed');
    if (graph.source.some((source, e) => source === graph.target[e])) refuse('a graph has loops');
    if (!isSimple(graph)) refuse('a graph has parallel edges');
  }
  const costs = new Set([...edges.deletion, ...edges.insertion]);
  if (costs.size > 1)
    refuse('it needs one cost for every edge deletion and insertion, and the edge costs vary');
  if (first.source.some((_, e) => second.source.some((_, f) => edges.substitution(e, f) !== 0))) {
    refuse('it needs edge substitutions to be free, and the edge costs vary with the edges');
  }
  return [...costs][0] ?? 0;
}
