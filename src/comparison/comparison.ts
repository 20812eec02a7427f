import type { EditPath } from '../diff/edit-path';
import type { Fit } from '../graph/roles';
import type { Ending, Method, Statistics, StrategyName } from '../solver/solver';
import type { PageChange } from './pages';

/** What a distance rests on, beside the graphs and the costs. Each field is present only where it applies. */
export interface Basis {
  /** Only likely pairs of nodes were allowed, so a pin may give a lower distance. */
  restricted?: true;
  /** The pins and forbidden matches that were in force. */
  constraints?: Constraint[];
  /** The values that were set for parameters of the costs. */
  parameters?: Record<string, number>;
  /** The attributes that were left out at the user's word. */
  ignored?: string[];
  /** How many elements of the first and of the second graph the cost file's `exclude` left out. */
  excluded?: { nodes: number; edges: number }[];
  /** The cost file's patterns and tests that found nothing in either graph. Each has a note too. */
  unmatched?: string[];
  ignoresDirection?: true;
}

/** The result of comparing two graphs: what `--json` prints, the library returns and the view shows. */
export interface Comparison extends EditPath, Basis {
  lowerBound: number;
  /** True only when the lower bound proves the distance. */
  optimal: boolean;
  /** From the end of reading to the finished path. */
  elapsedMs: number;
  /** The cost model's name: a preset or a file. */
  costs: string;
  /** What `fitted` costs found. */
  fit?: Fit;
  method: Method;
  /** `running` on a result reported while the solve goes on. */
  ending: Ending | 'running';
  /** Which strategies found the path and the bound, and the work of each. Absent while the solve goes on. */
  statistics?: Statistics;
  /** What the user should know about this pair, such as one file being directed and the other not. */
  notes: string[];
  /** Present where a file has several pages, or several diagrams among its text. */
  pages?: PageChange[];
}

/** Two nodes, by id, that must or must not be matched. */
export interface Constraint {
  kind: 'pin' | 'forbid';
  from: string;
  to: string;
}

/** How to compare, as plain data. */
export interface ComparisonSettings {
  method?: Method;
  /** Seconds; no limit when absent. */
  timeLimit?: number;
  /** Seconds without a better path after which an unproven search ends. */
  patience?: number;
  /** Megabytes that a search may hold. */
  memoryLimit?: number;
  /** Strategies that `auto` is not to use, to see what they contribute. */
  without?: StrategyName[];
  constraints?: Constraint[];
  /** Read every edge as undirected. */
  ignoreDirection?: boolean;
  /** Matched node ids to start from, such as the last result's. Ids that are gone are skipped. */
  start?: [from: string, to: string][];
}

/** Seconds that a comparison takes at most, unless told otherwise. */
export const DEFAULT_TIME_LIMIT = 60;

/** In `git diff` or a review, one hard pair must not hold up the rest. It ends after so long with no better path. */
export const PATIENCE_SECONDS = 3;
