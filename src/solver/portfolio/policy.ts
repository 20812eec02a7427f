// Which strategy runs when. The rules change the speed of a solve, never its truth.
import type { StrategyName } from '../solver';

/** Matching heavy bundles takes turns as a strategy does, but cannot be switched off. */
export type Task = StrategyName | 'bundles';

export interface GraphSize {
  nodes: number;
  edges: number;
}

/** What is known of a pair before it is solved. */
export interface Facts {
  readonly first: GraphSize;
  readonly second: GraphSize;
  /** Of the oriented program, with each heavy bundle as one edge. */
  readonly variables: number;
  /** Of deleting or inserting an element. */
  readonly meanCost: number;
  /** Whether a few substitutions all cost something different, as they do for nodes with coordinates. */
  readonly hasGradedCosts: boolean;
  readonly nodeClasses: number;
  readonly edgeClasses: number;
  readonly hasHeavyBundles: boolean;
  readonly hasCutoff: boolean;
  /** Whether a limit or the user can end the solve. If not, annealing and repair must end by themselves. */
  readonly canBeEnded: boolean;
}

export interface TaskStatus {
  /** In about nanoseconds. */
  work: number;
  isStarted: boolean;
  /** It has no more to try, or is switched off. */
  isDone: boolean;
}

/** What the solve has shown so far. */
export interface Progress {
  readonly tasks: Readonly<Record<Task, Readonly<TaskStatus>>>;
  /** Of the best path. */
  readonly cost: number;
  /** From the bound to the best path, or to the cut-off if that is nearer. */
  readonly gap: number;
  /** The gap as it was when column generation last began, but with the bound of now. */
  readonly gapAtColumnGeneration?: number;
  /** The relaxation's gap over the map search's, when both had their first bound. */
  readonly gapRatio?: number;
  /** The nodes of the smaller graph with twins counted once, if the map search has begun. */
  readonly distinctNodes?: number;
  readonly engineHasBranched: boolean;
  readonly repairHasStalled: boolean;
  readonly annealingSweeps: number;
  readonly areBundlesMatched: boolean;
}

export interface Decision {
  /** Of the work, where the usual share is 1. A task with none waits. One that is done and gets a share starts afresh. */
  shares: Partial<Record<Task, number>>;
  /** The turn is brief and gives the first path or bound, so it is taken even if the time is up. */
  isRequired?: true;
  /** What further threads are to do. With a search, they also anneal by its share. */
  threads?: 'annealing' | 'engine' | 'map-search';
}

/** In nodes. Plain depth-first search is over before the others are set up, unless many substitutions cost the same. */
const MAX_DEPTH_FIRST_NODES = 12;
const MAX_DEPTH_FIRST_NODES_WITH_TIES = 5;

/**
 * In nodes of the smaller graph. The map search goes first up to the first count, and up to the second unless
 * most nodes have labels of their own, which make the relaxation tight. So it does on larger dense graphs.
 */
const VERY_FEW_NODES = 10;
const FEW_NODES = 16;
const MIN_DENSE_EDGES_PER_NODE = 2.2;
/** Past so many, with twins counted once, it gets no more than one descent. */
const FEW_DISTINCT_NODES = 20;
/** In nanoseconds: its head start is about as long as the engine would need for its first bound. */
const HEAD_START_PER_VARIABLE = 400;
const MAX_HEAD_START = 2e8;
/** Nearly all pairs of a data set need less, if they have a cut-off or at most so many nodes. */
const BRIEF_HEAD_START = 2e6;
const MAX_BRIEF_NODES = 12;

/** In variables. Up to the first, the engine needs no help; past the second, its program is too large to hold. */
const MAX_ENGINE_ALONE = 40_000;
const MAX_ENGINE_VARIABLES = 1_500_000;

/** A first path that costs more than this share of deleting and inserting everything suggests that the labels mislead. */
const POOR_PATH_SHARE = 0.02;

/** Of all pairs of nodes, the share that is joined. In sparser graphs an anchor says little about the other nodes. */
const MIN_ANCHORED_DENSITY = 0.2;

/** Column generation starts from the best path, and starts again once a better one has left this share of the gap. */
const RESTART_GAP_SHARE = 0.8;

/** In nanoseconds of work. Most solves are over before a strategy that seldom decides them is set up. */
const SOME_WORK = 1e7;
const LONG_WORK = 1e8;
const VERY_LONG_WORK = 1e9;

const MINOR_SHARE = 0.03;
const MAJOR_SHARE = 10;

/** From the first `gapRatio` on, the relaxation counts as flat, and the map search is the faster. */
const FLAT_RATIO = 0.66;
const DOUBTFUL_RATIO = 0.5;

/** In mean costs: the widest gap that the engine, and the anchored search, are likely to close. */
const MAX_ENGINE_GAP = 24;
const MAX_ANCHORED_GAP = 100;
/** A gap that the engine's first rounds will not bring within its reach either. */
const HOPELESS_GAP = 3 * MAX_ENGINE_GAP;
/** Graphs are close, as a revision is, if the gap is within reach, or within this many mean costs a node. */
const CLOSE_GAP_PER_NODE = 0.15;
/** Within this many, the path is seldom what is wrong, and column generation gets all the work. */
const REVISION_GAP_PER_NODE = 0.005;

/** Sweeps of annealing: for a good path to prune by, and for the best that it will find in a small graph. */
const SOME_SWEEPS = 1000;
const ENOUGH_SWEEPS = 30_000;
const MAX_SMALL_GRAPH_NODES = 32;
/** In a solve that nothing else would end. */
const MAX_UNLIMITED_SWEEPS = 200;

/** The whole policy of `auto`. It reads a fact only when it needs it, since some take a while to find. */
export function decide(facts: Facts, progress: Progress): Decision {
  return opening(facts, progress) ?? (progress.areBundlesMatched ? portfolio : withBundles)(facts, progress);
}

/** Whether the stages for large graphs run beside the engine. */
export function isLarge({ variables }: Facts): boolean {
  return variables > MAX_ENGINE_ALONE;
}

/** One strategy at a time, each of which settles most of the pairs that it gets. */
function opening(facts: Facts, progress: Progress): Decision | undefined {
  const { tasks, cost } = progress;
  const { first, second } = facts;
  const smaller = Math.min(first.nodes, second.nodes);
  const larger = Math.max(first.nodes, second.nodes);
  if (
    !tasks['depth-first'].isDone &&
    (larger <= MAX_DEPTH_FIRST_NODES_WITH_TIES || (larger <= MAX_DEPTH_FIRST_NODES && facts.hasGradedCosts))
  )
    return { shares: { 'depth-first': 1 }, isRequired: true };

  const mapSearch = tasks['map-search'];
  if (!mapSearch.isDone && !tasks.engine.isStarted && !tasks['initial-path'].isStarted) {
    const hasFewLabels = (): boolean => 2 * facts.nodeClasses <= first.nodes + second.nodes;
    const isDense = [first, second].some(({ nodes, edges }) => edges >= MIN_DENSE_EDGES_PER_NODE * nodes);
    const isSuited = smaller <= VERY_FEW_NODES || ((smaller <= FEW_NODES || isDense) && hasFewLabels());
    if (!mapSearch.isStarted) {
      if (isSuited || (facts.hasCutoff && hasFewLabels()))
        return { shares: { 'map-search': 1 }, isRequired: true };
    } else {
      const isBrief = (facts.hasCutoff || larger <= MAX_BRIEF_NODES) && hasFewLabels();
      const isLong = isSuited && (progress.distinctNodes ?? 0) <= FEW_DISTINCT_NODES;
      if (
        (isBrief && mapSearch.work < BRIEF_HEAD_START) ||
        (isLong && mapSearch.work < Math.min(MAX_HEAD_START, HEAD_START_PER_VARIABLE * facts.variables))
      )
        return { shares: { 'map-search': 1 } };
    }
  }

  if (!isLarge(facts) && !facts.hasHeavyBundles) return undefined;
  const initialPath = tasks['initial-path'];
  if (!initialPath.isDone && !initialPath.isStarted)
    return { shares: { 'initial-path': 1 }, isRequired: true };
  if (!tasks['star-bound'].isDone) return { shares: { 'star-bound': 1 }, isRequired: true };
  const total = facts.meanCost * (first.nodes + first.edges + second.nodes + second.edges);
  return !initialPath.isDone && cost > POOR_PATH_SHARE * total
    ? { shares: { 'initial-path': 1 } }
    : undefined;
}

/** No bound may rest on gains until the heavy bundles have been matched at their best. That may fail for memory. */
function withBundles(facts: Facts, progress: Progress): Decision {
  const { bundles, annealing } = progress.tasks;
  const canAnneal = !annealing.isDone && !hasUsedItsSweeps(facts, progress);
  return {
    shares: { bundles: bundles.isDone ? 0 : 1, annealing: !canAnneal ? 0 : bundles.isDone ? 1 : MINOR_SHARE },
    threads: 'annealing',
  };
}

function hasUsedItsSweeps({ canBeEnded }: Facts, { annealingSweeps }: Progress): boolean {
  return !canBeEnded && annealingSweeps > MAX_UNLIMITED_SWEEPS;
}

/** The strategies side by side. */
function portfolio(facts: Facts, progress: Progress): Decision {
  const { first, second, variables, meanCost } = facts;
  const { tasks, gap, gapRatio, engineHasBranched, annealingSweeps } = progress;
  const { engine, annealing, 'map-search': mapSearch, 'anchored-search': anchored } = tasks;

  const isLargePair = isLarge(facts);
  const isTooLargeForEngine = variables > MAX_ENGINE_VARIABLES;
  const isFlat = (gapRatio ?? 0) >= FLAT_RATIO;
  const isWithinReach = gap <= MAX_ENGINE_GAP * meanCost;
  const isHopeless = gap > HOPELESS_GAP * meanCost;
  const areClose = isWithinReach || gap <= CLOSE_GAP_PER_NODE * meanCost * first.nodes;
  const isRevision = gap <= REVISION_GAP_PER_NODE * meanCost * first.nodes;
  // These two price the edges in their own ways, and would match heavy bundles afresh.
  const canRepair = !tasks.repair.isDone && !facts.hasHeavyBundles;
  const canGenerateColumns =
    !facts.hasHeavyBundles &&
    (!tasks['column-generation'].isDone || gap < RESTART_GAP_SHARE * (progress.gapAtColumnGeneration ?? 0));
  const canAnneal = !annealing.isDone && !hasUsedItsSweeps(facts, progress);
  const hasAnnealed = (work: number): boolean => annealing.work > work || !canAnneal;
  // Repair and then column generation settle most revisions of a large graph, so the others wait for them.
  const isOnRevision =
    isLargePair && (isWithinReach || isRevision) && canGenerateColumns && !engine.isStarted;
  const isEngineOn = !isTooLargeForEngine && !engine.isDone && !isOnRevision;

  function anchoredShare(): number {
    const isDense = ({ nodes, edges }: GraphSize): boolean => 2 * edges >= MIN_ANCHORED_DENSITY * nodes ** 2;
    const isSuited = isTooLargeForEngine && isDense(first) && isDense(second);
    return !anchored.isDone && isSuited && gap < MAX_ANCHORED_GAP * meanCost ? MAJOR_SHARE : 0;
  }

  function pricedStarsShare(): number {
    if (tasks['priced-stars'].isDone || !isLargePair || isOnRevision) return 0;
    // With no labels it would only repeat the star bound.
    return facts.nodeClasses > 1 || facts.edgeClasses > 1 ? MAJOR_SHARE : 0;
  }

  function repairShare(): number {
    if (!canRepair || !isLargePair) return 0;
    if (!progress.repairHasStalled) return areClose ? 1 : hasAnnealed(LONG_WORK) ? 0.5 : 0;
    if (isOnRevision || !facts.canBeEnded) return 0;
    return isEngineOn ? MINOR_SHARE : areClose ? MAJOR_SHARE / 2 : 0.5;
  }

  function columnGenerationShare(): number {
    if (!canGenerateColumns || !isLargePair || engine.isStarted) return 0;
    if (areClose) return progress.repairHasStalled || !canRepair ? 1 : 0;
    return isTooLargeForEngine && hasAnnealed(VERY_LONG_WORK) ? 1 : 0;
  }

  function engineShare(): number {
    if (!isEngineOn) return 0;
    // Setting a large program up would take the time in which annealing improves the path the most.
    if (isLargePair && isHopeless && annealing.work < 2 * LONG_WORK && annealingShare() > 0) return 0;
    if (isFlat && !mapSearch.isDone) return MINOR_SHARE;
    // Until it branches, each round raises the bound.
    return engineHasBranched ? 1 : 2;
  }

  function mapSearchShare(): number {
    if (mapSearch.isDone) return 0;
    if (isTooLargeForEngine || engine.isDone) return 1;
    if (!engineHasBranched) return mapSearch.isStarted && isLargePair ? 1 : 0;
    if (gapRatio === undefined) return engine.work > SOME_WORK ? 1 : 0;
    if (isFlat) return 1;
    return gapRatio >= DOUBTFUL_RATIO ? 0.3 : engine.work > VERY_LONG_WORK ? MINOR_SHARE / 3 : 0;
  }

  function annealingShare(): number {
    if (!canAnneal || isOnRevision) return 0;
    if (!isEngineOn) {
      const isProofAhead = (areClose && canGenerateColumns) || (anchored.isStarted && !anchored.isDone);
      return isProofAhead || (mapSearch.isStarted && !mapSearch.isDone && isWithinReach) ? 1 : MAJOR_SHARE;
    }
    const isLong = engine.work > LONG_WORK;
    const hasSeenEnough =
      annealingSweeps > ENOUGH_SWEEPS && Math.min(first.nodes, second.nodes) <= MAX_SMALL_GRAPH_NODES;
    const isGapKnown =
      isLargePair || isLong || gapRatio !== undefined || (isHopeless && engine.work > SOME_WORK / 2);
    if (isGapKnown && !isWithinReach && !hasSeenEnough) return MAJOR_SHARE;
    if (isFlat) return annealingSweeps < SOME_SWEEPS ? 0.3 : MINOR_SHARE;
    return isLong ? MINOR_SHARE : 0;
  }

  function threads(): Decision['threads'] {
    if (isFlat || isTooLargeForEngine || engine.isDone) return 'map-search';
    return engineHasBranched && (gapRatio !== undefined || mapSearch.isDone) ? 'engine' : 'annealing';
  }

  // Of two tasks that are equally far behind, the earlier goes first.
  const shares = {
    'anchored-search': anchoredShare(),
    'priced-stars': pricedStarsShare(),
    repair: repairShare(),
    'column-generation': columnGenerationShare(),
    engine: engineShare(),
    'map-search': mapSearchShare(),
    annealing: annealingShare(),
  };
  return { shares, threads: threads() };
}
