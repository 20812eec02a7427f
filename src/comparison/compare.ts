import { compileCosts, type CostModel } from '../costs/cost-model';
import { presetSource } from '../costs/cost-source';
import { prepareGraph, type PreparedGraph } from '../costs/prepare';
import { priceGraphs, pricePrepared } from '../costs/price';
import { buildPath } from '../diff/build-path';
import type { EditPath } from '../diff/edit-path';
import { findPathFault } from '../diff/verify';
import type { Graph } from '../graph/graph';
import { solveAuto } from '../solver/auto';
import { UNMATCHED, type NodeMap, type Problem } from '../solver/problem';
import { isProven, type Incumbent, type Solution, type SolveOptions, type Solver } from '../solver/solver';
import type { Comparison, ComparisonSettings } from './comparison';
import { NodeConstraints } from './constraints';
import { directionNote, directionsDiffer, undirected } from './direction';
import { readableMaps } from './tie-breaks';

/** How long to look for a map with no free changes, once the distance is known to be 0. */
const IDENTITY_SEARCH_MS = 250;

/** A graph less what the costs and the settings ignore. */
export function prepareAsCompared(
  graph: Graph,
  model: CostModel,
  settings: ComparisonSettings,
): PreparedGraph {
  return prepareGraph(settings.ignoreDirection ? undirected(graph) : graph, model);
}

/** Two priced graphs: solves them, and turns any node map for them into a result. */
export class PairComparer {
  readonly problem: Problem;
  private readonly first: PreparedGraph;
  private readonly second: PreparedGraph;
  private readonly constraints?: NodeConstraints;
  private readonly startedAt = performance.now();

  constructor(
    first: Graph,
    second: Graph,
    private readonly model: CostModel,
    private readonly settings: ComparisonSettings = {},
  ) {
    this.first = prepareAsCompared(first, model, settings);
    this.second = prepareAsCompared(second, model, settings);
    const problem = pricePrepared(this.first, this.second, model);
    if (settings.constraints?.length)
      this.constraints = new NodeConstraints(settings.constraints, this.first, this.second, problem);
    this.problem = this.constraints?.constrainedProblem() ?? problem;
  }

  elapsedMs(): number {
    return performance.now() - this.startedAt;
  }

  solve(solver: Solver, options: SolveOptions = {}): Solution {
    const { timeLimit, memoryLimit } = this.settings;
    const timeLimitMs =
      timeLimit === undefined ? undefined : Math.max(0, 1000 * timeLimit - this.elapsedMs());
    return solver(this.problem, {
      timeLimitMs,
      memoryLimitBytes: memoryLimit && memoryLimit * 2 ** 20,
      start: this.startMap(),
      ...options,
    });
  }

  describe(
    { nodeMap, lowerBound }: Incumbent,
    ending: Comparison['ending'],
    elapsedMs = this.elapsedMs(),
  ): Comparison {
    const [first, second] = [this.first.graph, this.second.graph];
    let path = this.pathOf(this.constraints?.withPins(nodeMap) ?? nodeMap, this.problem);
    if (ending === 'finished' && path.distance === 0 && !path.identical)
      path = this.pathWithoutFreeChanges() ?? path;
    const { distance, ...details } = path;
    const optimal = isProven(distance, lowerBound);
    return {
      distance,
      lowerBound: optimal ? distance : Math.max(0, lowerBound),
      optimal,
      elapsedMs,
      costs: this.model.name,
      method: this.settings.method ?? 'auto',
      ending,
      notes: directionsDiffer(first, second) ? [directionNote(first)] : [],
      ...details,
    };
  }

  private pathOf(nodeMap: NodeMap, tieBreaker: Problem): EditPath {
    const [first, second] = [this.first.graph, this.second.graph];
    const path = buildPath(first, second, this.model, readableMaps(tieBreaker, first, second, nodeMap));
    const fault = findPathFault(first, second, path);
    if (fault) throw new Error(`The edit path is wrong: ${fault}.`);
    return path;
  }

  /** Costs that price some attributes at 0 cannot tell equal graphs from graphs that differ only in those. */
  private pathWithoutFreeChanges(): EditPath | undefined {
    if (this.constraints) return undefined;
    const strict = priceGraphs(this.first.graph, this.second.graph, compileCosts(presetSource('unit')));
    const { cost, nodeMap } = solveAuto(strict, { cutoff: 0.5, timeLimitMs: IDENTITY_SEARCH_MS });
    const path = cost === 0 ? this.pathOf(nodeMap, strict) : undefined;
    return path?.distance === 0 ? path : undefined;
  }

  private startMap(): NodeMap | undefined {
    if (!this.settings.start) return undefined;
    const nodeMap = new Int32Array(this.first.graph.nodes.length).fill(UNMATCHED);
    const taken = new Set<number>();
    for (const [from, to] of this.settings.start) {
      const [i, k] = [this.first.indexOfId.get(from), this.second.indexOfId.get(to)];
      if (i === undefined || k === undefined || taken.has(k)) continue;
      nodeMap[i] = k;
      taken.add(k);
    }
    return nodeMap;
  }
}
