// AssemblyScript: moves for dense graphs. A table holds what each pair would gain beside the present map, so
// that a move is priced in a few steps, and only one that is made costs more.
import { Floats, newFloats } from '../../engine/kernel/memory.as';
import { account, arcGains, columns, nodeGain, rows } from './state.as';

/** Moves that lose more than this many temperatures are not worth a random number. */
const HOPELESS: f32 = 12;
/** With more colours, few rows would share a vector of changes. */
const MAX_VECTOR_COLOURS = 4;

let field = changetype<Floats>(0);
/** For each colour of an arc at the rows: how the gains of a row with such an arc change, by column. */
let changes = changetype<Floats>(0);
let width = 0;
let rowColourCount = 0;
let largestArcGain: f32 = 0;

export function beginDense(arcColourCount: i32): void {
  // An odd number of cache lines keeps a column of the table from falling into one set of the cache.
  width = ((columns.count + 15) & ~15) | 16;
  rowColourCount = arcColourCount;
  field = newFloats(rows.count * width);
  changes = newFloats((MAX_VECTOR_COLOURS + 1) * width);
  for (let at = 0; at < (1 + arcColourCount) * arcGains.width; at++)
    largestArcGain = max(largestArcGain, arcGains.values[at]);
}

/** Fills the table for the present map. */
export function fillField(): void {
  for (let i = 0; i < rows.count; i++)
    for (let k = 0; k < columns.count; k++) field[i * width + k] = nodeGain(i, k);
  for (let i = 0; i < rows.count; i++) if (rows.partner[i] >= 0) spread(i, -1, rows.partner[i], -1);
}

/** Offers row `i` every column in turn, and makes each move that the Metropolis rule accepts. */
export function visitDense(i: i32, temperature: f32): void {
  const held = account.held;
  const gains = field.from(i * width);
  const floor = -HOPELESS * temperature - 2 * largestArcGain;
  if (held[i] < 0) swapDense(i, -1, false);
  rows.mark(i);
  let own = rows.partner[i];
  if (own >= 0) columns.mark(own);
  for (let k = 0, count = columns.count; k < count; k++) {
    const j = columns.partner[k];
    let change = gains[k] - held[i] - held[j];
    let returned: f32 = (j | own) < 0 ? -1 : field[j * width + own];
    if (change + max<f32>(0, returned) < floor || k === own) continue;
    if (rows.marks[j] && columns.marks[k]) {
      change += arcGains.at(rows.marks[j], columns.marks[k]);
      returned += arcGains.at(rows.marks[j], arcGains.width === 2 ? 1 : columns.colourBetween(own, k));
    }
    account.work += 3;
    if (!(change + max<f32>(0, returned) + account.tolerance(temperature) >= 0)) continue;
    account.gain += change + max<f32>(0, returned);
    if (own >= 0) columns.unmark(own);
    rows.unmark(i);
    swapDense(i, k, returned >= 0);
    rows.mark(i);
    columns.mark((own = k));
  }
  if (own >= 0) columns.unmark(own);
  rows.unmark(i);
  account.work += 3 * columns.count;
}

function swapDense(i: i32, k: i32, isReturned: bool): void {
  const own = rows.partner[i];
  const j = k < 0 ? -1 : columns.partner[k];
  if (k < 0) account.gain -= account.held[i];
  if (own >= 0) columns.partner[own] = isReturned ? j : -1;
  if (j >= 0) rows.partner[j] = isReturned ? own : -1;
  if (k >= 0) columns.partner[k] = i;
  rows.partner[i] = k;
  spread(i, isReturned ? j : -1, k, own);
  if (j >= 0 && !isReturned) spread(j, -1, -1, k);
  refreshHeld(i);
  if (j >= 0) refreshHeld(j);
}

/** At a row and its neighbours. */
function refreshHeld(i: i32): void {
  for (let arc = rows.start[i], end = rows.start[i + 1]; arc <= end; arc++) {
    const row = arc < end ? rows.neighbour[arc] : i;
    account.held[row] = rows.partner[row] < 0 ? 0 : field[row * width + rows.partner[row]];
  }
  account.work += 10 + 4 * rows.degree(i);
}

/** Row `i` has gone from column `from` to `to`, and row `j` the other way. Any but `i` may be -1. */
function spread(i: i32, j: i32, to: i32, from: i32): void {
  const touched = (to < 0 ? 0 : columns.degree(to)) + (from < 0 ? 0 : columns.degree(from));
  if (rowColourCount > MAX_VECTOR_COLOURS || 8 * touched < width) {
    spreadByArcs(i, to, from);
    if (j >= 0) spreadByArcs(j, from, to);
    return;
  }
  memory.fill(changetype<usize>(changes.from(width)), 0, 4 * rowColourCount * width);
  for (let colour = 1; colour <= rowColourCount; colour++) {
    addArcs(changes.from(colour * width), colour, to, 1);
    addArcs(changes.from(colour * width), colour, from, -1);
  }
  rows.mark(i);
  for (let arc = j < 0 ? 0 : rows.start[j], end = j < 0 ? 0 : rows.start[j + 1]; arc < end; arc++) {
    const row = rows.neighbour[arc];
    addChanges(row, rows.marks[row], 1 + rows.backColour[arc]);
    rows.marks[row] = 0;
  }
  for (let arc = rows.start[i], end = rows.start[i + 1]; arc < end; arc++) {
    const row = rows.neighbour[arc];
    addChanges(row, rows.marks[row], 0);
    rows.marks[row] = 0;
  }
}

function spreadByArcs(i: i32, to: i32, from: i32): void {
  for (let arc = rows.start[i], end = rows.start[i + 1]; arc < end; arc++) {
    const gains = field.from(rows.neighbour[arc] * width);
    addArcs(gains, 1 + rows.backColour[arc], to, 1);
    addArcs(gains, 1 + rows.backColour[arc], from, -1);
  }
}

function addArcs(gains: Floats, colour: i32, k: i32, sign: f32): void {
  if (k < 0) return;
  const byColour = arcGains.values.from(colour * arcGains.width + 1);
  const neighbour = columns.neighbour;
  const backColour = columns.backColour;
  for (let arc = columns.start[k], end = columns.start[k + 1]; arc < end; arc++)
    gains[neighbour[arc]] += sign * byColour[backColour[arc]];
  account.work += 3 + columns.degree(k);
}

function addChanges(row: i32, plusColour: i32, minusColour: i32): void {
  if (plusColour === minusColour) return;
  const gains = field.from(row * width);
  const plus = changes.from(plusColour * width);
  const minus = changes.from(minusColour * width);
  for (let k = 0, count = columns.count; k < count; k += 4)
    gains.setLanes(k, f32x4.add(gains.lanes(k), f32x4.sub(plus.lanes(k), minus.lanes(k))));
  account.work += 8 + (width >> 3);
}
