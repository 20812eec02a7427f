// AssemblyScript: simulated annealing on node maps. A move gives a row another column, whose holder takes the
// column that the row left if that pays. It works in single precision, so its caller prices what it finds.
import { Floats, Ints, newInts } from '../../engine/kernel/memory.as';
import { beginDense, fillField, visitDense } from './dense-moves.as';
import { beginSparse, linkSparse, visitSparse } from './sparse-moves.as';
import { account, arcGains, columns, nodeGain, nodeGains, rows } from './state.as';

const given: usize[] = [];
let isDense = false;
let nextRow = 0;
let bestMap = changetype<Ints>(0);
let bestGain: f64 = 0;

/** Room for so many numbers of 4 bytes. `beginAnnealing` takes the arrays in the order that ../chain.ts gives them. */
export function giveAnnealing(length: i32): usize {
  given.push(changetype<usize>(newInts(length + 1)));
  return given[given.length - 1];
}

/** Returns the address of the map that `restartAnnealing` reads, and that holds the best since. */
export function beginAnnealing(
  rowCount: i32,
  columnCount: i32,
  nodeWidth: i32,
  arcHeight: i32,
  arcWidth: i32,
  dense: bool,
  seed: i32,
): usize {
  rows.take(rowCount, given);
  columns.take(columnCount, given);
  nodeGains.values = changetype<Floats>(given.shift());
  nodeGains.width = nodeWidth;
  arcGains.values = changetype<Floats>(given.shift());
  arcGains.width = arcWidth;
  account.begin(seed);
  beginSparse(changetype<Floats>(given.shift()));
  isDense = dense;
  if (isDense) beginDense(arcHeight - 1);
  bestMap = newInts(rowCount);
  return changetype<usize>(bestMap);
}

export function restartAnnealing(): void {
  memory.fill(changetype<usize>(rows.partner), 255, 4 * rows.count);
  memory.fill(changetype<usize>(columns.partner), 255, 4 * columns.count);
  memory.fill(changetype<usize>(account.held), 0, 4 * rows.count);
  account.gain = 0;
  for (let i = 0; i < rows.count; i++)
    if (bestMap[i] >= 0 && isFinite(nodeGain(i, bestMap[i]))) linkSparse(i, bestMap[i], 1);
  if (isDense) fillField();
  bestGain = -Infinity;
}

/** Moves at one temperature for about this much work. Returns what the map then gains. */
export function anneal(temperature: f32, work: f64): f64 {
  for (const until = account.work + work; account.work < until;) {
    if (isDense) visitDense(nextRow, temperature);
    else visitSparse(nextRow, temperature);
    if (++nextRow < rows.count) continue;
    nextRow = 0;
    keepAnnealedIfBest();
  }
  return account.gain;
}

export function keepAnnealedIfBest(): void {
  if (account.gain <= bestGain) return;
  bestGain = account.gain;
  memory.copy(changetype<usize>(bestMap), changetype<usize>(rows.partner), 4 * rows.count);
}

export function annealingWork(): f64 {
  return account.work;
}
