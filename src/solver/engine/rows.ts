import { LANES, SPARE_ROWS, type Draft, type Iterate, type Program } from './program';

/**
 * Renumbers a draft's rows, in place, into the interleaved layout. Empty rows go, and so does a row of one
 * link where the link's other row at that end implies it. The iterate's row duals follow their rows.
 */
export function arrangeRows(draft: Draft, iterate?: Iterate): Program {
  const { pairCount, endPair, endRows } = draft;
  const endCount = 2 * draft.linkCount;
  const size = new Int32Array(draft.rowCount);
  for (let at = 0; at < 2 * endCount; at++) size[endRows[at]]++;
  const inherited = new Float64Array(iterate ? draft.rowCount : 0);

  /** From 1: a row's place among those of its pair. */
  const place = new Int32Array(draft.rowCount);
  const placeCount = new Int32Array(pairCount);
  for (let end = 0; end < endCount; end++) {
    const one = endRows[2 * end];
    const other = endRows[2 * end + 1];
    const hasBoth = one >= SPARE_ROWS && other >= SPARE_ROWS;
    const implied = !hasBoth ? -1 : size[other] === 1 ? other : size[one] === 1 ? one : -1;
    if (one >= SPARE_ROWS && one !== implied && !place[one]) place[one] = ++placeCount[endPair[end]];
    if (other >= SPARE_ROWS && other !== implied && !place[other]) place[other] = ++placeCount[endPair[end]];
    if (iterate && implied >= 0) {
      const heir = one + other - implied;
      inherited[heir] = Math.max(inherited[heir], iterate.rowDual[implied]);
    }
  }

  const groupCount = Math.ceil(pairCount / LANES);
  const groupStart = new Int32Array(groupCount + 1);
  groupStart[0] = SPARE_ROWS;
  for (let group = 0; group < groupCount; group++) {
    let most = 0;
    for (let p = group * LANES; p < (group + 1) * LANES && p < pairCount; p++) {
      if (placeCount[p] > most) most = placeCount[p];
    }
    groupStart[group + 1] = groupStart[group] + most * LANES;
  }

  const rowCount = groupStart[groupCount];
  const rowSize = new Int32Array(rowCount);
  const rowDual = new Float64Array(iterate ? rowCount : 0);
  for (let at = 0; at < 2 * endCount; at++) {
    const old = endRows[at];
    if (!place[old]) {
      endRows[at] = at % SPARE_ROWS;
      continue;
    }
    const p = endPair[at >> 1];
    const row = groupStart[(p / LANES) | 0] + (p % LANES) + (place[old] - 1) * LANES;
    endRows[at] = row;
    rowSize[row] = size[old];
    if (iterate) rowDual[row] = iterate.rowDual[old] + inherited[old];
  }
  if (iterate) iterate.rowDual = rowDual;
  return { ...draft, rowCount, rowSize, groupStart };
}
