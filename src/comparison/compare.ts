import { hasExclusions, type CostModel } from '../costs/cost-model';
import { unmatchedIn } from '../costs/exclude';
import { Overrun, PricingWatch } from '../costs/overrun';
import { fitGraphs } from '../meaning/fit';
import { Profile } from '../meaning/profile';
import type { PairedProblem } from '../costs/fitted/pairing';
import { prepareGraph, type PreparedGraph } from '../costs/prepare';
import { pricePrepared } from '../costs/price';
import { breakDown } from '../diff/breakdown';
import { buildPath } from '../diff/build-path';
import type { EditPath } from '../diff/edit-path';
import { Annotator } from '../diff/annotate';
import { findPathFault } from '../diff/verify';
import { withEdgeDefaults } from '../graph/attributes';
import type { Graph } from '../graph/graph';
import type { Fit } from '../graph/roles';
import { isContainment } from '../graph/structure';
import { solveAuto } from '../solver/auto';
import { priceNodeMap } from '../solver/maps/edge-map';
import { withoutForbidden } from '../solver/maps/map-editor';
import { UNMATCHED, type NodeMap, type Problem } from '../solver/problem';
import {
  isNoDearer,
  isProven,
  type Ending,
  type Incumbent,
  type Solution,
  type SolveOptions,
  type Solver,
} from '../solver/solver';
import type { Basis, Comparison, ComparisonSettings } from './comparison';
import { NodeConstraints, constraintsByIndex } from './constraints';
import { directionNote, directionsDiffer, undirected } from './direction';
import { identityProblem } from './identity';
import { describePages, pageChanges } from './pages';
import { readableMaps } from './tie-breaks';
import { describeUnmatched } from './verdict';
import { withPairedPages } from '../meaning/pages';

/** Building and checking the path takes about this long. The search leaves that much of the time limit, up to half. */
const PATH_MS_AN_ELEMENT = 0.004;

const IDENTITY_OPEN =
  'The search ended before it could tell whether another match of the nodes needs no change at all.';

/** Two graphs less what the costs and the settings ignore. */
export function prepareAsCompared(
  first: Graph,
  second: Graph,
  model: CostModel,
  settings: ComparisonSettings,
): PreparedGraph[] {
  return withPairedPages(withEdgeDefaults(first, second)).map(graph =>
    prepareGraph(settings.ignoreDirection ? undirected(graph) : graph, model),
  );
}

/** The two graphs by the roles of their attributes. Costs that have none get them fitted, for the wording alone. */
export function profilesOf(first: PreparedGraph, second: PreparedGraph): [Profile, Profile] {
  if (first.profile && second.profile) return [first.profile, second.profile];
  const fit = fitGraphs([first.graph, second.graph]);
  return [profileFor(first.graph, fit), profileFor(second.graph, fit)];
}

/** A slider, or a table of pairs, brings the same graph again with the same roles. */
const profiles = new WeakMap<Graph, { key: string; profile: Profile }>();

function profileFor(graph: Graph, fit: Fit): Profile {
  const key = JSON.stringify(fit);
  if (profiles.get(graph)?.key !== key) profiles.set(graph, { key, profile: new Profile(graph, fit) });
  return profiles.get(graph)!.profile;
}

function readingNotes({ notes: before = [] }: Graph, { notes: after = [] }: Graph): string[] {
  const where = (note: string): string =>
    !after.includes(note) ? 'First file' : before.includes(note) ? 'Both files' : 'Second file';
  return [...new Set([...before, ...after])].map(note => `${where(note)}: ${note}`);
}

function leftOutOf(whole: Graph[], kept: Graph[], model: CostModel): Pick<Basis, 'excluded' | 'unmatched'> {
  const unmatched = unmatchedIn(whole, model);
  const edgeCount = ({ edges }: Graph): number => edges.filter(edge => !isContainment(edge)).length;
  const excluded =
    hasExclusions(model) &&
    whole.map((graph, side) => ({
      nodes: graph.nodes.length - kept[side].nodes.length,
      edges: edgeCount(graph) - edgeCount(kept[side]),
    }));
  return { ...(excluded && { excluded }), ...(unmatched.length && { unmatched }) };
}

/** A solve that was ended from within its pricing has no statistics. */
type Outcome = Omit<Solution, 'statistics'> & Partial<Solution>;

/** Two priced graphs: solves them, and turns any node map for them into a result. */
export class PairComparer {
  readonly problem: Problem;
  private readonly first: PreparedGraph;
  private readonly second: PreparedGraph;
  private readonly constraints?: NodeConstraints;
  private readonly pairing: PairedProblem['pairing'];
  private readonly startedAt: number;
  private readonly whole: Graph[];
  private knownLeftOut?: Pick<Basis, 'excluded' | 'unmatched'>;
  /** The nodes and edges of both graphs. */
  private readonly size: number;
  private readonly watch: PricingWatch;
  private annotator?: Annotator;
  private isCancelled?: () => boolean;

  constructor(
    first: Graph,
    second: Graph,
    private readonly model: CostModel,
    private readonly settings: ComparisonSettings = {},
    /** The time since the graphs were read, in which the costs were fitted. It counts as solving. */
    spentMs = 0,
  ) {
    this.startedAt = performance.now() - spentMs;
    [this.first, this.second] = prepareAsCompared(first, second, model, settings);
    this.whole = [first, second];
    const ties = constraintsByIndex(settings.constraints ?? [], this.first, this.second);
    this.size = first.nodes.length + first.edges.length + second.nodes.length + second.edges.length;
    this.watch = new PricingWatch(2 * this.size);
    const problem = pricePrepared(this.first, this.second, model, ties, this.watch);
    this.pairing = problem.pairing;
    if (settings.constraints?.length)
      this.constraints = new NodeConstraints(ties, this.first, this.second, problem);
    this.problem = this.constraints?.constrainedProblem() ?? problem;
  }

  elapsedMs(): number {
    return performance.now() - this.startedAt;
  }

  /** `wasCancelled` is `isCancelled` with no side effect: it is asked in the middle of the solver's steps. */
  solve(solver: Solver, options: SolveOptions & { wasCancelled?(): boolean } = {}): Outcome {
    const { patience, memoryLimit, without } = this.settings;
    const { onProgress, wasCancelled } = options;
    this.isCancelled = options.isCancelled;
    const [timeLimitMs, start] = [this.remainingMs(), this.startMap()];
    let best: Incumbent | undefined;
    const reached = (): Ending | undefined =>
      this.remainingMs() === 0 ? 'time-limit' : wasCancelled?.() ? 'cancelled' : undefined;
    try {
      return this.watch.during(reached, () =>
        solver(this.problem, {
          timeLimitMs,
          patienceMs: patience && 1000 * patience,
          memoryLimitBytes: memoryLimit && memoryLimit * 2 ** 20,
          without,
          start,
          ...options,
          onProgress: onProgress && (incumbent => onProgress((best = incumbent))),
        }),
      );
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
      const nodeMap = best?.nodeMap ?? withoutForbidden(this.problem, start ?? this.problem.namesake);
      const cost = priceNodeMap(this.problem, nodeMap);
      return { nodeMap, cost, lowerBound: best?.lowerBound ?? 0, ending: error.ending };
    }
  }

  describe(solution: Incumbent & Partial<Solution>, ending: Comparison['ending']): Comparison {
    const { nodeMap } = solution;
    const [first, second] = [this.first.graph, this.second.graph];
    let path = this.pathOf(this.constraints?.withPins(nodeMap) ?? nodeMap, this.problem);
    const notes = [
      ...(directionsDiffer(first, second) ? [directionNote(first)] : []),
      ...readingNotes(first, second),
      ...(this.leftOut.unmatched ?? []).map(describeUnmatched),
    ];
    if (ending === 'finished' && path.distance === 0 && !path.identical && !this.constraints)
      path = this.pathWithoutFreeChanges(notes) ?? path;
    const { distance, ...details } = path;
    const pages = pageChanges([first, second], path.operations);
    if (pages) notes.unshift(describePages(pages));
    return {
      ...this.verdictOn(solution, ending, distance),
      ...this.basis(),
      notes,
      ...(pages && { pages }),
      ...details,
    };
  }

  /** The solver's own cost, as in a data set. For a small pair the path takes several times as long as the solve. */
  withoutPath(solution: Incumbent & Partial<Solution>, ending: Comparison['ending']): Comparison {
    return Object.assign(this.verdictOn(solution, ending, solution.cost), {
      notes: [],
      operations: [],
      breakdown: breakDown([]),
      graphChanges: [],
      identical: false,
    });
  }

  private verdictOn(
    { cost, lowerBound, statistics }: Incumbent & Partial<Solution>,
    ending: Comparison['ending'],
    distance: number,
  ): Omit<Comparison, Exclude<keyof EditPath, 'distance'> | 'notes'> {
    const optimal = distance === 0 || (isProven(cost, lowerBound) && isNoDearer(distance, cost));
    return {
      distance,
      lowerBound: optimal ? distance : Math.min(distance, Math.max(0, lowerBound)),
      optimal,
      elapsedMs: this.elapsedMs(),
      costs: this.model.name,
      ...(this.model.fit && { fit: this.model.fit }),
      method: this.settings.method ?? 'auto',
      ending,
      ...(statistics && { statistics }),
    };
  }

  private get leftOut(): Pick<Basis, 'excluded' | 'unmatched'> {
    return (this.knownLeftOut ??= leftOutOf(this.whole, [this.first.graph, this.second.graph], this.model));
  }

  private basis(): Basis {
    const { model, settings, first, second } = this;
    const constraints = settings.constraints?.filter(
      ({ from, to }) => first.indexOfId.has(from) && second.indexOfId.has(to),
    );
    const parameters = Object.entries(model.given).filter(([name]) => model.parameters.has(name));
    const generated = this.annotator!.tolerance?.generated;
    const ignored = [...new Set([...model.ignore, ...(generated?.node ?? []), ...(generated?.edge ?? [])])];
    return {
      ...(this.pairing?.isRestricted && { restricted: true }),
      ...(constraints?.length && {
        constraints: constraints.map(({ kind, from, to }) => ({ kind, from, to })),
      }),
      ...(parameters.length && { parameters: Object.fromEntries(parameters) }),
      ...(ignored.length && { ignored }),
      ...this.leftOut,
      ...(settings.ignoreDirection && { ignoresDirection: true }),
    };
  }

  private remainingMs(): number | undefined {
    const { timeLimit } = this.settings;
    if (timeLimit === undefined) return undefined;
    const forPath = Math.min(500 * timeLimit, PATH_MS_AN_ELEMENT * this.size);
    return Math.max(0, 1000 * timeLimit - forPath - this.elapsedMs());
  }

  private pathOf(nodeMap: NodeMap, tieBreaker: Problem): EditPath {
    const [first, second] = [this.first.graph, this.second.graph];
    const annotator = (this.annotator ??= new Annotator(profilesOf(this.first, this.second), this.model));
    const maps = readableMaps(tieBreaker, first, second, nodeMap);
    const path = buildPath([this.first, this.second], this.model, maps, annotator, this.pairing);
    const fault = findPathFault(first, second, path, annotator.tolerance);
    if (fault) throw new Error(`The edit path is wrong: ${fault}.`);
    return path;
  }

  /**
   * A path with no change at all, if there is one. Only the user's limits end the search early, and a note then says
   * so.
   */
  private pathWithoutFreeChanges(notes: string[]): EditPath | undefined {
    const strict = identityProblem(this.first, this.second, this.annotator!);
    if (!strict) return undefined;
    const { isCancelled } = this;
    const { cost, lowerBound, nodeMap } = solveAuto(strict, {
      cutoff: 0.5,
      timeLimitMs: this.remainingMs(),
      isCancelled,
    });
    if (cost > 0 && lowerBound === 0) notes.push(IDENTITY_OPEN);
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
