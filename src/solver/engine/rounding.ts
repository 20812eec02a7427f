import { UNMATCHED, type NodeMap } from '../problem';
import { endsByPair, type EndsByPair, type Program } from './program';
import { Scratch } from './scratch';
import type { Subproblem } from './subproblem';

/** Forcing pairs that the relaxation all but rules out would hide good maps that leave nodes unmatched. */
const NEGLIGIBLE = 0.02;

const scores = new Scratch();
const knownEnds = new WeakMap<Program, EndsByPair>();

/**
 * A node map from a fractional solution, which is a blend of several good maps. Rounding each node alone
 * would mix them, so the map grows along links, by the chance z / x of a pair given its taken neighbours.
 */
export function growNodeMap({ program, iterate: { x, z } }: Subproblem, random: () => number): NodeMap {
  const { pairCount, firstCount, secondCount, first, second, endPair } = program;
  let ends = knownEnds.get(program);
  if (!ends) knownEnds.set(program, (ends = endsByPair(program)));
  const nodeMap = new Int32Array(firstCount).fill(UNMATCHED);
  const isTaken = new Uint8Array(secondCount);
  const score = scores.take(pairCount).fill(0, 0, pairCount);
  const isFree = (p: number): boolean => nodeMap[first[p]] < 0 && !isTaken[second[p]];

  const seeds: number[] = [];
  const seedScore: number[] = [];
  for (let p = 0; p < pairCount; p++) {
    if (x[p] > NEGLIGIBLE) seedScore[seeds.push(p) - 1] = x[p] * (1 + 0.3 * random());
  }
  const order = seeds.map((_, at) => at).sort((p, q) => seedScore[q] - seedScore[p]);

  const frontier: number[] = [];
  for (const at of order) {
    for (let p = isFree(seeds[at]) ? seeds[at] : -1; p >= 0;) {
      nodeMap[first[p]] = second[p];
      isTaken[second[p]] = 1;
      for (let place = ends.start[p]; place < ends.start[p + 1]; place++) {
        const q = endPair[ends.end[place] ^ 1];
        const chance = z[ends.end[place] >> 1] / Math.max(x[p], NEGLIGIBLE);
        if (chance < 0.1 || !isFree(q)) continue;
        if (!score[q]) frontier.push(q);
        score[q] += chance * (1 + 0.3 * random());
      }
      p = -1;
      let kept = 0;
      for (const q of frontier) {
        if (!isFree(q)) continue;
        frontier[kept++] = q;
        if (p < 0 || score[q] > score[p]) p = q;
      }
      frontier.length = kept;
    }
  }
  return nodeMap;
}
