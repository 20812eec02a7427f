import { LANES, Program, SPARE_ROWS } from './program';

/**
 * Renumbers a program's rows, which may be numbered anyhow from `SPARE_ROWS` up, into the interleaved layout.
 * Empty rows go, and so does a row of one link where the link's other row at that end implies it. Returns
 * the duals of the new rows, given those of the old.
 */
export function arrangeRows(program: Program, oldDual: Float64Array): Float64Array {
  const endPair = program.endPair;
  const endRows = program.endRows;
  const endCount = 2 * program.linkCount;
  const size = new Int32Array(oldDual.length);
  for (let at = 0; at < 2 * endCount; at++) size[endRows[at]]++;
  const inherited = new Float64Array(oldDual.length);

  /** From 1: a row's place among those of its pair. */
  const place = new Int32Array(oldDual.length);
  const placeCount = new Int32Array(program.pairCount + LANES);
  for (let end = 0; end < endCount; end++) {
    const one = endRows[2 * end];
    const other = endRows[2 * end + 1];
    const hasBoth = one >= SPARE_ROWS && other >= SPARE_ROWS;
    const implied = !hasBoth ? -1 : size[other] === 1 ? other : size[one] === 1 ? one : -1;
    if (one >= SPARE_ROWS && one !== implied && !place[one]) place[one] = ++placeCount[endPair[end]];
    if (other >= SPARE_ROWS && other !== implied && !place[other]) place[other] = ++placeCount[endPair[end]];
    const kept = one + other - implied;
    if (implied >= 0 && oldDual[implied] > inherited[kept]) inherited[kept] = oldDual[implied];
  }

  startGroups(program, placeCount);
  const rowSize = (program.rowSize = new Int32Array(program.rowCount));
  const rowDual = new Float64Array(program.rowCount);
  for (let at = 0; at < 2 * endCount; at++) {
    const old = endRows[at];
    if (!place[old]) {
      endRows[at] = at % SPARE_ROWS;
      continue;
    }
    const row = program.firstRow(endPair[at >> 1]) + (place[old] - 1) * LANES;
    endRows[at] = row;
    rowSize[row] = size[old];
    rowDual[row] = oldDual[old] + inherited[old];
  }
  return rowDual;
}

function startGroups(program: Program, rowCounts: Int32Array): void {
  const groupCount = (program.pairCount + LANES - 1) >> 2;
  const groupStart = (program.groupStart = new Int32Array(groupCount + 1));
  groupStart[0] = SPARE_ROWS;
  for (let group = 0; group < groupCount; group++) {
    let most = 0;
    for (let p = group * LANES; p < (group + 1) * LANES; p++) if (rowCounts[p] > most) most = rowCounts[p];
    groupStart[group + 1] = groupStart[group] + most * LANES;
  }
  program.rowCount = groupStart[groupCount];
}
