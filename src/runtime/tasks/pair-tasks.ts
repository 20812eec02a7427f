import { PairComparer, prepareAsCompared } from '../../comparison/compare';
import type { Comparison, ComparisonSettings } from '../../comparison/comparison';
import { directionsDiffer } from '../../comparison/direction';
import { sweepParameter, type Sweep } from '../../comparison/sweep';
import { compileCosts, rangeOf } from '../../costs/cost-model';
import { fittingPresets } from '../../costs/fitting-presets';
import type { Format } from '../../formats/read-graph';
import type { Graph } from '../../graph/graph';
import type { GraphSpans } from '../../language/marks';
import type { ViewGraph } from '../../protocol/diff-view';
import { loadSolver } from '../../solver/methods';
import { lpFile } from '../../solver/programs/lp-file';
import { programBuilder } from '../../solver/programs/programs';
import { isProgram, type ProgramName } from '../../solver/solver';
import { crewOf } from '../crew';
import type { TaskContext } from '../task-messages';
import { modelOf, soundReadingOf, type CostInput, type GraphInput } from './inputs';
import { Reporter, type SolveProgress } from './reporter';
import { spansOf, viewGraphOf } from './view-graph';

export interface PairInput {
  first: GraphInput;
  second: GraphInput;
  costs: CostInput;
  settings: ComparisonSettings;
}

export interface CompareInput extends PairInput {
  threads: number;
  /** Report the graphs themselves, for a view. */
  wantsGraphs?: boolean;
  /** Report paths and bounds on the way. */
  wantsProgress?: boolean;
}

export interface PairGraphs {
  views: [ViewGraph, ViewGraph];
  spans: [GraphSpans, GraphSpans];
  formats: (Format | undefined)[];
  suggestedPresets: string[];
  directionsDiffer: boolean;
}

export type CompareProgress = SolveProgress | { kind: 'graphs'; graphs: PairGraphs } | { kind: 'started' };

function graphsOf({ first, second }: PairInput): [Graph, Graph] {
  return [soundReadingOf(first).graph, soundReadingOf(second).graph];
}

export async function compare(
  input: CompareInput,
  context: TaskContext<CompareProgress>,
): Promise<Comparison> {
  const { method = 'auto' } = input.settings;
  const model = modelOf(input.costs);
  const graphs = graphsOf(input);
  if (input.wantsGraphs) context.report({ kind: 'graphs', graphs: describeGraphs(input, graphs) });
  const solver = await loadSolver(method);
  const isUnstoppable = isProgram(method);
  if (isUnstoppable) context.report({ kind: 'started' });

  const pair = new PairComparer(...graphs, model, input.settings);
  const reporter =
    input.wantsProgress || isUnstoppable ? new Reporter(pair, context.report, isUnstoppable) : undefined;
  const solution = pair.solve(solver, {
    crew: crewOf(input.threads),
    onProgress: reporter && (incumbent => reporter.note(incumbent)),
    isCancelled() {
      reporter?.poll();
      return context.isCancelled();
    },
  });
  return pair.describe(solution, solution.ending);
}

function describeGraphs(input: PairInput, graphs: [Graph, Graph]): PairGraphs {
  const [first, second] = [input.first, input.second].map((side, at) => {
    return viewGraphOf(
      prepareAsCompared(graphs[at], modelOf(input.costs), input.settings).graph,
      soundReadingOf(side),
      side,
    );
  });
  return {
    views: [first, second],
    spans: [spansOf(graphs[0]), spansOf(graphs[1])],
    formats: [input.first, input.second].map(side => soundReadingOf(side).format),
    suggestedPresets: fittingPresets(graphs),
    directionsDiffer: directionsDiffer(...graphs),
  };
}

export function exportProgram(input: PairInput & { program: ProgramName }): string {
  const { problem } = new PairComparer(...graphsOf(input), modelOf(input.costs), input.settings);
  return lpFile(programBuilder(input.program, problem)());
}

export function sweep(input: PairInput & { parameter: string }, context: TaskContext<Sweep>): Sweep {
  const { costs, parameter, settings } = input;
  return sweepParameter(...graphsOf(input), {
    parameter,
    settings,
    range: rangeOf(modelOf(costs).parameters.get(parameter)!),
    modelAt: value => compileCosts(costs.source, { ...costs.values, [parameter]: value }),
    isCancelled: context.isCancelled,
    onProgress: context.report,
  });
}
