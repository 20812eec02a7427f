import { hasHeavyBundles, lightEdgesOf } from '../maps/heavy-bundles';
import { elementCount, type Problem } from '../problem';
import type { SolveRecord } from '../state/record';
import { programSize } from '../state/size';
import type { Facts, GraphSize } from './policy';

/** The facts of a solve. Those that take a while are found when they are first read: a tiny pair needs few. */
export class SolveFacts implements Facts {
  readonly first: GraphSize;
  readonly second: GraphSize;
  readonly meanCost: number;
  readonly hasCutoff: boolean;
  readonly canBeEnded: boolean;
  private readonly problem: Problem;
  private size?: number;
  private isGraded?: boolean;
  private isHeavy?: boolean;

  constructor({ problem, total, cutoff, limits }: SolveRecord) {
    this.problem = problem;
    this.first = { nodes: problem.first.nodeCount, edges: problem.first.source.length };
    this.second = { nodes: problem.second.nodeCount, edges: problem.second.source.length };
    this.meanCost = total / elementCount(problem);
    this.hasCutoff = cutoff < Infinity;
    this.canBeEnded = limits.canEndSearch;
  }

  get variables(): number {
    const { first, second } = this.problem;
    return (this.size ??= programSize(
      this.hasHeavyBundles ? { first: lightEdgesOf(first), second: lightEdgesOf(second) } : this.problem,
    ));
  }

  get hasGradedCosts(): boolean {
    return (this.isGraded ??= looksGraded(this.problem));
  }

  get nodeClasses(): number {
    return this.problem.nodes.classCount;
  }

  get edgeClasses(): number {
    return this.problem.edges.classCount;
  }

  get hasHeavyBundles(): boolean {
    return (this.isHeavy ??= hasHeavyBundles(this.problem));
  }
}

function looksGraded({ first, second, nodes }: Problem): boolean {
  if (first.nodeCount < 2 || second.nodeCount < 2) return true;
  const [one, another] = [nodes.substitution(0, 0), nodes.substitution(0, 1)];
  if (one === another || !one || !another) return false;
  const third = nodes.substitution(1, 0);
  return third !== one && third !== another;
}
