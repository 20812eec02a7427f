// AssemblyScript. Lays a program out for the passes of passes.as.ts.
import { Program, SPARE_ROWS } from '../core/program';
import { LINKS, NODES, PAIRS, ROWS, Steps } from '../core/steps';
import {
  ANCHOR,
  CURRENT,
  RECORD,
  restart,
  squaredDistance,
  STEP,
  stepLinks,
  stepNodes,
  stepPairs,
  TERM,
} from './passes.as';

function vectorsFor(count: i32): usize {
  return (count + 3) >> 2;
}

/** The steps on four single-precision numbers at a time. */
export class SimdSteps extends Steps {
  private buffer: ArrayBuffer = new ArrayBuffer(0);
  /** Where the records of each kind start, and where the last kind's end. */
  private records: StaticArray<usize> = new StaticArray<usize>(5);
  private images: usize = 0;
  private linkRows: usize = 0;
  private pairNodes: usize = 0;
  private groups: usize = 0;
  private floors: usize = 0;

  step(primalWeight: f64, pull: f64, keep: boolean): void {
    const records = this.records;
    const images = keep ? this.images : 0;
    stepLinks(records[LINKS], records[PAIRS], this.linkRows, f32(1 / primalWeight), f32(pull), images);
    stepPairs(
      records[PAIRS],
      records[ROWS],
      this.pairNodes,
      this.groups,
      f32(primalWeight),
      f32(pull),
      images,
    );
    stepNodes(records[NODES], records[NODES + 1], this.floors, f32(primalWeight), f32(pull), images);
  }

  distance(kind: i32, a: f64, b: f64): f64 {
    return squaredDistance(
      this.addressOf(kind, kind === ROWS ? SPARE_ROWS : 0),
      this.records[kind + 1],
      this.images,
      f32(a),
      f32(b),
    );
  }

  restart(): void {
    restart(this.records[LINKS], this.records[NODES + 1], this.images);
  }

  protected reserve(program: Program): void {
    const links = vectorsFor(program.linkCount);
    const pairs = vectorsFor(program.pairCount);
    const rows = vectorsFor(program.rowCount);
    const nodes = vectorsFor(program.nodeCount);
    const vectors = links + pairs + rows + nodes;
    const size = vectors * (RECORD + 16) + 64 * links + 36 * pairs + 4 + 16 * nodes;
    if (usize(this.buffer.byteLength) < size + RECORD) this.buffer = new ArrayBuffer(i32(size + RECORD));

    const records = this.records;
    records[LINKS] = (changetype<usize>(this.buffer) + RECORD) & -RECORD;
    records[PAIRS] = records[LINKS] + links * RECORD;
    records[ROWS] = records[PAIRS] + pairs * RECORD;
    records[NODES] = records[ROWS] + rows * RECORD;
    records[NODES + 1] = records[NODES] + nodes * RECORD;
    this.images = records[NODES + 1] - (records[LINKS] >> 2);
    this.floors = records[NODES + 1] + 16 * vectors;
    this.linkRows = this.floors + 16 * nodes;
    this.pairNodes = this.linkRows + 64 * links;
    this.groups = this.pairNodes + 32 * pairs;
    memory.fill(records[LINKS], 0, this.linkRows - records[LINKS]);
    this.writeAddresses(program);
  }

  protected set(kind: i32, at: i32, value: f64, stepSize: f64, term: f64): void {
    const address = this.addressOf(kind, at);
    store<f32>(address + CURRENT, f32(value));
    store<f32>(address + ANCHOR, f32(value));
    store<f32>(address + STEP, f32(stepSize));
    store<f32>(kind === NODES ? this.floors + 4 * at : address + TERM, f32(term));
  }

  protected readImage(kind: i32, into: Float64Array, count: i32, scale: f64): void {
    const images = this.images + (this.records[kind] >> 2);
    for (let at = 0; at < count; at++) into[at] = scale * load<f32>(images + 4 * at);
  }

  private addressOf(kind: i32, at: i32): usize {
    return this.records[kind] + usize(at >> 2) * RECORD + 4 * (at & 3);
  }

  /** Padding points at a spare row. */
  private writeAddresses(program: Program): void {
    for (let at = 0; this.linkRows + 4 * at < this.pairNodes; at++) {
      store<usize>(
        this.linkRows + 4 * at,
        this.addressOf(ROWS, at < 4 * program.linkCount ? program.endRows[at] : 0),
      );
    }
    for (let p = 0; this.pairNodes + 8 * p < this.groups; p++) {
      const isReal = p < program.pairCount;
      store<usize>(
        this.pairNodes + 8 * p,
        isReal ? this.addressOf(NODES, program.first[p]) : this.records[ROWS],
      );
      store<usize>(
        this.pairNodes + 8 * p + 4,
        isReal ? this.addressOf(NODES, program.secondNode(p)) : this.records[ROWS],
      );
    }
    for (let group = 0; group < program.groupStart.length; group++) {
      store<usize>(this.groups + 4 * group, this.addressOf(ROWS, program.groupStart[group]));
    }
  }
}
