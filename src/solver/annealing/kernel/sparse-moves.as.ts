// AssemblyScript: moves for sparse graphs. A row is offered the neighbours of its neighbours' partners, since no
// other column keeps an edge, and each move is priced by walking the edges of its nodes.
import { Floats } from '../../engine/kernel/memory.as';
import { account, arcGains, columns, nodeGain, rows } from './state.as';

const TRIES_PER_VISIT = 6;
/** A row whose pair could not be better is visited once in so many times. */
const CONTENT_RARITY = 16;

let ideal = changetype<Floats>(0);

export function beginSparse(idealGains: Floats): void {
  ideal = idealGains;
}

/** Offers row `i` a few columns, and moves it to the first that the Metropolis rule accepts. */
export function visitSparse(i: i32, temperature: f32): void {
  const own = rows.partner[i];
  const held = account.held;
  const degree = rows.degree(i);
  account.work += 3;
  if (own >= 0 && held[i] >= ideal[i] && degree === columns.degree(own) && account.below(CONTENT_RARITY))
    return;
  if (held[i] < 0) {
    swapSparse(i, -1, false);
    return;
  }
  rows.mark(i);
  if (own >= 0) columns.mark(own);
  let chosen = -1;
  let isReturned = false;
  let steps = degree;
  for (let left = TRIES_PER_VISIT; left > 0 && chosen < 0; left--) {
    const anchor =
      left > 1 && degree ? rows.partner[rows.neighbour[rows.start[i] + account.below(degree)]] : -1;
    const choices = anchor < 0 ? 0 : columns.degree(anchor);
    const k = choices
      ? columns.neighbour[columns.start[anchor] + account.below(choices)]
      : account.below(columns.count);
    if (k === own) continue;
    const j = columns.partner[k];
    let change = markedRowGain(i, k) - held[i] - held[j];
    let returned: f32 = -1;
    if (j >= 0 && own >= 0) {
      // The edges between the two rows were taken off twice, and are kept the other way round after the swap.
      returned = markedColumnGain(j, own);
      if (rows.marks[j] && columns.marks[k]) {
        change += arcGains.at(rows.marks[j], columns.marks[k]);
        returned += arcGains.at(rows.marks[j], columns.colourBetween(own, k));
      }
      change += max<f32>(0, returned);
      steps += rows.degree(j);
    }
    steps += 6 + columns.degree(k);
    if (!(change + account.tolerance(temperature) >= 0)) continue;
    chosen = k;
    isReturned = returned >= 0;
  }
  rows.unmark(i);
  if (own >= 0) columns.unmark(own);
  account.work += 3 * steps;
  if (chosen >= 0) swapSparse(i, chosen, isReturned);
}

/** What the marked row would gain at column `k`, with all other rows in place. */
function markedRowGain(i: i32, k: i32): f32 {
  let gain = nodeGain(i, k);
  for (let arc = columns.start[k], end = columns.start[k + 1]; arc < end; arc++)
    gain += arcGains.at(rows.marks[columns.partner[columns.neighbour[arc]]], 1 + columns.backColour[arc]);
  return gain;
}

function markedColumnGain(j: i32, l: i32): f32 {
  let gain = nodeGain(j, l);
  for (let arc = rows.start[j], end = rows.start[j + 1]; arc < end; arc++)
    gain += arcGains.at(1 + rows.backColour[arc], columns.marks[rows.partner[rows.neighbour[arc]]]);
  return gain;
}

function swapSparse(i: i32, k: i32, isReturned: bool): void {
  const own = rows.partner[i];
  const j = k < 0 ? -1 : columns.partner[k];
  if (own >= 0) linkSparse(i, own, -1);
  if (j >= 0) linkSparse(j, k, -1);
  if (k >= 0) linkSparse(i, k, 1);
  if (isReturned) linkSparse(j, own, 1);
}

/** Makes a pair, or with a negative sign undoes it. */
export function linkSparse(i: i32, k: i32, sign: f32): void {
  const held = account.held;
  let gain = nodeGain(i, k);
  columns.mark(k);
  for (let arc = rows.start[i], end = rows.start[i + 1]; arc < end; arc++) {
    const j = rows.neighbour[arc];
    const kept = arcGains.at(1 + rows.backColour[arc], columns.marks[rows.partner[j]]);
    held[j] += sign * kept;
    gain += kept;
  }
  columns.unmark(k);
  held[i] = sign > 0 ? gain : 0;
  rows.partner[i] = sign > 0 ? k : -1;
  columns.partner[k] = sign > 0 ? i : -1;
  account.gain += sign * gain;
  account.work += 15 + 2 * (rows.degree(i) + columns.degree(k));
}
