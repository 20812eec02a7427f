import { LANES, SPARE_ROWS, type Iterate, type Program } from '../program';
import { blocksOf, type Block, type Steps } from '../steps';
import { kernelBinary } from './binary';

interface Kernel {
  memory: WebAssembly.Memory;
  stepLinks(link: number, end: number, rows: number, weight: number, pull: number, images: number): void;
  stepPairs(
    pair: number,
    end: number,
    nodes: number,
    groups: number,
    weight: number,
    pull: number,
    images: number,
  ): void;
  stepNodes(node: number, end: number, floors: number, weight: number, pull: number, images: number): void;
  squaredDistance(record: number, end: number, images: number, a: number, b: number): number;
  restart(record: number, end: number, images: number): void;
}

/** A record holds four vectors, in this order, for `LANES` variables: see steps.as.ts. In words: */
const [CURRENT, ANCHOR, STEP, TERM, RECORD] = [0, 4, 8, 12, 16];
const WORD = 4;
const PAGE = 65536;

function padded(count: number): number {
  return Math.ceil(count / LANES) * LANES;
}

/** The word of a variable's current value, in a block of records that starts at `base`. */
function wordOf(base: number, variable: number): number {
  return base + (variable >> 2) * RECORD + (variable & 3);
}

/** The steps in WebAssembly, four single-precision numbers at a time. Places are in words. */
export class SimdSteps implements Steps {
  private floats = new Float32Array(0);
  private words = new Int32Array(0);
  private shift = new Float64Array(0);
  private unit = 1;
  private at = {
    links: 0,
    pairs: 0,
    rows: 0,
    nodes: 0,
    images: 0,
    linkRows: 0,
    pairNodes: 0,
    groups: 0,
    floors: 0,
  };

  private constructor(private readonly kernel: Kernel) {}

  /** Nothing where WebAssembly lacks SIMD, or cannot get its memory. */
  static create(): SimdSteps | undefined {
    try {
      return new SimdSteps(
        new WebAssembly.Instance(new WebAssembly.Module(kernelBinary)).exports as unknown as Kernel,
      );
    } catch {
      return undefined;
    }
  }

  load(program: Program, iterate: Iterate, unit: number): void {
    this.layOut(program);
    this.unit = unit;
    this.shift = iterate.nodeDual.slice();
    const { at } = this;
    const { links, pairs, rows, nodes } = blocksOf(program, iterate, unit);
    this.write(at.links, links);
    this.write(at.pairs, pairs);
    this.write(at.rows, rows);
    this.write(at.nodes, { ...nodes, term: undefined });
    this.floats.set(nodes.term!, at.floors);
    this.writeAddresses(program);
  }

  step(primalWeight: number, pull: number, keep: boolean): void {
    const { kernel, at } = this;
    const images = keep ? at.images * WORD : 0;
    kernel.stepLinks(at.links * WORD, at.pairs * WORD, at.linkRows * WORD, 1 / primalWeight, pull, images);
    kernel.stepPairs(
      at.pairs * WORD,
      at.rows * WORD,
      at.pairNodes * WORD,
      at.groups * WORD,
      primalWeight,
      pull,
      images,
    );
    kernel.stepNodes(at.nodes * WORD, at.images * WORD, at.floors * WORD, primalWeight, pull, images);
  }

  primalDistance(a: number, b: number): number {
    const { links, rows, images } = this.at;
    return this.kernel.squaredDistance(links * WORD, rows * WORD, images * WORD, a, b);
  }

  dualDistance(a: number, b: number): number {
    const { rows, images } = this.at;
    return this.kernel.squaredDistance(wordOf(rows, SPARE_ROWS) * WORD, images * WORD, images * WORD, a, b);
  }

  restart(): void {
    const { links, images } = this.at;
    this.kernel.restart(links * WORD, images * WORD, images * WORD);
  }

  read({ x, z, rowDual, nodeDual }: Iterate): void {
    const { floats, at, unit, shift } = this;
    const [links, pairs, rows, nodes] = [at.links, at.pairs, at.rows, at.nodes].map(
      base => at.images + base / 4,
    );
    z.set(floats.subarray(links, links + z.length));
    x.set(floats.subarray(pairs, pairs + x.length));
    for (let row = SPARE_ROWS; row < rowDual.length; row++) rowDual[row] = floats[rows + row] * unit;
    for (let node = 0; node < nodeDual.length; node++)
      nodeDual[node] = shift[node] + floats[nodes + node] * unit;
  }

  private layOut({ linkCount, pairCount, rowCount, required, groupStart }: Program): void {
    let size = 0;
    const take = (words: number): number => (size += padded(words)) - padded(words);
    const records = (count: number): number => take((padded(count) / LANES) * RECORD);
    this.at = {
      links: records(linkCount),
      pairs: records(pairCount),
      rows: records(rowCount),
      nodes: records(required.length),
      images: take(size / 4),
      linkRows: take(4 * padded(linkCount)),
      pairNodes: take(2 * padded(pairCount)),
      groups: take(groupStart.length),
      floors: take(required.length),
    };
    const { memory } = this.kernel;
    const missing = size * WORD - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
    if (this.floats.buffer !== memory.buffer) {
      this.floats = new Float32Array(memory.buffer);
      this.words = new Int32Array(memory.buffer);
    }
    this.words.fill(0, 0, size);
  }

  private write(base: number, { value, stepSize, term }: Block): void {
    const { floats } = this;
    for (let variable = 0; variable < stepSize.length; variable++) {
      const word = wordOf(base, variable);
      floats[word + CURRENT] = floats[word + ANCHOR] = value[variable];
      floats[word + STEP] = stepSize[variable];
      if (term) floats[word + TERM] = term[variable];
    }
  }

  /** Padding points at a spare row. */
  private writeAddresses({
    linkCount,
    pairCount,
    firstCount,
    endRows,
    first,
    second,
    groupStart,
  }: Program): void {
    const { words } = this;
    const { rows, nodes, linkRows, pairNodes, groups } = this.at;
    for (let end = 0; end < 4 * linkCount; end++) words[linkRows + end] = wordOf(rows, endRows[end]) * WORD;
    words.fill(rows * WORD, linkRows + 4 * linkCount, groups);
    for (let p = 0; p < pairCount; p++) {
      words[pairNodes + 2 * p] = wordOf(nodes, first[p]) * WORD;
      words[pairNodes + 2 * p + 1] = wordOf(nodes, firstCount + second[p]) * WORD;
    }
    for (let group = 0; group < groupStart.length; group++)
      words[groups + group] = wordOf(rows, groupStart[group]) * WORD;
  }
}
