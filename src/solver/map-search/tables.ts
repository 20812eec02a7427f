import { areMultiples, CommonStep } from '../numbers/lattice';
import { TOLERANCE } from '../numbers/precision';
import { edgeSort, type Prices, type Problem } from '../problem';
import { Cells } from './cells';
import type { KernelTables } from './kernel';
import type { Counts } from './map-tree';
import { FORBIDDEN, KIND_BITS, KINDS, MAX_COLUMNS, MAX_QUANTA, MAX_ROWS } from './sizes';

/** How the kernel's whole numbers stand for gains: a map's gain is at most `offset + quantum · quanta`. */
export interface Scale {
  offset: number;
  quantum: number;
  /** Whether the gain is just that, since all gains are whole quanta. */
  isExact: boolean;
  /** Whether the rows are the second graph's nodes. */
  isTransposed: boolean;
  counts: Counts;
}

// These are reused, since most searches take less time than allocating them would.
const rows = new Cells();
const columns = new Cells();
/** A row for each row colour, with one more entry than there are column colours: the dummy's. */
const nodeGains = new Float64Array(MAX_COLUMNS * (MAX_COLUMNS + 1));
const kindGains = new Float64Array(KINDS * KINDS);

/** Prices a problem into the kernel's tables. Nothing if the kernel cannot hold the problem. */
export function writeTables(tables: KernelTables, problem: Problem, total: number): Scale | undefined {
  const { first, second, nodes, edges } = problem;
  const isTransposed = first.nodeCount > second.nodeCount;
  const rowCount = Math.min(first.nodeCount, second.nodeCount);
  if (!rowCount || rowCount > MAX_ROWS || Math.max(first.nodeCount, second.nodeCount) > MAX_COLUMNS)
    return undefined;
  const fits =
    (isTransposed ? columns : rows).write(
      first,
      nodes.firstClass,
      edges.firstClass,
      isTransposed ? tables.columns : tables.rows,
    ) &&
    (isTransposed ? rows : columns).write(
      second,
      nodes.secondClass,
      edges.secondClass,
      isTransposed ? tables.rows : tables.columns,
    );
  if (!fits) return undefined;

  const edgeRange = priceKinds(problem, isTransposed);
  const { offset, range, dummyCount } = priceColours(nodes, isTransposed, edgeRange);
  const columnCount = columns.nodeCount + dummyCount;
  if (columnCount > MAX_COLUMNS) return undefined;
  if (dummyCount) columns.addDummies(dummyCount, tables.columns);

  const step = commonStep((TOLERANCE * total) / (rowCount + first.source.length));
  const isExact = range === 0 || range <= step * MAX_QUANTA;
  // Rounding up adds less than a quantum for each row and each of its edges.
  const quantum = isExact
    ? step || 1
    : range / (MAX_QUANTA - first.source.length - second.source.length - rowCount);
  writeQuanta(tables, quantum, isExact ? Math.round : Math.ceil);
  return {
    offset,
    quantum,
    isExact,
    isTransposed,
    counts: [rowCount, columnCount, rows.kindCount, columns.kindCount],
  };
}

function gainOf(prices: Prices, from: number, to: number): number {
  return prices.deletion[from] + prices.insertion[to] - prices.substitution(from, to);
}

/** Returns the most that all the edges can gain. */
function priceKinds({ first, second, edges }: Problem, isTransposed: boolean): number {
  let range = 0;
  for (let kind = 1; kind < rows.kindCount; kind++) {
    let most = 0;
    for (let other = 1; other < columns.kindCount; other++) {
      const e = isTransposed ? columns.edgeOfKind[other] : rows.edgeOfKind[kind];
      const f = isTransposed ? rows.edgeOfKind[kind] : columns.edgeOfKind[other];
      const gain = edgeSort(first, e) === edgeSort(second, f) ? Math.max(0, gainOf(edges, e, f)) : 0;
      kindGains[kind * columns.kindCount + other] = gain;
      most = Math.max(most, gain);
    }
    kindGains[kind * columns.kindCount] = 0;
    range += most * rows.edgesOfKind[kind];
  }
  kindGains.fill(0, 0, columns.kindCount);
  return range;
}

/**
 * Every row takes a column, so each row's best gain goes into the offset, which often leaves a coarser step.
 * A row that never loses by being matched needs no dummy: there is always a free column.
 */
function priceColours(
  nodes: Prices,
  isTransposed: boolean,
  edgeRange: number,
): { offset: number; range: number; dummyCount: number } {
  const dummy = columns.colourCount;
  let [offset, range, dummyCount] = [0, edgeRange, 0];
  for (let colour = 0; colour < rows.colourCount; colour++) {
    const start = colour * (dummy + 1);
    let [most, least] = [0, Infinity];
    let needsDummy = false;
    for (let other = 0; other < dummy; other++) {
      const i = rows.nodeOfColour[colour];
      const k = columns.nodeOfColour[other];
      let gain = (isTransposed ? gainOf(nodes, k, i) : gainOf(nodes, i, k)) + loopGain(colour, other);
      needsDummy ||= gain < 0;
      if (gain < -edgeRange) gain = -Infinity;
      else least = Math.min(least, gain);
      most = Math.max(most, (nodeGains[start + other] = gain));
    }
    nodeGains[start + dummy] = needsDummy ? 0 : -Infinity;
    for (let other = 0; other <= dummy; other++) nodeGains[start + other] -= most;
    const count = rows.nodesOfColour[colour];
    offset += count * most;
    range += count * (most - (needsDummy ? Math.min(0, least) : least));
    if (needsDummy) dummyCount += count;
  }
  return { offset, range, dummyCount };
}

function loopGain(colour: number, other: number): number {
  const own = rows.loopsOfColour[colour];
  const theirs = columns.loopsOfColour[other];
  if (!own || !theirs) return 0;
  const undirected = kindGains[(own & (KINDS - 1)) * columns.kindCount + (theirs & (KINDS - 1))];
  return undirected + kindGains[(own >> KIND_BITS) * columns.kindCount + (theirs >> KIND_BITS)];
}

/** The step that every gain is a multiple of, to within `tolerance`, or 0. */
function commonStep(tolerance: number): number {
  const common = new CommonStep();
  const kindPairs = rows.kindCount * columns.kindCount;
  const colourPairs = rows.colourCount * (columns.colourCount + 1);
  common.addAll(kindGains, kindPairs);
  const step = common.addAll(nodeGains, colourPairs);
  return areMultiples(kindGains, kindPairs, step, tolerance) &&
    areMultiples(nodeGains, colourPairs, step, tolerance)
    ? step
    : 0;
}

function writeQuanta(tables: KernelTables, quantum: number, round: (value: number) => number): void {
  for (let colour = 0, at = 0; colour < rows.colourCount; colour++) {
    for (let other = 0; other <= columns.colourCount && other < MAX_COLUMNS; other++)
      tables.nodeGains[colour * MAX_COLUMNS + other] = Math.max(
        FORBIDDEN,
        round(nodeGains[at + other] / quantum),
      );
    at += columns.colourCount + 1;
  }
  for (let kind = 1; kind < rows.kindCount; kind++) {
    for (let other = 1; other < columns.kindCount; other++)
      tables.kindGains[kind * KINDS + other] = round(kindGains[kind * columns.kindCount + other] / quantum);
  }
}
