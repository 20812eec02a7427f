import type { Iterate } from './program';
import type { Subproblem } from './subproblem';
import type { Symmetry } from './symmetry';
import { T } from './tune';

/** A part of the search that is still to do. */
export interface Branch {
  subproblem: Subproblem;
  /** No node map in it gains more. */
  bound: number;
  /** The symmetries of the first and the second graph that the decisions so far have left. */
  symmetries: [Symmetry, Symmetry];
  /** Its relaxation starts from nothing, not from its parent's, and needs more patience. */
  isCold?: boolean;
}

/** A node's open pairs whose other nodes share an orbit. */
interface Option {
  orbit: number;
  pairs: number[];
  mass: number;
}

/**
 * Splits a branch in two, the more promising first: a node takes one of its likeliest partners, or none of
 * them. In the second case neither does any node of its orbit, or a symmetry would lead back to the first.
 */
export function split({ subproblem, bound, symmetries }: Branch): Branch[] {
  const { program, pairOpen } = subproblem;
  const node = chooseNode(subproblem, symmetries);
  // With one choice left at every node, compacting settles the branch.
  if (node < 0) return [{ subproblem, bound, symmetries }];
  const side = node < program.firstCount ? 0 : 1;
  const own = node - side * program.firstCount;
  const [near, far] = side ? [program.second, program.first] : [program.first, program.second];
  const [nearOrbit, farOrbit] = [symmetries[side].orbit, symmetries[1 - side].orbit];

  const options = new Map<number, Option>();
  for (let p = 0; p < program.pairCount; p++) {
    if (!pairOpen[p] || near[p] !== own) continue;
    const option = options.get(farOrbit[far[p]]) ?? { orbit: farOrbit[far[p]], pairs: [], mass: 0 };
    option.pairs.push(p);
    option.mass += subproblem.iterate.x[p];
    options.set(option.orbit, option);
  }
  const chosen = heavierHalf([...options.values()], program.required[node]);
  const isChosen = new Set(chosen.map(({ orbit }) => orbit));

  const taking = copyOf(subproblem);
  const leaving = copyOf(subproblem);
  const narrowed: Branch['symmetries'] = [...symmetries];
  narrowed[side] = symmetries[side].fixing(own);
  // Within one orbit, any one partner stands for all.
  const only = chosen.length === 1 ? chosen[0].pairs[0] : -1;
  if (only >= 0) narrowed[1 - side] = symmetries[1 - side].fixing(far[only]);
  taking.program.required[node] = 1;
  for (let p = 0; p < program.pairCount; p++) {
    if (nearOrbit[near[p]] !== nearOrbit[own]) continue;
    const leadsToChosen = isChosen.has(farOrbit[far[p]]);
    if (leadsToChosen) leaving.pairOpen[p] = 0;
    if (near[p] === own && (only >= 0 ? p !== only : !leadsToChosen)) taking.pairOpen[p] = 0;
  }
  return [
    { subproblem: taking, bound, symmetries: narrowed },
    { subproblem: leaving, bound, symmetries },
  ];
}

/** The iterate and the links are shared: a branch is compacted into arrays of its own before it changes them. */
function copyOf(subproblem: Subproblem): Subproblem {
  const { program, pairOpen } = subproblem;
  return {
    ...subproblem,
    program: { ...program, required: program.required.slice() },
    pairOpen: pairOpen.slice(),
  };
}

function heavierHalf(options: Option[], required: number): Option[] {
  options.sort((p, q) => q.mass - p.mass);
  const most = Math.max(1, options.length - required);
  const half = (T.half ?? 0.5) * options.reduce((sum, { mass }) => sum + mass, 0);
  let count = 1;
  for (let mass = options[0].mass; count < most && mass + options[count].mass / 2 < half; count++)
    mass += options[count].mass;
  return options.slice(0, count);
}

/** The node whose partners are most spread out, weighted strongly by the link gain through it. */
function chooseNode({ program, iterate, pairOpen }: Subproblem, symmetries: Branch['symmetries']): number {
  const { firstCount, secondCount, pairCount, first, second, required } = program;
  const choices = new Int32Array(required.length);
  const total = new Float64Array(required.length);
  const largest = new Float64Array(required.length);
  const massByOrbit = new Map<number, number>();
  const [firstOrbit, secondOrbit] = symmetries.map(symmetry => symmetry.orbit);
  const addMass = (node: number, orbit: number, x: number): void => {
    const key = node * (firstCount + secondCount) + orbit;
    const mass = (massByOrbit.get(key) ?? 0) + x;
    massByOrbit.set(key, mass);
    total[node] += x;
    largest[node] = Math.max(largest[node], mass);
  };
  for (let p = 0; p < pairCount; p++) {
    if (!pairOpen[p]) continue;
    choices[first[p]]++;
    choices[firstCount + second[p]]++;
    if (iterate.x[p] < 1e-3) continue;
    addMass(first[p], secondOrbit[second[p]], iterate.x[p]);
    addMass(firstCount + second[p], firstOrbit[first[p]], iterate.x[p]);
  }

  const through = linkGainThrough(program, iterate);
  let best = -1;
  let bestScore = -1;
  for (let node = 0; node < required.length; node++) {
    if (choices[node] - required[node] < 1) continue;
    const spread =
      Math.max(0, Math.min(1, total[node]) - Math.max(largest[node], 0)) +
      (T.um ?? 1) * Math.min(largest[node], Math.max(0, 1 - total[node]));
    const score = (spread + 1e-3) ** (T.sp ?? 1) * through[node] ** (T.tp ?? 2);
    if (score > bestScore) [best, bestScore] = [node, score];
  }
  return best;
}

function linkGainThrough(program: Subproblem['program'], { z }: Iterate): Float64Array {
  const { firstCount, first, second, linkCount, linkGain, endPair } = program;
  const through = new Float64Array(program.required.length);
  for (let end = 0; end < 2 * linkCount; end++) {
    const gain = (z[end >> 1] + 1e-6) * linkGain[end >> 1];
    through[first[endPair[end]]] += gain;
    through[firstCount + second[endPair[end]]] += gain;
  }
  return through;
}
