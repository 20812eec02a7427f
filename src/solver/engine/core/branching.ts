import { Scratch } from './scratch';
import { countChoices, Subproblem } from './subproblem';
import { Symmetry } from './symmetry';

const CHOSEN_SHARE = 0.4;

const orbitMasses = new Scratch();

/** A part of the search that is still to do. */
export class Branch {
  /** Its relaxation starts from nothing, not from its parent's, and needs more patience. */
  isCold: boolean = false;

  constructor(
    public subproblem: Subproblem,
    /** No node map in it gains more. */
    public bound: f64,
    /** The symmetries of the first and the second graph that the decisions so far have left. */
    readonly symmetries: Symmetry[],
  ) {}
}

/**
 * Splits a branch in two, and queues the more promising last: a node takes one of its likeliest partners, or
 * none of them. In the second case neither does any node of its orbit, or a symmetry would lead back to the first.
 */
export function split(branch: Branch, queue: Branch[]): void {
  const subproblem = branch.subproblem;
  const program = subproblem.program;
  const node = chooseNode(branch);
  // With one choice left at every node, compacting settles the branch.
  if (node < 0) {
    queue.push(branch);
    return;
  }
  const side = node < program.firstCount ? 0 : 1;
  const own = node - side * program.firstCount;
  const near = side ? program.second : program.first;
  const far = side ? program.first : program.second;
  const nearOrbit = branch.symmetries[side].orbits();
  const farOrbit = branch.symmetries[1 - side].orbits();

  /** By the orbit of a partner: one of the node's open pairs, and their mass. */
  const pairTo = new Int32Array(farOrbit.length).fill(-1);
  const mass = new Float64Array(farOrbit.length).fill(-1);
  for (let p = 0; p < program.pairCount; p++) {
    if (!subproblem.pairOpen[p] || near[p] !== own) continue;
    pairTo[farOrbit[far[p]]] = p;
    mass[farOrbit[far[p]]] = Math.max(0, mass[farOrbit[far[p]]]) + subproblem.iterate.x[p];
  }
  const chosen = heaviestOrbits(mass, subproblem.required[node]);
  const isChosen = new Uint8Array(farOrbit.length);
  for (let at = 0; at < chosen.length; at++) isChosen[chosen[at]] = 1;

  const taking = new Branch(subproblem.copy(), branch.bound, branch.symmetries.slice());
  const leaving = new Branch(subproblem.copy(), branch.bound, branch.symmetries);
  taking.symmetries[side] = branch.symmetries[side].fixing(own);
  // Within one orbit, any one partner stands for all.
  const only = chosen.length === 1 ? pairTo[chosen[0]] : -1;
  if (only >= 0) taking.symmetries[1 - side] = branch.symmetries[1 - side].fixing(far[only]);
  taking.subproblem.required[node] = 1;
  for (let p = 0; p < program.pairCount; p++) {
    if (nearOrbit[near[p]] !== nearOrbit[own]) continue;
    const leadsToChosen = isChosen[farOrbit[far[p]]] === 1;
    if (leadsToChosen) leaving.subproblem.pairOpen[p] = 0;
    if (near[p] === own && (only >= 0 ? p !== only : !leadsToChosen)) taking.subproblem.pairOpen[p] = 0;
  }
  queue.push(leaving);
  queue.push(taking);
}

/** The heaviest orbits, up to about `CHOSEN_SHARE` of the mass. An orbit with no open pair has a negative mass. */
function heaviestOrbits(mass: Float64Array, required: i32): i32[] {
  let total: f64 = 0;
  let most = -required;
  for (let orbit = 0; orbit < mass.length; orbit++) {
    total += Math.max(0, mass[orbit]);
    if (mass[orbit] >= 0) most++;
  }
  const chosen: i32[] = [];
  for (let taken: f64 = 0; chosen.length === 0 || chosen.length < most;) {
    let heaviest = 0;
    for (let orbit = 1; orbit < mass.length; orbit++) if (mass[orbit] > mass[heaviest]) heaviest = orbit;
    if (chosen.length > 0 && taken + mass[heaviest] / 2 >= CHOSEN_SHARE * total) break;
    chosen.push(heaviest);
    taken += mass[heaviest];
    mass[heaviest] = -1;
  }
  return chosen;
}

/** The node whose partners are most spread over orbits, weighted strongly by the link gain through it. */
function chooseNode(branch: Branch): i32 {
  const subproblem = branch.subproblem;
  const program = subproblem.program;
  const total = new Float64Array(program.nodeCount);
  const largest = new Float64Array(program.nodeCount);
  for (let side = 0; side < 2; side++) {
    const farOrbit = branch.symmetries[1 - side].orbits();
    const mass = orbitMasses.zeros(program.firstCount * program.secondCount);
    for (let p = 0; p < program.pairCount; p++) {
      const x = subproblem.iterate.x[p] * subproblem.pairOpen[p];
      if (x < 1e-3) continue;
      const own = side ? program.second[p] : program.first[p];
      const node = own + side * program.firstCount;
      const at = own * farOrbit.length + farOrbit[side ? program.first[p] : program.second[p]];
      mass[at] += x;
      total[node] += x;
      largest[node] = Math.max(largest[node], mass[at]);
    }
  }

  const choices = countChoices(subproblem);
  const through = linkGainThrough(subproblem);
  let best = -1;
  let bestScore: f64 = -1;
  for (let node = 0; node < program.nodeCount; node++) {
    if (choices[node] - subproblem.required[node] < 1) continue;
    // Staying unmatched is a choice like any other.
    const spread =
      Math.max(0, Math.min(1, total[node]) - largest[node]) +
      Math.min(largest[node], Math.max(0, 1 - total[node]));
    const score = (spread + 1e-3) * through[node] * through[node] * through[node];
    if (score <= bestScore) continue;
    best = node;
    bestScore = score;
  }
  return best;
}

function linkGainThrough(subproblem: Subproblem): Float64Array {
  const program = subproblem.program;
  const through = new Float64Array(program.nodeCount);
  for (let end = 0; end < 2 * program.linkCount; end++) {
    const gain = (subproblem.iterate.z[end >> 1] + 1e-6) * program.linkGain[end >> 1];
    through[program.first[program.endPair[end]]] += gain;
    through[program.secondNode(program.endPair[end])] += gain;
  }
  return through;
}
