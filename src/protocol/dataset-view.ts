import type { TableEntry, TableName } from '../costs/tables/table';
import type { Audit } from '../dataset/audit';
import type { Classification } from '../dataset/classification';
import type { MapPoint } from '../dataset/embedding';
import type { LabelledAttribute, LabelPrices } from '../dataset/labels';
import type { Neighbours } from '../dataset/nearest';
import type { Tuning, Values } from '../dataset/tuning';
import type { Fault } from '../graph/diagnostic';
import type { Fit } from '../graph/roles';
import type { ViewGraph, ViewParameter } from './diff-view';

export type DataSetTab = 'matrix' | 'map' | 'similar' | 'classify' | 'audit' | 'tune' | 'table';
export type DataSetJob = DataSetTab | 'learn';

/** What the user has set in the view. A change of any of it outdates the results. */
export interface DataSetControls {
  parameters: ViewParameter[];
  hasUnsavedTables: boolean;
  /** How many vote. */
  neighbours: number;
}

/** Results name graphs by their index in `members`. */
export interface DataSetSummary extends DataSetControls {
  title: string;
  /** The data set's own graphs come first, in its order, then those of the test collection. */
  members: { name: string; label?: string; canRelabel?: boolean }[];
  ownCount: number;
  testTitle?: string;
  /** The graph whose neighbours are sought. */
  query?: number;
  /** Files that are left out. */
  faults: Fault[];
  warnings: Fault[];
  costs: string;
  presets: string[];
  suggestedPresets: string[];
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
  | { type: 'controls'; controls: DataSetControls }
  /** No result holds any more. */
  | { type: 'failed'; fault: Fault }
  | { type: 'status'; job: DataSetJob; status: JobStatus }
  /** Base64 of 32-bit floats, three a cell: row, column, and distance, negated if it is not proven. */
  | { type: 'cells'; cells: string }
  | { type: 'similar'; neighbours: Neighbours; within?: number }
  | { type: 'classified'; classification: Classification }
  /** `null` for a graph too large for a small picture. */
  | { type: 'sketches'; graphs: [index: number, graph: ViewGraph | null][] }
  | { type: 'tuned' | 'learnt'; tuning: Tuning }
  /** `prices` is absent if no attribute has labels. */
  | { type: 'table'; attributes: LabelledAttribute[]; prices?: LabelPrices }
  /** Sent after each check, with all that is known by then. */
  | { type: 'audited'; audit: Audit }
  | { type: 'map'; points: MapPoint[] };

export type MessageFromDataSetView =
  | { type: 'ready' }
  | { type: 'run'; job: DataSetJob; parameters?: string[] }
  | { type: 'cancel'; job: DataSetJob }
  | { type: 'showTab'; tab: DataSetTab }
  | { type: 'openPair'; first: number; second: number }
  /** Compares a graph with its nearest neighbour. */
  | { type: 'openNearest'; index: number }
  | { type: 'setNeighbours'; count: number }
  | { type: 'showTable'; table: TableName }
  | { type: 'setTableEntry'; table: TableName; entry: TableEntry }
  /** Gives a graph another class, in the data set's files. */
  | { type: 'relabel'; index: number; label: string }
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
