import { PairComparer, prepareAsCompared } from '../../comparison/compare';
import type { ComparisonSettings } from '../../comparison/comparison';
import { directionsDiffer } from '../../comparison/direction';
import { sweepParameter, type Sweep } from '../../comparison/sweep';
import { compileCosts, rangeOf, type CostModel } from '../../costs/cost-model';
import { needsFit } from '../../costs/fitted/resolve';
import { fittingPresets } from '../../costs/fitting-presets';
import type { Format, Reading } from '../../formats/read-graph';
import { InputError } from '../../graph/diagnostic';
import type { Graph } from '../../graph/graph';
import type { GraphSpans } from '../../language/marks';
import { loadSolver } from '../../solver/methods';
import { lpFile } from '../../solver/programs/lp-file';
import { programBuilder } from '../../solver/programs/programs';
import { isProgram, type ProgramName } from '../../solver/solver';
import { extraThreadsOf } from '../extra-threads';
import { printed, type Printed, type Printing } from '../printing';
import type { TaskContext } from '../task-messages';
import { costsFor, modelOf, validReadingsOf, type CostInput, type GraphInput } from './inputs';
import { Reporter, type SolveProgress } from './reporter';
import { spansOf, viewGraphOf } from './view-graph';

export interface PairInput {
  first: GraphInput;
  second: GraphInput;
  costs: CostInput;
  settings: ComparisonSettings;
  /** A constraint on a node that is not there is a fault, and not just left over from before an edit. */
  refusesUnknownIds?: boolean;
}

export interface CompareInput extends PairInput {
  threads: number;
  /** Report the graphs themselves, for a view. */
  wantsGraphs?: boolean;
  /** Report paths and bounds on the way. */
  wantsProgress?: boolean;
  /** What an earlier try took of the time limit. */
  spentMs?: number;
  /** For a caller that only prints the result. */
  printing?: Printing;
  /** For a caller that needs only the distance and its bound. The result then has no operations. */
  omitsPath?: boolean;
}

export interface PairGraphs {
  /** Each `ViewGraph` as JSON. The server only passes them on, and text crosses threads at once where objects do not. */
  viewTexts: string[];
  /** Whether each file's top-level graphs are pages. */
  hasPages: boolean[];
  spans: [GraphSpans, GraphSpans];
  formats: (Format | undefined)[];
  suggestedPresets: string[];
  directionsDiffer: boolean;
}

/** `started`: the graphs are read, and the time limit runs. */
export type CompareProgress = SolveProgress | { kind: 'graphs'; graphs: PairGraphs } | { kind: 'started' };

function graphsOf(
  { first, second, settings, refusesUnknownIds }: PairInput,
  readings = validReadingsOf([first, second]),
): [Graph, Graph] {
  const graphs = readings.map(({ graph }) => graph) as [Graph, Graph];
  for (const { kind, from, to } of (refusesUnknownIds && settings.constraints) || []) {
    const side = [from, to].findIndex((id, at) => !graphs[at].nodes.some(node => node.id === id));
    const cause = `Cannot ${kind} "${from}" and "${to}": no node has the id "${side ? to : from}".`;
    if (side >= 0) throw new InputError({ file: (side ? second : first).name, cause });
  }
  return graphs;
}

export async function compare(input: CompareInput, context: TaskContext<CompareProgress>): Promise<Printed> {
  const { method = 'auto', timeLimit = Infinity } = input.settings;
  // A fault in the costs shows before large graphs are read.
  const unfitted = modelOf(input.costs);
  const solver = await loadSolver(method);
  const readings = validReadingsOf([input.first, input.second]);
  const graphs = graphsOf(input, readings);
  context.report({ kind: 'started' });
  const startedAt = performance.now();
  const model = needsFit(input.costs.source) ? modelOf(costsFor(input.costs, graphs)) : unfitted;
  if (input.wantsGraphs) context.report({ kind: 'graphs', graphs: describeGraphs(input, readings, model) });

  const isUnstoppable = isProgram(method);
  const spentMs = performance.now() - startedAt + (input.spentMs ?? 0);
  const pair = new PairComparer(...graphs, model, input.settings, spentMs);
  const reporter =
    input.wantsProgress || isUnstoppable ? new Reporter(pair, context.report, isUnstoppable) : undefined;
  const solution = pair.solve(solver, {
    extraThreads: extraThreadsOf(input.threads),
    onProgress: reporter && (incumbent => reporter.note(incumbent)),
    wasCancelled: context.isCancelled,
    isCancelled() {
      reporter?.poll();
      return context.isCancelled();
    },
  });
  // The pool cancels a program that has passed its limit.
  const isLate = isUnstoppable && solution.ending === 'cancelled' && pair.elapsedMs() > 1000 * timeLimit;
  const ending = isLate ? 'time-limit' : solution.ending;
  if (input.omitsPath) return pair.withoutPath(solution, ending);
  const result = pair.describe(solution, ending);
  return input.printing
    ? { ...result, operations: [], hierarchy: undefined, printed: printed(result, input.printing) }
    : result;
}

function describeGraphs(input: PairInput, readings: Reading[], model: CostModel): PairGraphs {
  const graphs = graphsOf(input, readings);
  const prepared = prepareAsCompared(...graphs, model, input.settings);
  const viewTexts = prepared.map(({ graph, profile }, at) => {
    const side = at ? input.second : input.first;
    return JSON.stringify(viewGraphOf(graph, readings[at], side, profile));
  });
  return {
    viewTexts,
    hasPages: readings.map(({ graphNames }) => !!graphNames),
    spans: [spansOf(prepared[0].graph), spansOf(prepared[1].graph)],
    formats: readings.map(({ format }) => format),
    suggestedPresets: fittingPresets(graphs),
    directionsDiffer: directionsDiffer(...graphs),
  };
}

export function exportProgram(input: PairInput & { program: ProgramName }): string {
  const graphs = graphsOf(input);
  const { problem } = new PairComparer(...graphs, modelOf(costsFor(input.costs, graphs)), input.settings);
  return lpFile(programBuilder(input.program, problem)());
}

export function sweep(input: PairInput & { parameter: string }, context: TaskContext<Sweep>): Sweep {
  const { parameter, settings } = input;
  const graphs = graphsOf(input);
  const costs = costsFor(input.costs, graphs);
  return sweepParameter(...graphs, {
    parameter,
    settings,
    range: rangeOf(modelOf(costs).parameters.get(parameter)!),
    modelAt: value => compileCosts(costs.source, { ...costs.values, [parameter]: value }),
    isCancelled: context.isCancelled,
    onProgress: context.report,
  });
}
