import { roundingLoss } from '../../numbers/sum';
import { Certificate } from './certificate';
import { LANES } from './program';
import { Scratch } from './scratch';
import { Subproblem } from './subproblem';

const pairSlacks = new Scratch();
const rowLosses = new Scratch();
const rowSides = new Scratch();

/**
 * Closes the pairs and links that no node map gaining `target` can use, and requires the nodes that each
 * such map matches. A map gains the bound less the slack of all it uses and the dual of all it leaves
 * unused, so none of those can exceed the gap. Returns the share of the program that is still open.
 */
export function eliminate(subproblem: Subproblem, certificate: Certificate, target: f64): f64 {
  const program = subproblem.program;
  const nodeDual = certificate.centredNodeDuals(subproblem);
  let gap = -target;
  let loss: f64 = 0;
  for (let node = 0; node < program.nodeCount; node++) {
    const dual = nodeDual[node] - certificate.bonus * subproblem.required[node];
    loss += roundingLoss(gap, dual);
    gap += dual;
  }
  gap += loss + certificate.bonusRounding;

  const slack = pairSlacks.take(program.pairCount);
  for (let p = 0; p < program.pairCount; p++) {
    slack[p] = subproblem.pairOpen[p]
      ? nodeDual[program.first[p]] + nodeDual[program.secondNode(p)] - certificate.weight[p]
      : Infinity;
  }
  for (let node = 0; node < program.nodeCount; node++)
    if (nodeDual[node] > gap) subproblem.required[node] = 1;

  const open: f64 =
    eliminateLinks(subproblem, certificate.rowDual, slack, gap) + eliminatePairs(subproblem, slack, gap);
  return open / (program.linkCount + program.pairCount);
}

/** Also finds each row's least loss: its dual if it stays unused, else a link's slack and its far pair's. */
function eliminateLinks(subproblem: Subproblem, rowDual: Float64Array, slack: Float64Array, gap: f64): i32 {
  const program = subproblem.program;
  const rows = program.endRows;
  const loss = rowLosses.take(program.rowCount);
  const side = rowSides.zeros(program.rowCount);
  loss.set(rowDual.subarray(0, program.rowCount));
  let openCount = 0;
  for (let l = 0; l < program.linkCount; l++) {
    side[rows[4 * l + 1]] = 1;
    side[rows[4 * l + 3]] = 1;
    if (!subproblem.linkOpen[l]) continue;
    let own = -program.linkGain[l];
    for (let at = 4 * l; at < 4 * l + 4; at++) own += rowDual[rows[at]];
    const near = slack[program.endPair[2 * l]];
    const far = slack[program.endPair[2 * l + 1]];
    if (own + near + far > gap) {
      subproblem.linkOpen[l] = 0;
      continue;
    }
    openCount++;
    for (let at = 4 * l; at < 4 * l + 2; at++) {
      if (own + far < loss[rows[at]]) loss[rows[at]] = own + far;
      if (own + near < loss[rows[at + 2]]) loss[rows[at + 2]] = own + near;
    }
  }
  return openCount;
}

/** A pair's rows in one graph lead to different nodes, so their losses add up. */
function eliminatePairs(subproblem: Subproblem, slack: Float64Array, gap: f64): i32 {
  const program = subproblem.program;
  const loss = rowLosses.take(program.rowCount);
  const side = rowSides.take(program.rowCount);
  let openCount = 0;
  for (let p = 0; p < program.pairCount; p++) {
    if (!subproblem.pairOpen[p]) continue;
    let both: f64 = 0;
    let secondSide: f64 = 0;
    for (let row = program.firstRow(p), end = program.rowsEnd(p); row < end; row += LANES) {
      both += loss[row];
      secondSide += loss[row] * side[row];
    }
    if (slack[p] + Math.max(secondSide, both - secondSide) > gap) subproblem.pairOpen[p] = 0;
    else openCount++;
  }
  return openCount;
}
