import { random, Scratch } from './scratch';
import { Subproblem } from './subproblem';

/** Forcing pairs that the relaxation all but rules out would hide good maps that leave nodes unmatched. */
const NEGLIGIBLE = 0.02;
const MIN_CHANCE = 0.1;
/** Scores vary by up to this share, so that each rounding tries another map. */
const JITTER = 0.3;

const scores = new Scratch();
const frontier: i32[] = [];

/**
 * A node map from a fractional solution, which is a blend of several good maps. Rounding each node alone
 * would mix them, so the map grows along links, by the chance z / x of a pair given its taken neighbours.
 */
export function growNodeMap(subproblem: Subproblem): Int32Array {
  const program = subproblem.program;
  const iterate = subproblem.iterate;
  program.listEnds();
  const partner = new Int32Array(program.nodeCount).fill(-1);
  const score = scores.zeros(program.pairCount);
  const seeds: i32[] = [];
  for (let p = 0; p < program.pairCount; p++) if (iterate.x[p] > NEGLIGIBLE) seeds.push(p);

  for (let p = bestFree(seeds, iterate.x, subproblem, partner); p >= 0;) {
    partner[program.first[p]] = program.second[p];
    partner[program.secondNode(p)] = program.first[p];
    for (let at = program.endStart[p]; at < program.endStart[p + 1]; at++) {
      const q = program.endPair[program.ends[at] ^ 1];
      const chance = iterate.z[program.ends[at] >> 1] / Math.max(iterate.x[p], NEGLIGIBLE);
      if (chance < MIN_CHANCE) continue;
      if (score[q] === 0) frontier.push(q);
      score[q] += chance;
    }
    p = bestFree(frontier, score, subproblem, partner);
    if (p < 0) p = bestFree(seeds, iterate.x, subproblem, partner);
  }
  return partner;
}

/** The pair with about the highest score whose nodes are both free. Drops those whose nodes are not. */
function bestFree(pairs: i32[], score: Float64Array, subproblem: Subproblem, partner: Int32Array): i32 {
  const program = subproblem.program;
  let best = -1;
  let bestScore: f64 = 0;
  let kept = 0;
  for (let at = 0; at < pairs.length; at++) {
    const p = pairs[at];
    if (partner[program.first[p]] >= 0 || partner[program.secondNode(p)] >= 0) continue;
    pairs[kept++] = p;
    if (score[p] * (1 + JITTER) <= bestScore) continue;
    const jittered = score[p] * (1 + JITTER * random());
    if (jittered <= bestScore) continue;
    bestScore = jittered;
    best = p;
  }
  pairs.length = kept;
  return best;
}
