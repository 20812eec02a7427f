import { edgeSort, type Prices, type Problem } from '../problem';
import { BinaryProgram, columnOf, table } from './binary-program';

/** The binary linear program of Lerouge and others, with its form for undirected edges. */
export function blpProgram(problem: Problem): BinaryProgram {
  const { first, second, nodes, edges } = problem;
  const program = new BinaryProgram(problem);
  const x = table(first.nodeCount, second.nodeCount, (i, k) => {
    const cost = nodes.substitution(i, k);
    return cost < Infinity ? program.pair(i, k, cost) : undefined;
  });
  const y = table(first.source.length, second.source.length, (e, f) => {
    const cost = edgeSort(first, e) === edgeSort(second, f) ? edges.substitution(e, f) : Infinity;
    if (cost === Infinity) return undefined;
    const name = program.variable(`y_${e}_${f}`, cost);
    const [i, j, k, l] = [first.source[e], first.target[e], second.source[f], second.target[f]];
    const supports =
      i === j
        ? [[x[i][k]]]
        : first.directed[e]
          ? [[x[i][k]], [x[j][l]]]
          : [
              [x[i][k], x[i][l]],
              [x[j][k], x[j][l]],
            ];
    for (const support of supports) program.require([name], support, '<=', 0);
    return name;
  });

  const editEachOnce = (
    substituted: typeof x,
    { deletion, insertion }: Prices,
    deleted: string,
    inserted: string,
  ): void => {
    deletion.forEach((cost, at) =>
      program.require([program.variable(`${deleted}_${at}`, cost), ...substituted[at]], [], '=', 1),
    );
    insertion.forEach((cost, at) =>
      program.require(
        [program.variable(`${inserted}_${at}`, cost), ...columnOf(substituted, at)],
        [],
        '=',
        1,
      ),
    );
  };
  editEachOnce(x, nodes, 'u', 'v');
  editEachOnce(y, edges, 'de', 'ie');
  return program;
}
