import type { Classification } from '../dataset/classification';
import type { Neighbours } from '../dataset/nearest';
import type { Tuning, Values } from '../dataset/tuning';
import type { Fault } from '../graph/diagnostic';
import type { Fit } from '../graph/roles';
import type { ViewGraph, ViewParameter } from './diff-view';

export type DataSetJob = 'matrix' | 'similar' | 'classify' | 'tune';

/** Results name graphs by their index in `members`. */
export interface DataSetSummary {
  title: string;
  /** The data set's own graphs come first, ordered by class, then those of the test collection. */
  members: { name: string; label?: string }[];
  ownCount: number;
  testTitle?: string;
  /** The graph whose neighbours are sought. */
  query?: number;
  /** Files that are left out. */
  faults: Fault[];
  costs: string;
  presets: string[];
  suggestedPresets: string[];
  parameters: ViewParameter[];
  /** What `fitted` costs found. */
  fit?: Fit;
}

export type JobStatus =
  | { state: 'running'; done: number; total: number; msLeft?: number }
  | { state: 'done' | 'cancelled' }
  | { state: 'failed'; fault: Fault };

export type MessageToDataSetView =
  | { type: 'identity'; identity: unknown }
  /** Outdates all results before it. */
  | { type: 'summary'; summary: DataSetSummary }
  /** A slider has moved, which outdates the results too. */
  | { type: 'parameters'; parameters: ViewParameter[] }
  | { type: 'failed'; fault: Fault }
  | { type: 'status'; job: DataSetJob; status: JobStatus }
  /** Base64 of 32-bit floats, three a cell: row, column, and distance, negated if it is not proven. */
  | { type: 'cells'; cells: string }
  | { type: 'similar'; neighbours: Neighbours; within?: number }
  | { type: 'classified'; classification: Classification }
  /** `null` for a graph too large for a small picture. */
  | { type: 'sketches'; graphs: [index: number, graph: ViewGraph | null][] }
  | { type: 'tuned'; tuning: Tuning };

export type MessageFromDataSetView =
  | { type: 'ready' }
  | { type: 'run'; job: DataSetJob; parameters?: string[] }
  | { type: 'cancel'; job: DataSetJob }
  | { type: 'showTab'; tab: DataSetJob }
  | { type: 'openPair'; first: number; second: number }
  | { type: 'setPreset'; preset: string }
  | { type: 'chooseCostFile' }
  | { type: 'chooseTestSet' }
  | { type: 'clearTestSet' }
  | { type: 'setWithin'; within?: number }
  | { type: 'sketch'; indices: number[] }
  /** Moves these sliders. */
  | { type: 'setValues'; values: Values }
  | { type: 'resetParameters' }
  /** Saves the sliders' values, with these in their place. */
  | { type: 'saveCosts'; values?: Values };
