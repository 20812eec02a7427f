import type { SolveRecord } from '../../state/record';
import { ROUNDING } from '../../numbers/precision';
import { roundUp, type Bound } from '../../numbers/rounding';
import { sumOf } from '../../numbers/sum';
import { Certificate } from '../../engine/core/certificate';
import type { Subproblem } from '../../engine/core/subproblem';
import { fastestCore } from '../../engine/cores';
import { relaxOn } from '../../engine/relax';
import { stepwise, type Strategy } from '../../portfolio/portfolio';
import { elementCount, type Problem } from '../../problem';
import { costAtNodes } from '../defects';
import { metricOf, pricesOf } from '../metric';
import { StarSpace } from '../stars';
import { Gains } from './gains';
import { RestrictedProgram } from './restricted-program';
import { Pricing } from './pricing';
import { withSteppedCosts } from './stepped-costs';

const STEPS_PER_ROUND = 100;
/** Graphs that differ at more nodes than this are no revisions, and would need most of the program. */
const MAX_DEFECTS = 2000;
/** Setting up cannot be interrupted, and takes about as long as finding the defects this many times. */
const SETUP_FACTOR = 8;
/** With its share of pairs and rows, on both sides of the kernel. */
const BYTES_PER_LINK = 800;
/** In nanoseconds, for one round. */
const WORK_PER_LINK = 1000;
const WORK_PER_NODE = 5000;
/** It gives up after so many rounds that each close less than this share of the gap. */
const PATIENCE = 25;
const MIN_PROGRESS = 0.05;
/** How many violated pairs a free node may bring in the first round. */
const FIRST_QUOTA = 4;
/** In mean costs of an element. */
const MIN_EXCESS = 0.001;
const MARGIN = 0.05;

/**
 * Raises the bound towards that of the oriented program's relaxation, by column generation: only the pairs
 * that the duals fail to cover, or that the relaxation uses, are ever written out.
 */
export function generateColumns(record: SolveRecord): Strategy | undefined {
  const { problem } = record;
  const { nodeMap } = record.best;
  const startedAt = performance.now();
  const [atFirst, atSecond] = costAtNodes(problem, nodeMap);
  const defects = [...nodeMap.keys()].filter(i => atFirst[i] > 0 || atSecond[nodeMap[i]] > 0);
  if (
    defects.length > MAX_DEFECTS ||
    record.limits.remainingMs() < SETUP_FACTOR * (performance.now() - startedAt)
  )
    return undefined;
  const [nodes, edges] = [metricOf(problem.nodes, record.limits), metricOf(problem.edges, record.limits)];
  const [stepped, step] = withSteppedCosts(problem, nodeMap, pricesOf(nodes, edges));
  return stepwise(
    new ColumnGeneration(stepped, step, new StarSpace(problem, nodes, edges), record).rounds(defects),
  );
}

class ColumnGeneration {
  private readonly gains: Gains;
  private readonly kept: RestrictedProgram;
  private readonly certificate = new Certificate();
  private readonly meanCost: number;
  /** By node: see `Pricing.violated`. */
  private readonly quotas: Float64Array;

  constructor(
    problem: Problem,
    private readonly step: number,
    private readonly stars: StarSpace,
    private readonly record: SolveRecord,
  ) {
    this.gains = new Gains(problem);
    const { starCost } = this.gains;
    this.kept = new RestrictedProgram(
      this.gains,
      (i, k) => starCost[i] + starCost[problem.first.nodeCount + k] - stars.distance(i, k),
      record.best.nodeMap,
      record.limits.memoryBytes / BYTES_PER_LINK,
    );
    this.quotas = new Float64Array(starCost.length).fill(FIRST_QUOTA);
    this.meanCost = record.total / elementCount(problem);
  }

  *rounds(defects: number[]): Generator<number, void> {
    const { record, kept } = this;
    for (const i of defects) kept.free(i);
    for (let idle = 0, best = 0, msPerWork = 1e-6; idle < PATIENCE; idle++) {
      // A round cannot be interrupted, so it is charged for beforehand, and begun only if it will end in time.
      const work = WORK_PER_LINK * kept.size + WORK_PER_NODE * this.gains.starCost.length;
      yield work;
      if (record.limits.remainingMs() < 1.2 * msPerWork * work) return;
      const startedAt = performance.now();
      const [bound, rounding] = this.round();
      record.raiseBound(...roundUp([bound, rounding], this.step));
      if (bound > best + MIN_PROGRESS * (record.best.cost - best)) [idle, best] = [0, bound];
      else if (kept.isFull) return;
      msPerWork = (performance.now() - startedAt) / work;
    }
  }

  private round(): Bound {
    const { kept, meanCost } = this;
    const [subproblem, readBack] = kept.write();
    if (subproblem.program.linkCount) relaxOn(fastestCore(), subproblem, STEPS_PER_ROUND);
    readBack();
    this.certificate.derive(subproblem);
    const nodeDual = this.coveringTakenPairs(subproblem);
    const pricing = new Pricing(nodeDual, MARGIN * meanCost, kept, this.gains, this.stars);
    if (!pricing.scan(this.record.limits)) return [0, 0];
    const bound = this.boundOf(subproblem, pricing.cover());
    kept.refine();
    for (const [i, k] of pricing.violated(MIN_EXCESS * meanCost, this.quotas)) kept.add(i, k);
    return bound;
  }

  /**
   * The node duals to price with. The steps keep x below 1 by clamping, which leaves its nodes' duals short by what
   * the clamp holds back.
   */
  private coveringTakenPairs({ program, iterate }: Subproblem): Float64Array {
    const dual = iterate.nodeDual.slice();
    for (let p = 0; p < program.pairCount; p++) {
      const excess = this.certificate.weight[p] - dual[program.first[p]] - dual[program.secondNode(p)];
      if (excess <= 0 || iterate.x[p] < 0.5) continue;
      dual[program.first[p]] += excess / 2;
      dual[program.secondNode(p)] += excess / 2;
    }
    return dual.map((value, node) => (this.kept.isFree[node] ? value : this.gains.starCost[node]));
  }

  /**
   * A pair that is not kept gains at most cover(i) + cover(k), and a kept one at most its weight. A map uses each
   * node once, and no cover is negative, so
   *
   *     gain ≤ Σ cover + the best assignment of the kept pairs under weight − cover(i) − cover(k).
   *
   * The total is the sum of the stars' costs. Nearly every node's cover is just that cost, and adds no rounding.
   */
  private boundOf({ program }: Subproblem, cover: Float64Array): Bound {
    const { weight, assignment } = this.certificate;
    const extra = cover.map((dual, node) => dual - this.kept.offsetOf(node));
    const beyond = program.gain.map(
      (_, p) => weight[p] - extra[program.first[p]] - extra[program.secondNode(p)],
    );
    const taken = assignment.solve(
      program.firstCount,
      program.secondCount,
      program.start,
      program.second,
      beyond,
    );
    const { starCost } = this.gains;
    const claims = starCost.map((cost, node) => cost - cover[node]);
    const moved = starCost.reduce(
      (sum, cost, node) => (this.kept.isFree[node] ? sum + cost + cover[node] : sum),
      0,
    );
    return [sumOf(claims, claims.length) - taken, ROUNDING * moved];
  }
}
