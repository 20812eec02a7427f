import { Graph } from './graph';
import { Program, SPARE_ROWS } from './program';
import { arrangeRows } from './rows';

/** The gains of substitutions, by the colour in the first graph and the colour in the second. */
export class GainTable {
  constructor(
    private readonly gains: Float64Array,
    private readonly width: i32,
  ) {}

  at(first: i32, second: i32): f64 {
    return this.gains[first * this.width + second];
  }
}

export function wholeProgram(
  first: Graph,
  second: Graph,
  nodeGains: GainTable,
  arcGains: GainTable,
): Program {
  const program = new Program(first.nodeCount, second.nodeCount, first.nodeCount * second.nodeCount);
  // A pair has a row for each arc at its first node, then one for each arc at its second.
  const rowStart = new Int32Array(first.nodeCount * second.nodeCount + 1);
  rowStart[0] = SPARE_ROWS;
  for (let i = 0; i < first.nodeCount; i++) {
    for (let k = 0; k < second.nodeCount; k++) {
      const gain = nodeGains.at(first.nodeColour[i], second.nodeColour[k]);
      // Not even keeping all their edges for nothing would make this pair pay.
      if (gain + first.edgeCost[i] + second.edgeCost[k] <= 0) continue;
      const p = program.pairCount;
      program.addPair(i, k, gain, p);
      rowStart[p + 1] = rowStart[p] + first.degree(i) + second.degree(k);
    }
  }
  program.closePairs(countLinks(program, first, second, arcGains));

  for (let p = 0; p < program.pairCount; p++) {
    const i = program.first[p];
    const k = program.second[p];
    for (let a = first.start[i + 1] - 1; a >= first.start[i] && first.neighbour[a] > i; a--) {
      for (let b = second.start[k]; b < second.start[k + 1]; b++) {
        const gain = arcGains.at(first.arcColour[a], second.arcColour[b]);
        const q = gain > 0 ? program.findPair(first.neighbour[a], second.neighbour[b]) : -1;
        if (q < 0) continue;
        const link = program.linkCount++;
        program.linkGain[link] = gain;
        setEnd(program, 2 * link, p, rowStart[p], first, a, second, b);
        setEnd(program, 2 * link + 1, q, rowStart[q], first, first.reverse[a], second, second.reverse[b]);
      }
    }
  }
  arrangeRows(program, new Float64Array(rowStart[program.pairCount]));
  return program;
}

/** No fewer than there are. */
function countLinks(program: Program, first: Graph, second: Graph, arcGains: GainTable): i32 {
  let ends = 0;
  for (let a = 0; a < first.start[program.firstCount]; a++) {
    for (let b = 0; b < second.start[program.secondCount]; b++) {
      if (first.reverse[a] > a && arcGains.at(first.arcColour[a], second.arcColour[b]) > 0) ends++;
    }
  }
  return ends;
}

function setEnd(
  program: Program,
  end: i32,
  p: i32,
  rowStart: i32,
  first: Graph,
  a: i32,
  second: Graph,
  b: i32,
): void {
  const i = program.first[p];
  const k = program.second[p];
  // The side with fewer rows comes first: the bound charges it first, and so charges less.
  const swapped = first.degree(i) > second.degree(k) ? 1 : 0;
  program.endPair[end] = p;
  program.endRows[2 * end + swapped] = rowStart + a - first.start[i];
  program.endRows[2 * end + 1 - swapped] = rowStart + first.degree(i) + b - second.start[k];
}
