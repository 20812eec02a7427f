import { seededRandom } from '../common/hash';
import type { NodeMap } from '../problem';
import { split, type Branch } from './branching';
import { eliminate } from './elimination';
import { Goal } from './goal';
import { LocalSearch } from './local-search';
import type { Model } from './model';
import { Relaxation } from './relaxation';
import { growNodeMap } from './rounding';
import { centredNodeDuals, splitBound } from './split-bound';
import type { Steps } from './steps';
import { compact, wholeOf } from './subproblem';
import { Symmetry } from './symmetry';
import { T } from './tune';

const STEPS_A_ROUND = T.steps ?? 30;
/** Compacting pays once no more than this share of a program is open. */
const COMPACT_BELOW = T.comp ?? 0.7;

export const STATS = { nodes: 0, rounds: 0, work: 0, lastImproved: 0, root: 0 };

/** Depth-first branch and bound on one thread. */
export class Search {
  /** The branches still to do, the next one last. */
  readonly pending: Branch[] = [];
  readonly goal: Goal;
  bestGain = 0;
  bestMap: NodeMap;
  /** Gains below this are of no interest, whatever has been found. */
  floor = -Infinity;

  private current?: Branch;
  private readonly localSearch: LocalSearch;
  private readonly random = seededRandom(1);

  /** `goesOn` is asked after each round of steps, and may change the best map and the pending branches. */
  constructor(
    private readonly model: Model,
    private readonly steps: Steps,
    private readonly goesOn: () => boolean,
  ) {
    this.goal = new Goal(model);
    this.localSearch = new LocalSearch(model);
    this.bestMap = new Int32Array(model.program.firstCount).fill(-1);
  }

  /** The most that the work left on this thread can gain. */
  bound(): number {
    return this.pending.reduce((most, { bound }) => Math.max(most, bound), this.current?.bound ?? -Infinity);
  }

  offer(nodeMap: ArrayLike<number>): void {
    const { localSearch } = this;
    localSearch.load(nodeMap);
    localSearch.descend();
    const gain = localSearch.gain();
    if (gain <= this.bestGain + 1e-15 * this.model.total) return;
    this.bestGain = gain;
    this.bestMap = localSearch.nodeMap();
    STATS.lastImproved = STATS.nodes;
  }

  symmetries(firstFixed: number[] = [], secondFixed: number[] = []): Branch['symmetries'] {
    const { first, second, program, isRestricted } = this.model;
    return [
      new Symmetry(isRestricted ? undefined : first, program.firstCount, firstFixed),
      new Symmetry(isRestricted ? undefined : second, program.secondCount, secondFixed),
    ];
  }

  /** Queues the whole program. Its first bound, from the even split, gives the relaxation its starting duals. */
  start(): void {
    const subproblem = wholeOf(this.model.program);
    const certificate = splitBound(subproblem);
    const { iterate, program } = subproblem;
    iterate.nodeDual.set(centredNodeDuals(subproblem, certificate).subarray(0, iterate.nodeDual.length));
    iterate.rowDual.set(certificate.rowDual.subarray(0, program.rowCount));
    const bound = this.goal.roundDown(certificate.bound, this.goal.fine);
    const branch = { subproblem, bound, symmetries: this.symmetries(), isCold: true };
    if (!this.isSettled(branch)) this.offer(certificate.assignment.columnOf);
    if (this.isSettled(branch)) return;
    eliminate(subproblem, certificate, this.targetOf(branch));
    this.pending.push(branch);
  }

  /** Works through the pending branches. False if it was stopped first. */
  run(): boolean {
    for (let branch; (branch = this.pending.pop());) {
      this.current = branch;
      STATS.nodes++;
      const outcome = this.tighten(branch);
      if (outcome === 'stopped') return false;
      if (outcome === 'stalled') this.pending.push(...split(branch).reverse());
      if (STATS.nodes === 1) STATS.root = this.model.total - branch.bound;
      this.current = undefined;
    }
    return true;
  }

  private targetOf({ subproblem }: Branch): number {
    const lattice = this.goal.latticeOf(subproblem);
    return Math.max(this.goal.target(this.bestGain, lattice), this.goal.roundUp(this.floor, lattice));
  }

  private isSettled(branch: Branch): boolean {
    return branch.bound < this.targetOf(branch);
  }

  /** Lowers a branch's bound and shrinks its program, for as long as that makes headway. */
  private tighten(branch: Branch): 'settled' | 'stalled' | 'stopped' {
    const bounds: number[] = [];
    const isRoot = !!branch.isCold;
    let relaxation: Relaxation | undefined;
    for (let open = 0; !this.isSettled(branch);) {
      if (open < COMPACT_BELOW) {
        const smaller = compact(branch.subproblem);
        if (!smaller) break;
        branch.subproblem = smaller;
        relaxation = smaller.program.linkCount
          ? new Relaxation(this.steps, smaller.program, smaller.iterate)
          : undefined;
      }
      const { subproblem } = branch;
      if (!this.goesOn()) return 'stopped';
      relaxation?.advance(STEPS_A_ROUND);
      STATS.rounds++;
      STATS.work += subproblem.program.linkCount * STEPS_A_ROUND;
      const certificate = splitBound(subproblem);
      bounds.push(Math.min(certificate.bound, bounds.at(-1) ?? Infinity));
      branch.bound = Math.min(
        branch.bound,
        this.goal.roundDown(certificate.bound, this.goal.latticeOf(subproblem)),
      );
      if (this.isSettled(branch)) break;

      // Without links the assignment is the optimum.
      if (!relaxation || (T.oa && isRoot)) this.offer(certificate.assignment.columnOf);
      if (!relaxation) break;
      if (isRoot || bounds.length % (T.he ?? 2) === 0) this.offer(growNodeMap(subproblem, this.random));
      if (this.isSettled(branch)) break;

      const target = this.targetOf(branch);
      open = eliminate(subproblem, certificate, target);
      if (open >= COMPACT_BELOW && hasStalled(bounds, target, isRoot)) return 'stalled';
    }
    return 'settled';
  }
}

/** Whether the last rounds closed too little of the gap for more to be worth it. */
function hasStalled(bounds: number[], target: number, isRoot: boolean): boolean {
  const window = isRoot ? (T.rw ?? 3) : (T.nw ?? 2);
  if (bounds.length <= window) return false;
  const last = bounds[bounds.length - 1];
  return (
    bounds[bounds.length - 1 - window] - last <= (isRoot ? (T.rs ?? 0.1) : (T.ns ?? 0.2)) * (last - target)
  );
}
