import type { GainTable, AnnealingModel } from './model';

/** Fitted on random, regular and tree-like graphs of 40 to 500 nodes. */
const EDGE_HEAT = 0.32;
const SPREAD_HEAT = 0.76;

/** What the schedule of annealing needs to know of a model. */
export interface Calibration {
  /** At about this temperature a map takes shape: above it moves are random, and at half of it few are made. */
  temperature: number;
  /** The most that the nodes can gain, and the edges. */
  maxNodeGain: number;
  maxEdgeGain: number;
  /** By row: a little less than the most that it can gain with all its edges. */
  idealGains: Float32Array;
}

/**
 * In a sparse graph a move wins or loses single edges, so the temperature goes with what an edge gains above
 * chance. In a dense one it goes with the spread of a pair's gain under a random map, over the √log n by which
 * the best of n random pairs stands out.
 */
export function calibrate({ rows, columns, nodeGains, arcGains }: AnnealingModel): Calibration {
  const [rowCount, columnCount] = [rows.nodeColour.length, columns.nodeColour.length];
  const nodes = statisticsOf(
    nodeGains,
    sharesOf(rows.nodeColour, nodeGains.height),
    sharesOf(columns.nodeColour, nodeGains.width),
  );
  const arcs = statisticsOf(
    arcGains,
    cellSharesOf(rows.arcColour, arcGains.height, rowCount),
    cellSharesOf(columns.arcColour, arcGains.width, columnCount),
  );
  let [maxNodeGain, maxEdgeGain, aboveChance] = [0, 0, 0];
  const idealGains = Float32Array.from(rows.nodeColour, (colour, i) => {
    let edgeGain = 0;
    for (let arc = rows.start[i]; arc < rows.start[i + 1]; arc++) {
      edgeGain += arcs.most[1 + rows.arcColour[arc]];
      aboveChance += arcs.most[1 + rows.arcColour[arc]] - arcs.mean[1 + rows.arcColour[arc]];
    }
    maxNodeGain += nodes.most[colour];
    maxEdgeGain += edgeGain / 2;
    return 0.9999 * (nodes.most[colour] + edgeGain);
  });
  const spread = Math.sqrt((nodes.variance + rowCount * arcs.variance) / Math.log(columnCount + 1));
  const temperature = Math.hypot(
    (EDGE_HEAT * aboveChance) / (rows.arcColour.length || 1),
    SPREAD_HEAT * spread,
  );
  return { temperature, maxNodeGain, maxEdgeGain, idealGains };
}

function sharesOf(colours: Int32Array, colourCount: number): Float64Array {
  const shares = new Float64Array(colourCount);
  for (const colour of colours) shares[colour] += 1 / colours.length;
  return shares;
}

/** Among all pairs of nodes, with those that no arc joins as colour 0. */
function cellSharesOf(arcColours: Int32Array, size: number, nodeCount: number): Float64Array {
  const shares = new Float64Array(size);
  for (const colour of arcColours) shares[1 + colour] += 1 / nodeCount ** 2;
  shares[0] = 1 - arcColours.length / nodeCount ** 2;
  return shares;
}

/** Each row's largest and mean gain, and the variance that is left when the rows' and columns' means are taken off. */
function statisticsOf(
  { values, height, width }: GainTable,
  rowShares: Float64Array,
  columnShares: Float64Array,
): { most: Float64Array; mean: Float64Array; variance: number } {
  const [most, mean, columnMean] = [height, height, width].map(length => new Float64Array(length));
  let meanSquare = 0;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const gain = Math.max(0, values[row * width + column]);
      most[row] = Math.max(most[row], gain);
      mean[row] += columnShares[column] * gain;
      columnMean[column] += rowShares[row] * gain;
      meanSquare += rowShares[row] * columnShares[column] * gain ** 2;
    }
  }
  const moment = (means: Float64Array, shares: Float64Array, power: number): number =>
    means.reduce((sum, each, at) => sum + shares[at] * each ** power, 0);
  const variance =
    meanSquare -
    moment(mean, rowShares, 2) -
    moment(columnMean, columnShares, 2) +
    moment(mean, rowShares, 1) ** 2;
  return { most, mean, variance: Math.max(0, variance) };
}
