// A branch as a list of numbers about the whole program, for another thread or to free memory: its bound
// and primal weight; for each node its dual, and whether it is required and fixed; and its open pairs.
import { Branch } from './branching';
import { Graph } from './graph';
import { Iterate, Program } from './program';
import { Subproblem } from './subproblem';
import { Symmetry } from './symmetry';

const HEAD = 2;
const PER_NODE = 3;

export function packedLength(whole: Program): i32 {
  return HEAD + PER_NODE * whole.nodeCount + whole.pairCount;
}

export function pack(branch: Branch, whole: Program, packed: Float64Array): void {
  const subproblem = branch.subproblem;
  const program = subproblem.program;
  packed.fill(0);
  packed[0] = branch.bound;
  packed[1] = subproblem.iterate.primalWeight;
  for (let node = 0; node < whole.nodeCount; node++) {
    const side = node < whole.firstCount ? 0 : 1;
    packed[HEAD + PER_NODE * node] = subproblem.iterate.nodeDual[node];
    packed[HEAD + PER_NODE * node + 1] = subproblem.required[node];
    packed[HEAD + PER_NODE * node + 2] = branch.symmetries[side].isFixed[node - side * whole.firstCount];
  }
  for (let p = 0; p < program.pairCount; p++)
    packed[HEAD + PER_NODE * whole.nodeCount + program.origin[p]] = subproblem.pairOpen[p];
}

/** The branch shares the arrays of `root`, the whole program as the search began with it. */
export function unpack(packed: Float64Array, root: Subproblem, graphs: Graph[]): Branch {
  const whole = root.program;
  const iterate = new Iterate(0, 0, 0, whole.nodeCount);
  iterate.x = root.iterate.x;
  iterate.z = root.iterate.z;
  iterate.rowDual = root.iterate.rowDual;
  iterate.primalWeight = packed[1];
  const subproblem = new Subproblem(
    whole,
    iterate,
    new Uint8Array(whole.nodeCount),
    new Uint8Array(whole.pairCount),
    root.linkOpen,
  );
  const branch = new Branch(subproblem, packed[0], allSymmetries(graphs));
  for (let node = 0; node < whole.nodeCount; node++) {
    const side = node < whole.firstCount ? 0 : 1;
    iterate.nodeDual[node] = packed[HEAD + PER_NODE * node];
    if (packed[HEAD + PER_NODE * node + 1] > 0) subproblem.required[node] = 1;
    if (packed[HEAD + PER_NODE * node + 2] > 0)
      branch.symmetries[side].isFixed[node - side * whole.firstCount] = 1;
  }
  for (let p = 0; p < whole.pairCount; p++)
    if (packed[HEAD + PER_NODE * whole.nodeCount + p] > 0) subproblem.pairOpen[p] = 1;
  branch.isCold = true;
  return branch;
}

export function allSymmetries(graphs: Graph[]): Symmetry[] {
  return [
    new Symmetry(graphs[0], new Uint8Array(graphs[0].nodeCount)),
    new Symmetry(graphs[1], new Uint8Array(graphs[1].nodeCount)),
  ];
}
