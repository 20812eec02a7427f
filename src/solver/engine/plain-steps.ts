import { LANES, type Program } from './core/program';
import { Steps } from './core/steps';

class Variables {
  readonly current: Float64Array;
  readonly anchor: Float64Array;
  readonly image: Float64Array;
  readonly stepSize: Float64Array;
  readonly term: Float64Array;
  /** For a dual: the sum of the reflected primal values in its constraint. */
  readonly load: Float64Array;

  constructor(count: number) {
    [this.current, this.anchor, this.image, this.stepSize, this.term, this.load] = Array.from(
      { length: 6 },
      () => new Float64Array(count),
    );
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

/** The steps in plain double precision, for where WebAssembly cannot run. */
export class PlainSteps extends Steps {
  private program!: Program;
  private kinds: Variables[] = [];

  step(primalWeight: number, pull: number): void {
    this.stepLinks(1 / primalWeight, pull);
    this.stepPairs(primalWeight, pull);
    this.stepNodes(primalWeight, pull);
  }

  distance(kind: number, a: number, b: number): number {
    return this.kinds[kind].distance(a, b);
  }

  restart(): void {
    for (const { current, anchor, image } of this.kinds) {
      current.set(image);
      anchor.set(image);
    }
  }

  protected reserve(program: Program): void {
    this.program = program;
    this.kinds = [program.linkCount, program.pairCount, program.rowCount, program.nodeCount].map(
      count => new Variables(count),
    );
  }

  protected set(kind: number, at: number, value: number, stepSize: number, term: number): void {
    const variables = this.kinds[kind];
    variables.current[at] = variables.anchor[at] = value;
    variables.stepSize[at] = stepSize;
    variables.term[at] = term;
  }

  protected readImage(kind: number, into: Float64Array, count: number, scale: number): void {
    const { image } = this.kinds[kind];
    for (let at = 0; at < count; at++) into[at] = scale * image[at];
  }

  /** z rises by its gain less the duals of its four rows. */
  private stepLinks(weight: number, pull: number): void {
    const [links, , rows] = this.kinds;
    const { endRows, linkCount } = this.program;
    const { current: dual, load } = rows;
    for (let l = 0, at = 0; l < linkCount; l++, at += 4) {
      const price = dual[endRows[at]] + dual[endRows[at + 1]] + dual[endRows[at + 2]] + dual[endRows[at + 3]];
      const moved = links.current[l] + links.stepSize[l] * weight * (links.term[l] - price);
      const reflection = links.advance(l, moved < 0 ? 0 : moved > 1 ? 1 : moved, pull);
      if (reflection) for (let row = at; row < at + 4; row++) load[endRows[row]] += reflection;
    }
  }

  /** x rises by its gain and its rows' duals less its nodes' duals; a row's dual rises by Σ z − x. */
  private stepPairs(primalWeight: number, pull: number): void {
    const [, pairs, rows, nodes] = this.kinds;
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
    const [, , , nodes] = this.kinds;
    for (let at = 0; at < nodes.load.length; at++) {
      const dual = nodes.current[at] + nodes.stepSize[at] * weight * (nodes.load[at] - 1);
      nodes.load[at] = 0;
      nodes.advance(at, Math.max(dual, nodes.term[at]), pull);
    }
  }
}
