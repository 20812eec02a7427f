import { LANES, type Iterate, type Program } from './program';
import { blocksOf, type Block, type Steps } from './steps';

class Variables {
  readonly current: Float64Array;
  readonly anchor: Float64Array;
  readonly image: Float64Array;
  readonly stepSize: Float64Array;
  readonly term: Float64Array;
  /** For a dual: the sum of the reflected primal values in its constraint. */
  readonly load: Float64Array;

  constructor({ value, stepSize, term }: Block) {
    this.current = Float64Array.from(value);
    this.anchor = this.current.slice();
    this.image = this.current.slice();
    this.stepSize = stepSize;
    this.term = term ?? new Float64Array(0);
    this.load = new Float64Array(value.length);
  }

  /** Halpern's iteration on the reflection 2·image − current. Returns the reflection. */
  advance(at: number, image: number, pull: number): number {
    const reflection = 2 * image - this.current[at];
    this.image[at] = image;
    this.current[at] = reflection + pull * (this.anchor[at] - reflection);
    return reflection;
  }

  distance(a: number, b: number): number {
    const { current, anchor, image, stepSize } = this;
    let sum = 0;
    for (let at = 0; at < image.length; at++) {
      if (stepSize[at]) sum += (image[at] - a * current[at] - b * anchor[at]) ** 2 / stepSize[at];
    }
    return sum;
  }
}

/** The steps in plain double precision, for a machine whose WebAssembly has no SIMD. */
export class PlainSteps implements Steps {
  private program!: Program;
  private links!: Variables;
  private pairs!: Variables;
  private rows!: Variables;
  private nodes!: Variables;
  private shift!: Float64Array;
  private unit = 1;

  load(program: Program, iterate: Iterate, unit: number): void {
    const blocks = blocksOf(program, iterate, unit);
    this.program = program;
    this.unit = unit;
    this.shift = iterate.nodeDual.slice();
    this.links = new Variables(blocks.links);
    this.pairs = new Variables(blocks.pairs);
    this.rows = new Variables(blocks.rows);
    this.nodes = new Variables(blocks.nodes);
  }

  step(primalWeight: number, pull: number): void {
    this.stepLinks(1 / primalWeight, pull);
    this.stepPairs(primalWeight, pull);
    this.stepNodes(primalWeight, pull);
  }

  primalDistance(a: number, b: number): number {
    return this.links.distance(a, b) + this.pairs.distance(a, b);
  }

  dualDistance(a: number, b: number): number {
    return this.rows.distance(a, b) + this.nodes.distance(a, b);
  }

  restart(): void {
    for (const { current, anchor, image } of [this.links, this.pairs, this.rows, this.nodes]) {
      current.set(image);
      anchor.set(image);
    }
  }

  read({ x, z, rowDual, nodeDual }: Iterate): void {
    x.set(this.pairs.image);
    z.set(this.links.image);
    for (let row = 0; row < rowDual.length; row++) rowDual[row] = this.rows.image[row] * this.unit;
    for (let at = 0; at < nodeDual.length; at++)
      nodeDual[at] = this.shift[at] + this.nodes.image[at] * this.unit;
  }

  /** z rises by its gain less the duals of its four rows. */
  private stepLinks(weight: number, pull: number): void {
    const { links } = this;
    const { endRows, linkCount } = this.program;
    const { current: dual, load } = this.rows;
    for (let l = 0, at = 0; l < linkCount; l++, at += 4) {
      const price = dual[endRows[at]] + dual[endRows[at + 1]] + dual[endRows[at + 2]] + dual[endRows[at + 3]];
      const moved = links.current[l] + links.stepSize[l] * weight * (links.term[l] - price);
      const reflection = links.advance(l, moved < 0 ? 0 : moved > 1 ? 1 : moved, pull);
      if (reflection) for (let row = at; row < at + 4; row++) load[endRows[row]] += reflection;
    }
  }

  /** x rises by its gain and its rows' duals less its nodes' duals; a row's dual rises by Σ z − x. */
  private stepPairs(primalWeight: number, pull: number): void {
    const { pairs, rows, nodes } = this;
    const { pairCount, firstCount, first, second, groupStart, rowSize } = this.program;
    for (let p = 0; p < pairCount; p++) {
      const group = (p / LANES) | 0;
      const firstRow = groupStart[group] + (p % LANES);
      const lastRow = groupStart[group + 1];
      let slope = pairs.term[p] - nodes.current[first[p]] - nodes.current[firstCount + second[p]];
      for (let row = firstRow; row < lastRow; row += LANES) slope += rows.current[row];
      const moved = pairs.current[p] + (pairs.stepSize[p] / primalWeight) * slope;
      const reflection = pairs.advance(p, moved < 0 ? 0 : moved > 1 ? 1 : moved, pull);
      for (let row = firstRow; row < lastRow && rowSize[row]; row += LANES) {
        const dual = rows.current[row] + rows.stepSize[row] * primalWeight * (rows.load[row] - reflection);
        rows.load[row] = 0;
        rows.advance(row, dual < 0 ? 0 : dual, pull);
      }
      nodes.load[first[p]] += reflection;
      nodes.load[firstCount + second[p]] += reflection;
    }
  }

  /** A node's dual rises by Σ x − 1. */
  private stepNodes(weight: number, pull: number): void {
    const { nodes } = this;
    for (let at = 0; at < nodes.load.length; at++) {
      const dual = nodes.current[at] + nodes.stepSize[at] * weight * (nodes.load[at] - 1);
      nodes.load[at] = 0;
      nodes.advance(at, Math.max(dual, nodes.term[at]), pull);
    }
  }
}
