import type { GainTable, AnnealingModel, AnnealingGraph } from './model';

/** The complement is used from this share of all possible edges on. */
const MIN_DENSITY = 0.6;

/**
 * The same model on the complements of nearly complete graphs, where moves are far cheaper. With all
 * edges alike and the smaller graph padded with loose nodes, a map that matches every node keeps a constant
 * number of edges more in the graphs than in their complements.
 */
export function complementIfSparser(model: AnnealingModel): AnnealingModel {
  const { rows, columns, nodeGains, arcGains } = model;
  const count = columns.nodeColour.length;
  const isDense = rows.arcColour.length + columns.arcColour.length > 2 * MIN_DENSITY * count * (count - 1);
  const alwaysMatches = nodeGains.values.every(gain => gain >= 0);
  if (!isDense || arcGains.values.length !== 4 || !alwaysMatches) return model;
  return {
    ...model,
    rows: complementOf(rows, count, nodeGains.height),
    columns: complementOf(columns, count, 0),
    nodeGains: withRowOfZeros(nodeGains),
  };
}

function complementOf(
  { start, neighbour, nodeColour }: AnnealingGraph,
  count: number,
  paddingColour: number,
): AnnealingGraph {
  const others: number[] = [];
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) {
    const end = i < nodeColour.length ? start[i + 1] : 0;
    let arc = end && start[i];
    for (let j = 0; j < count; j++) {
      if (arc < end && neighbour[arc] === j) arc++;
      else if (j !== i) others.push(j);
    }
    starts[i + 1] = others.length;
  }
  const colours = new Int32Array(count).fill(paddingColour);
  colours.set(nodeColour);
  const arcColour = new Int32Array(others.length);
  return {
    start: starts,
    neighbour: Int32Array.from(others),
    nodeColour: colours,
    arcColour,
    backColour: arcColour,
  };
}

function withRowOfZeros({ values, height, width }: GainTable): GainTable {
  const padded = new Float32Array(values.length + width);
  padded.set(values);
  return { values: padded, height: height + 1, width };
}
