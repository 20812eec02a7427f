import { edgeSort, totalCost, type Problem } from '../problem';
import { BinaryProgram, columnOf, table } from './binary-program';

/**
 * The oriented program of D'Ascenzo and others: delete and insert everything, less what substitutions gain.
 * It shares nothing with the engine's model, so that each checks the other.
 */
export function orientedProgram(problem: Problem): BinaryProgram {
  const { first, second, nodes, edges } = problem;
  const program = new BinaryProgram(problem);
  program.constant = totalCost(problem);
  const x = table(first.nodeCount, second.nodeCount, (i, k) => {
    const gain = nodes.deletion[i] + nodes.insertion[k] - nodes.substitution(i, k);
    return gain > -Infinity ? program.pair(i, k, -gain) : undefined;
  });
  for (const row of x) program.require(row, [], '<=', 1);
  for (let k = 0; k < second.nodeCount; k++) program.require(columnOf(x, k), [], '<=', 1);

  /** By a node pair and an edge at one of its nodes. */
  const rows = new Map<string, { pair: string; users: string[] }>();
  function addEdgePair(e: number, f: number, orientation: number, gain: number): void {
    const [k, l] = orientation ? [second.target[f], second.source[f]] : [second.source[f], second.target[f]];
    const pairs = [x[first.source[e]][k], x[first.target[e]][l]];
    if (pairs.includes(undefined)) return;
    const z = program.variable(`z_${e}_${f}_${orientation}`, -gain);
    for (const pair of new Set(pairs as string[])) {
      for (const key of [`${pair} first ${e}`, `${pair} second ${f}`]) {
        if (!rows.get(key)?.users.push(z)) rows.set(key, { pair, users: [z] });
      }
    }
  }
  for (let e = 0; e < first.source.length; e++) {
    for (let f = 0; f < second.source.length; f++) {
      if (edgeSort(first, e) !== edgeSort(second, f)) continue;
      const gain = edges.deletion[e] + edges.insertion[f] - edges.substitution(e, f);
      const orientations = first.directed[e] || first.source[e] === first.target[e] ? 1 : 2;
      for (let orientation = 0; gain > 0 && orientation < orientations; orientation++)
        addEdgePair(e, f, orientation, gain);
    }
  }
  for (const { pair, users } of rows.values()) program.require(users, [pair], '<=', 0);
  return program;
}
