import { Branch, split } from './branching';
import { Certificate } from './certificate';
import { eliminate } from './elimination';
import { PruningRule } from './pruning';
import { Graph } from './graph';
import { LocalSearch } from './local-search';
import { allSymmetries, pack, packedLength, unpack } from './packing';
import { Iterate, Program } from './program';
import { Relaxation } from './relaxation';
import { growNodeMap } from './rounding';
import { Steps } from './steps';
import { allOpen, compact, Subproblem } from './subproblem';

const STEPS_PER_ROUND = 30;
/** Compacting pays once no more than this share of a program is open. */
const COMPACT_BELOW = 0.7;
/** The share of its gap that a branch must close in a few rounds, or be split. */
const MIN_PROGRESS = 0.15;
const MIN_COLD_PROGRESS = 0.12;
/** With its share of pairs and rows, and its iterate. */
const BYTES_PER_LINK = 100;

/** Depth-first branch and bound on one thread, a round at a time. */
export class Search {
  /** The branches still to do, the next one last. */
  readonly pending: Branch[] = [];
  readonly pruning: PruningRule;
  readonly bestMap: Int32Array;
  bestGain: f64 = 0;
  splitCount: i32 = 0;
  /** How many links the last round worked on. */
  linksInHand: i32 = 0;
  readonly root: Subproblem;

  private readonly localSearch: LocalSearch;
  private readonly certificate: Certificate = new Certificate();
  private current: Branch | null = null;
  private relaxation: Relaxation | null = null;
  /** Of the current branch: its bound after each round, and the share of its program that is open. */
  private readonly bounds: f64[] = [];
  private openShare: f64 = 0;

  constructor(
    readonly graphs: Graph[],
    program: Program,
    private readonly steps: Steps,
    private readonly total: f64,
    floor: f64,
    private readonly maxBytes: f64,
  ) {
    this.pruning = new PruningRule(
      program,
      total,
      program.nodeCount + (graphs[0].start[program.firstCount] >> 1),
      floor,
    );
    this.bestMap = new Int32Array(program.firstCount).fill(-1);
    this.localSearch = new LocalSearch(program, graphs[0], 1e-12 * total);
    const iterate = new Iterate(program.pairCount, program.linkCount, program.rowCount, program.nodeCount);
    this.root = allOpen(program, iterate, new Uint8Array(program.nodeCount));
  }

  /** The most that the work left on this thread can gain. */
  bound(): f64 {
    const current = this.current;
    let most = current ? current.bound : -Infinity;
    for (let at = 0; at < this.pending.length; at++) most = Math.max(most, this.pending[at].bound);
    return most;
  }

  offer(nodeMap: Int32Array): void {
    this.localSearch.descendFrom(nodeMap);
    const gain = this.localSearch.gain();
    if (gain <= this.bestGain + 1e-15 * this.total) return;
    this.bestGain = gain;
    this.localSearch.copyTo(this.bestMap);
  }

  /** Queues the whole program. Returns its first bound, from the even split, which gives the starting duals. */
  start(): f64 {
    const root = this.root;
    const certificate = this.certificate;
    certificate.derive(root);
    root.iterate.nodeDual.set(certificate.centredNodeDuals(root).subarray(0, root.program.nodeCount));
    root.iterate.rowDual.set(certificate.rowDual.subarray(0, root.program.rowCount));
    const branch = new Branch(root, Infinity, allSymmetries(this.graphs));
    branch.isCold = true;
    if (this.lowerBound(branch)) return branch.bound;
    this.offer(certificate.assignment.columnOf);
    if (this.lowerBound(branch)) return branch.bound;
    branch.subproblem = root.copy();
    eliminate(branch.subproblem, certificate, this.targetOf(branch));
    this.pending.push(branch);
    return branch.bound;
  }

  /** Works on the current branch, or on the next. False if there is none. */
  round(): boolean {
    if (!this.current) {
      if (this.pending.length === 0) return false;
      this.current = this.pending.pop()!;
      this.bounds.length = 0;
      this.openShare = 0;
    }
    if (this.tighten(this.current!)) this.current = null;
    return true;
  }

  /** Lowers a branch's bound and shrinks its program. True when the branch is settled, or has been split. */
  private tighten(branch: Branch): boolean {
    this.linksInHand = 0;
    if (branch.bound < this.targetOf(branch)) return true;
    if (this.openShare < COMPACT_BELOW) {
      const smaller = compact(branch.subproblem);
      if (!smaller) return true;
      branch.subproblem = smaller;
      this.relaxation = smaller.program.linkCount ? new Relaxation(this.steps, smaller) : null;
    }
    this.linksInHand = branch.subproblem.program.linkCount;
    const relaxation = this.relaxation;
    const bounds = this.bounds;
    if (relaxation) relaxation.advance(STEPS_PER_ROUND);
    this.certificate.derive(branch.subproblem);
    bounds.push(Math.min(this.certificate.bound, bounds.length ? bounds[bounds.length - 1] : Infinity));
    if (this.lowerBound(branch)) return true;

    // Without links the assignment is the optimum.
    if (!relaxation) {
      this.offer(this.certificate.assignment.columnOf);
      return true;
    }
    if (branch.isCold || bounds.length % 2 === 0) this.offer(growNodeMap(branch.subproblem));
    if (branch.bound < this.targetOf(branch)) return true;

    const target = this.targetOf(branch);
    this.openShare = eliminate(branch.subproblem, this.certificate, target);
    if (this.openShare < COMPACT_BELOW || !hasStalled(bounds, target, branch.isCold)) return false;
    split(branch, this.pending);
    this.splitCount++;
    this.freeMemory();
    return true;
  }

  /** Takes the certificate's bound. True if that settles the branch. */
  private lowerBound(branch: Branch): boolean {
    const lattice = this.pruning.latticeOf(branch.subproblem);
    branch.bound = Math.min(branch.bound, this.pruning.roundDown(this.certificate.bound, lattice));
    return branch.bound < this.pruning.target(this.bestGain, lattice);
  }

  private targetOf(branch: Branch): f64 {
    return this.pruning.target(this.bestGain, this.pruning.latticeOf(branch.subproblem));
  }

  /** Past the memory limit, the oldest branches give up their own programs and iterates. */
  private freeMemory(): void {
    const whole = this.root.program;
    let bytes: f64 = 0;
    for (let at = this.pending.length - 2; at >= 0; at--) {
      const program = this.pending[at].subproblem.program;
      if (program === whole) continue;
      bytes += BYTES_PER_LINK * (program.linkCount as f64);
      if (bytes <= this.maxBytes) continue;
      const packed = new Float64Array(packedLength(whole));
      pack(this.pending[at], whole, packed);
      this.pending[at] = unpack(packed, this.root, this.graphs);
    }
  }
}

/** Whether the last rounds closed too little of the gap for more to be worth it. */
function hasStalled(bounds: f64[], target: f64, isCold: boolean): boolean {
  const window = isCold ? 3 : 2;
  if (bounds.length <= window) return false;
  const last = bounds[bounds.length - 1];
  return (
    bounds[bounds.length - 1 - window] - last <= (isCold ? MIN_COLD_PROGRESS : MIN_PROGRESS) * (last - target)
  );
}
