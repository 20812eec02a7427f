import { Assignment } from '../../numbers/assignment';
import { LANES, Program, SPARE_ROWS } from './program';
import { Scratch } from './scratch';
import { Subproblem } from './subproblem';

const CENTRING_PASSES = 6;
/** Two units in the last place. */
const BONUS_ROUNDING = 4.5e-16;

const shares = new Scratch();
const rowDuals = new Scratch();
const nodeDuals = new Scratch();
const weights = new Scratch();

/**
 * Duals that cover every open link and pair, in double precision. They prove that no node map of the
 * subproblem gains more than `bound`, however far the relaxation is from converged:
 *
 *     linkGain(l) ≤ Σ dual of the four rows of l,   and each row of a pair holds at most one link of a map,
 *     so  gain of a map ≤ Σ (gain(p) + Σ dual of the rows of p) over its pairs ≤ the best assignment of those sums.
 */
export class Certificate {
  bound: f64 = 0;
  rowDual: Float64Array = new Float64Array(0);
  /** A pair's gain, its rows' duals and its nodes' bonuses; 0 for a closed pair. */
  weight: Float64Array = new Float64Array(0);
  /** What a required node adds to its pairs' weights, so that the assignment takes one of them. */
  bonus: f64 = 0;
  /** What the bonuses may have rounded away. They can add up to far more than the total. */
  bonusRounding: f64 = 0;
  /** The best assignment under those weights: a node map worth trying. */
  readonly assignment: Assignment = new Assignment();

  derive(subproblem: Subproblem): void {
    const program = subproblem.program;
    const required = subproblem.required;
    const rowDual = (this.rowDual = coverShares(program, splitGains(subproblem), subproblem.iterate.rowDual));
    const weight = (this.weight = weights.zeros(program.pairCount));
    let largest: f64 = 0;
    for (let p = 0; p < program.pairCount; p++) {
      if (!subproblem.pairOpen[p]) continue;
      let value = program.gain[p];
      for (let row = program.firstRow(p), end = program.rowsEnd(p); row < end; row += LANES)
        value += rowDual[row];
      weight[p] = value;
      if (Math.abs(value) > largest) largest = Math.abs(value);
    }

    // Any bonus gives a true bound, since it is taken off again for each required node.
    this.bonus = 4 * largest;
    let requiredCount = 0;
    for (let node = 0; node < program.nodeCount; node++) requiredCount += required[node];
    for (let p = 0; requiredCount > 0 && p < program.pairCount; p++) {
      weight[p] +=
        this.bonus *
        (subproblem.pairOpen[p] * (required[program.first[p]] + required[program.secondNode(p)]));
    }
    const total = this.assignment.solve(
      program.firstCount,
      program.secondCount,
      program.start,
      program.second,
      weight,
    );
    this.bonusRounding = BONUS_ROUNDING * this.bonus * requiredCount;
    this.bound = total - this.bonus * requiredCount + this.bonusRounding;
  }

  /**
   * Node duals, bonuses included. The assignment's own are extreme, and leave many pairs without slack.
   * These are optimal too, but as near to the relaxation's as a few passes bring them.
   */
  centredNodeDuals(subproblem: Subproblem): Float64Array {
    const program = subproblem.program;
    const columnOf = this.assignment.columnOf;
    const weight = this.weight;
    const dual = nodeDuals.zeros(program.nodeCount);
    for (let i = 0; i < program.firstCount; i++) {
      if (columnOf[i] < 0) continue;
      const node = program.firstCount + columnOf[i];
      const relaxed = subproblem.iterate.nodeDual[node] + this.bonus * subproblem.required[node];
      dual[node] = Math.max(this.assignment.columnDual[columnOf[i]], relaxed);
    }
    for (let pass = 0, changed = true; changed; pass++) {
      changed = false;
      for (let i = 0; i < program.firstCount; i++) {
        let best: f64 = 0;
        for (let p = program.start[i], end = program.start[i + 1]; p < end; p++) {
          const profit = weight[p] - dual[program.secondNode(p)];
          if (profit > best) best = profit;
        }
        dual[i] = best;
        if (columnOf[i] < 0 || pass === CENTRING_PASSES) continue;
        const room = Math.max(0, weight[program.findPair(i, columnOf[i])] - best);
        if (room >= dual[program.firstCount + columnOf[i]] - 1e-13 * best) continue;
        dual[program.firstCount + columnOf[i]] = room;
        changed = true;
      }
    }
    return dual;
  }
}

/** Shares each link's gain between its two ends, each getting what its rows' duals offer and half the rest. */
function splitGains(subproblem: Subproblem): Float64Array {
  const program = subproblem.program;
  const rows = program.endRows;
  const dual = subproblem.iterate.rowDual;
  const share = shares.take(2 * program.linkCount);
  for (let l = 0; l < program.linkCount; l++) {
    const gain = subproblem.isLinkOpen(l) ? program.linkGain[l] : 0;
    const half =
      (gain + dual[rows[4 * l]] + dual[rows[4 * l + 1]] - dual[rows[4 * l + 2]] - dual[rows[4 * l + 3]]) / 2;
    share[2 * l] = half < 0 ? 0 : half > gain ? gain : half;
    share[2 * l + 1] = gain - share[2 * l];
  }
  return share;
}

/**
 * Row duals such that the two rows of each end add up to its share. Each end's first row is made just
 * large enough for the guessed second rows, and then the second rows for those.
 */
function coverShares(program: Program, share: Float64Array, guess: Float64Array): Float64Array {
  const dual = rowDuals.zeros(program.rowCount);
  raiseRows(program, 0, share, guess, dual);
  dual.fill(0, 0, SPARE_ROWS);
  raiseRows(program, 1, share, dual, dual);
  return dual;
}

function raiseRows(
  program: Program,
  side: i32,
  share: Float64Array,
  other: Float64Array,
  dual: Float64Array,
): void {
  const rows = program.endRows;
  for (let end = 0, count = 2 * program.linkCount; end < count; end++) {
    const row = rows[2 * end + side];
    const need = share[end] - other[rows[2 * end + 1 - side]];
    if (need > dual[row]) dual[row] = need;
  }
}
