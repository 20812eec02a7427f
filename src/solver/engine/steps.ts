import { LANES, type Iterate, type Program } from './program';

/**
 * The passes of the primal-dual hybrid gradient method over one program.
 *
 * Gains are divided by `unit`, and lowered by the node duals that the iterate brings. The steps then work
 * on small corrections, which single precision can hold whatever the size of the costs.
 */
export interface Steps {
  load(program: Program, iterate: Iterate, unit: number): void;
  /** One step, reflected, and pulled by the share `pull` towards the anchor. `keep` saves its plain image. */
  step(primalWeight: number, pull: number, keep: boolean): void;
  /** The squared distance, in the steps' norm, from the image to `a`·current + `b`·anchor. */
  primalDistance(a: number, b: number): number;
  dualDistance(a: number, b: number): number;
  /** Makes the image the current point and the anchor. */
  restart(): void;
  /** Writes the image to the iterate. */
  read(iterate: Iterate): void;
}

/** One kind of variable, ready to load. */
export interface Block {
  value: ArrayLike<number>;
  /** One over the weighted count of entries in the variable's column or row. */
  stepSize: Float64Array;
  /** The gains of primal variables, and the least values of node duals. */
  term?: Float64Array;
}

/** The assignment rows weigh this much against the others. */
const NODE_WEIGHT = 5;
const NO_FLOOR = -1e30;

export function blocksOf(
  program: Program,
  iterate: Iterate,
  unit: number,
): Record<'links' | 'pairs' | 'rows' | 'nodes', Block> {
  const {
    linkCount,
    pairCount,
    rowCount,
    firstCount,
    first,
    second,
    endRows,
    rowSize,
    groupStart,
    required,
  } = program;
  const { nodeDual } = iterate;

  const links = {
    value: iterate.z,
    stepSize: new Float64Array(linkCount),
    term: new Float64Array(linkCount),
  };
  for (let l = 0; l < linkCount; l++) {
    let entries = 0;
    for (let at = 4 * l; at < 4 * l + 4; at++) if (rowSize[endRows[at]]) entries++;
    links.stepSize[l] = 1 / entries;
    links.term[l] = program.linkGain[l] / unit;
  }

  const pairs = {
    value: iterate.x,
    stepSize: new Float64Array(pairCount),
    term: new Float64Array(pairCount),
  };
  const nodes = {
    value: new Float64Array(required.length),
    stepSize: new Float64Array(required.length),
    term: new Float64Array(required.length),
  };
  for (let p = 0; p < pairCount; p++) {
    const group = (p / LANES) | 0;
    let entries = 2 * NODE_WEIGHT;
    for (let row = groupStart[group] + (p % LANES); row < groupStart[group + 1]; row += LANES)
      if (rowSize[row]) entries++;
    pairs.stepSize[p] = 1 / entries;
    pairs.term[p] = (program.gain[p] - nodeDual[first[p]] - nodeDual[firstCount + second[p]]) / unit;
    nodes.stepSize[first[p]]++;
    nodes.stepSize[firstCount + second[p]]++;
  }
  for (let node = 0; node < required.length; node++) {
    nodes.stepSize[node] &&= NODE_WEIGHT / nodes.stepSize[node];
    nodes.term[node] = required[node] ? NO_FLOOR : -nodeDual[node] / unit;
  }

  const rows = { value: new Float64Array(rowCount), stepSize: new Float64Array(rowCount) };
  for (let row = 0; row < rowCount; row++) {
    if (!rowSize[row]) continue;
    rows.value[row] = iterate.rowDual[row] / unit;
    rows.stepSize[row] = 1 / (rowSize[row] + 1);
  }
  return { links, pairs, rows, nodes };
}
