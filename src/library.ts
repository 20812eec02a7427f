import { availableParallelism } from 'node:os';
import { DEFAULT_TIME_LIMIT, type Comparison, type ComparisonSettings } from './comparison/comparison';
import { decode } from './formats/decode';
import { readGraph as readText, requireNoError, SplitCache } from './formats/read-graph';
import type { Graph } from './graph/graph';
import { checkOptions, graphArgument, wrongArgument, type NodeLinkGraph } from './runtime/arguments';
import { diskFiles } from './runtime/files';
import { findCosts, type CostObject } from './runtime/find-costs';
import { DiskReader, folderOnDisk, type GraphText } from './runtime/graph-files';
import { unpacked } from './runtime/gzip';
import { SolverPool } from './runtime/solver-pool';
import type { GraphInput } from './runtime/tasks/inputs';
import type { PairInput } from './runtime/tasks/pair-tasks';
import { PROGRAMS, type ProgramName } from './solver/solver';
import { withEvents, type Told } from './story/with-events';

export type { StoryEvent } from './story/event';
export type { Told } from './story/with-events';
export type { Basis, Comparison, ComparisonSettings, Constraint } from './comparison/comparison';
export type { AttributeChange, Breakdown, EdgeReference, Operation, TermCost } from './diff/edit-path';
export { InputError, type Fault } from './graph/diagnostic';
export type { Attributes, Graph, GraphEdge, GraphNode } from './graph/graph';
export type { Value } from './graph/value';
export type { Choice, Choices, Conflict, ConflictPlace } from './merge/result';
export type {
  AuditResult,
  DataSetOptions,
  DistanceMatrix,
  GraphSet,
  NearestOptions,
  NearestResult,
} from './runtime/dataset/library';
export { audit, distanceMatrix, nearest } from './runtime/dataset/library';
export type { NearGraph } from './runtime/dataset/reports';
export type { NodeLinkGraph } from './runtime/arguments';
export { describeConflict } from './merge/result';
export { mergeGraphs, type MergeFile, type MergeOptions, type MergeResult } from './runtime/merging';
export {
  METHODS,
  STRATEGIES,
  type Method,
  type ProgramName,
  type Statistics,
  type StrategyName,
} from './solver/solver';

export interface ReadOptions {
  /** Names the input in errors. */
  name?: string;
  /** The id of one top-level graph to read alone. */
  graphId?: string;
}

export interface CompareOptions extends ComparisonSettings {
  /** A preset, a cost file, or its content. Without it: the nearest `graph-costs.json` above the first file, else `default`. */
  costs?: string | CostObject;
  /** Values for the parameters of the costs. */
  parameters?: Record<string, number>;
  threads?: number;
  /** Ends the solve early, with the best path so far. */
  signal?: AbortSignal;
  onProgress?(progress: { distance: number; lowerBound: number; elapsedMs: number }): void;
}

/** A graph from `readGraph`, a node-link object, or a path. */
export type GraphArgument = Graph | NodeLinkGraph | string;

const pool = new SolverPool(availableParallelism());
// A program may read `FILE#1`, `FILE#2` and so on in a loop.
const disk = new DiskReader();
const splits = new SplitCache();

/** Reads a graph in any of the formats, as text or as bytes that may be gzipped. Throws an `InputError` that has the line and the cause. */
export function readGraph(content: string | Uint8Array, options: ReadOptions = {}): Graph {
  if (typeof content !== 'string' && !ArrayBuffer.isView(content))
    throw wrongArgument('The content', 'text or bytes', content);
  checkOptions(options);
  const { name = 'graph', graphId } = options;
  const decoded = typeof content === 'string' ? { text: content } : decode(unpacked(content, name));
  return graphOf({ ...decoded, graphId }, name);
}

/** `FILE#ID` names one graph of a file that holds many. */
export async function readGraphFile(file: string, options: ReadOptions = {}): Promise<Graph> {
  if (typeof file !== 'string') throw wrongArgument('The file', 'a path', file);
  checkOptions(options);
  const { name = file, graphId } = options;
  return graphOf(disk.textAt(file, graphId), name);
}

function graphOf({ text, ...options }: GraphText, name: string): Graph {
  const { graph, diagnostics } = readText(text, options, splits);
  requireNoError(diagnostics, name);
  return graph;
}

/** Compares two graphs, or the files at two paths, on a worker thread. */
export async function compare(
  first: GraphArgument,
  second: GraphArgument,
  options: CompareOptions = {},
): Promise<Comparison & Told> {
  const pair = await pairOf(first, second, options);
  const { threads = availableParallelism(), signal, onProgress } = options;
  return withEvents(
    await pool.compare(
      { ...pair, threads, wantsProgress: !!onProgress },
      { signal, onProgress: progress => progress.kind === 'bounds' && onProgress?.(progress) },
    ),
  );
}

/** The text of an LP file whose optimum is the distance. */
export async function exportProgram(
  first: GraphArgument,
  second: GraphArgument,
  program: ProgramName,
  options: CompareOptions = {},
): Promise<string> {
  if (!PROGRAMS.includes(program))
    throw wrongArgument('The program', `one of ${PROGRAMS.join(', ')}`, program);
  return pool.run('exportProgram', { ...(await pairOf(first, second, options)), program });
}

async function pairOf(
  first: GraphArgument,
  second: GraphArgument,
  options: CompareOptions,
): Promise<PairInput> {
  checkOptions(options);
  const {
    method,
    timeLimit = DEFAULT_TIME_LIMIT,
    memoryLimit,
    without,
    constraints,
    ignoreDirection,
    start,
  } = options;
  const inputOf = (graph: GraphArgument, name: string): GraphInput =>
    typeof graph === 'string'
      ? { name: graph, path: graph }
      : { name: 'graph', ...graphArgument(graph, name) };
  const source = await findCosts(
    diskFiles,
    typeof first === 'string'
      ? { chosen: options.costs, folder: folderOnDisk(first) }
      : { chosen: options.costs ?? 'default', folder: '.' },
  );
  return {
    first: inputOf(first, 'The first graph'),
    second: inputOf(second, 'The second graph'),
    costs: { source, values: options.parameters },
    settings: { method, timeLimit, memoryLimit, without, constraints, ignoreDirection, start },
  };
}
