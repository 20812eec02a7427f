import { Assignment } from '../common/assignment';
import { findPair, LANES, SPARE_ROWS, type Program } from './program';
import { Scratch } from './scratch';
import type { Subproblem } from './subproblem';

/**
 * Duals that cover every open link and pair, in double precision. They prove that no node map of the
 * subproblem gains more than `bound`, however far the relaxation is from converged.
 */
export interface Certificate {
  bound: number;
  rowDual: Float64Array;
  /** A pair's gain, its rows' duals and its nodes' bonuses; 0 for a closed pair. */
  weight: Float64Array;
  /** What a required node adds to its pairs' weights, so that the assignment takes one of them. */
  bonus: number;
  /** The best assignment under those weights: a node map worth trying. */
  assignment: Assignment;
}

const [shares, rowDuals, nodeDuals, weights] = [new Scratch(), new Scratch(), new Scratch(), new Scratch()];
const assignment = new Assignment();

const CENTRING_PASSES = 6;

/** The result's arrays are good until the next call. */
export function splitBound(subproblem: Subproblem): Certificate {
  const { program, pairOpen } = subproblem;
  const { pairCount, firstCount, secondCount, first, second, required, groupStart } = program;
  const rowDual = coverShares(program, splitGains(subproblem), subproblem.iterate.rowDual);

  const weight = weights.take(pairCount);
  let largest = 0;
  for (let p = 0; p < pairCount; p++) {
    let value = 0;
    if (pairOpen[p]) {
      const group = (p / LANES) | 0;
      value = program.gain[p];
      for (let row = groupStart[group] + (p % LANES); row < groupStart[group + 1]; row += LANES)
        value += rowDual[row];
    }
    weight[p] = value;
    if (Math.abs(value) > largest) largest = Math.abs(value);
  }

  // Any bonus gives a true bound, since it is taken off again for each required node.
  const bonus = 4 * largest;
  let requiredCount = 0;
  for (let node = 0; node < required.length; node++) requiredCount += required[node];
  for (let p = 0; requiredCount && p < pairCount; p++) {
    weight[p] += bonus * (pairOpen[p] * (required[first[p]] + required[firstCount + second[p]]));
  }
  const total = assignment.solve({
    rowCount: firstCount,
    columnCount: secondCount,
    start: program.start,
    column: second,
    weight,
  });
  return { bound: total - bonus * requiredCount, rowDual, weight, bonus, assignment };
}

/** Shares each link's gain between its two ends, each getting what its rows' duals offer and half the rest. */
function splitGains({ program, iterate, pairOpen, linkOpen }: Subproblem): Float64Array {
  const { linkCount, linkGain, endRows, endPair } = program;
  const dual = iterate.rowDual;
  const share = shares.take(2 * linkCount);
  for (let l = 0; l < linkCount; l++) {
    const gain = linkGain[l] * (linkOpen[l] & pairOpen[endPair[2 * l]] & pairOpen[endPair[2 * l + 1]]);
    const lead =
      dual[endRows[4 * l]] + dual[endRows[4 * l + 1]] - dual[endRows[4 * l + 2]] - dual[endRows[4 * l + 3]];
    const half = (gain + lead) / 2;
    const own = half < 0 ? 0 : half > gain ? gain : half;
    share[2 * l] = own;
    share[2 * l + 1] = gain - own;
  }
  return share;
}

/**
 * Row duals such that the two rows of each end add up to its share. Each end's first row is made just
 * large enough for the guessed second rows, and then the second rows for those.
 */
function coverShares(
  { linkCount, endRows, rowCount }: Program,
  share: Float64Array,
  guess: Float64Array,
): Float64Array {
  const dual = rowDuals.take(rowCount).fill(0, 0, rowCount);
  for (let end = 0; end < 2 * linkCount; end++) {
    const need = share[end] - guess[endRows[2 * end + 1]];
    if (need > dual[endRows[2 * end]]) dual[endRows[2 * end]] = need;
  }
  dual.fill(0, 0, SPARE_ROWS);
  for (let end = 0; end < 2 * linkCount; end++) {
    const need = share[end] - dual[endRows[2 * end]];
    if (need > dual[endRows[2 * end + 1]]) dual[endRows[2 * end + 1]] = need;
  }
  return dual;
}

/**
 * Node duals for a certificate, bonuses included. The assignment's own are extreme, and leave many pairs
 * without slack. These are optimal too, but as near to the relaxation's as a few passes bring them.
 */
export function centredNodeDuals(
  { program, iterate }: Subproblem,
  { weight, bonus, assignment }: Certificate,
): Float64Array {
  const { firstCount, secondCount, start, second, required } = program;
  const dual = nodeDuals.take(firstCount + secondCount).fill(0, 0, firstCount + secondCount);
  const { columnOf, columnDual } = assignment;
  for (let i = 0; i < firstCount; i++) {
    if (columnOf[i] < 0) continue;
    const node = firstCount + columnOf[i];
    dual[node] = Math.max(columnDual[columnOf[i]], iterate.nodeDual[node] + bonus * required[node]);
  }
  for (let pass = 0, changed = true; changed; pass++) {
    changed = false;
    for (let i = 0; i < firstCount; i++) {
      let best = 0;
      for (let p = start[i]; p < start[i + 1]; p++) {
        const profit = weight[p] - dual[firstCount + second[p]];
        if (profit > best) best = profit;
      }
      dual[i] = best;
      if (columnOf[i] < 0 || pass === CENTRING_PASSES) continue;
      const room = Math.max(0, weight[findPair(program, i, columnOf[i])] - best);
      if (room >= dual[firstCount + columnOf[i]] - 1e-13 * best) continue;
      dual[firstCount + columnOf[i]] = room;
      changed = true;
    }
  }
  return dual;
}
