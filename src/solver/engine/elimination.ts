import { LANES } from './program';
import { Scratch } from './scratch';
import { centredNodeDuals, type Certificate } from './split-bound';
import type { Subproblem } from './subproblem';

const [pairSlacks, rowLosses, sides] = [new Scratch(), new Scratch(), new Scratch()];

/**
 * Closes the pairs and links that no node map gaining `target` can use, and requires the nodes that each
 * such map matches. A map gains the bound less the slack of all it uses and the dual of all it leaves
 * unused, so none of those can exceed the gap. Returns the share of the program that is still open.
 */
export function eliminate(subproblem: Subproblem, certificate: Certificate, target: number): number {
  const { program, pairOpen } = subproblem;
  const { pairCount, linkCount, firstCount, first, second, required } = program;
  const { weight, bonus } = certificate;
  const nodeDual = centredNodeDuals(subproblem, certificate);
  let gap = -target;
  for (let node = 0; node < required.length; node++) gap += nodeDual[node] - bonus * required[node];

  const slack = pairSlacks.take(pairCount);
  for (let p = 0; p < pairCount; p++) {
    slack[p] = pairOpen[p] ? nodeDual[first[p]] + nodeDual[firstCount + second[p]] - weight[p] : Infinity;
  }
  for (let node = 0; node < required.length; node++) if (nodeDual[node] > gap) required[node] = 1;

  const openLinks = eliminateLinks(subproblem, certificate.rowDual, slack, gap);
  return (openLinks + eliminatePairs(subproblem, slack, gap)) / (linkCount + pairCount);
}

/** Also finds each row's least loss: its dual if it stays unused, else a link's slack and its far pair's. */
function eliminateLinks(
  { program, linkOpen }: Subproblem,
  rowDual: Float64Array,
  slack: Float64Array,
  gap: number,
): number {
  const { linkCount, rowCount, linkGain, endPair, endRows } = program;
  const loss = rowLosses.take(rowCount);
  const side = sides.take(rowCount);
  loss.set(rowDual.subarray(0, rowCount));
  let openCount = 0;
  for (let l = 0; l < linkCount; l++) {
    const a = endRows[4 * l];
    const b = endRows[4 * l + 1];
    const c = endRows[4 * l + 2];
    const d = endRows[4 * l + 3];
    side[a] = side[c] = 0;
    side[b] = side[d] = 1;
    if (!linkOpen[l]) continue;
    const own = rowDual[a] + rowDual[b] + rowDual[c] + rowDual[d] - linkGain[l];
    const towardsSecond = own + slack[endPair[2 * l + 1]];
    const towardsFirst = own + slack[endPair[2 * l]];
    if (towardsSecond + slack[endPair[2 * l]] > gap) {
      linkOpen[l] = 0;
      continue;
    }
    openCount++;
    if (towardsSecond < loss[a]) loss[a] = towardsSecond;
    if (towardsSecond < loss[b]) loss[b] = towardsSecond;
    if (towardsFirst < loss[c]) loss[c] = towardsFirst;
    if (towardsFirst < loss[d]) loss[d] = towardsFirst;
  }
  return openCount;
}

/** A pair's rows in one graph lead to different nodes, so their losses add up. */
function eliminatePairs({ program, pairOpen }: Subproblem, slack: Float64Array, gap: number): number {
  const { pairCount, rowCount, groupStart } = program;
  const loss = rowLosses.take(rowCount);
  const side = sides.take(rowCount);
  let openCount = 0;
  for (let p = 0; p < pairCount; p++) {
    if (!pairOpen[p]) continue;
    const group = (p / LANES) | 0;
    let both = 0;
    let secondSide = 0;
    for (let row = groupStart[group] + (p % LANES); row < groupStart[group + 1]; row += LANES) {
      both += loss[row];
      secondSide += loss[row] * side[row];
    }
    if (slack[p] + Math.max(secondSide, both - secondSide) > gap) pairOpen[p] = 0;
    else openCount++;
  }
  return openCount;
}
