import { InputError } from '../../graph/diagnostic';
import type { ComparisonRequest, GraphFile } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { graphTextIn } from '../../runtime/graph-files';
import type { GraphInput } from '../../runtime/tasks/inputs';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { parametersOf } from '../costs';
import type { Host } from '../host';

/** Reads all that a request names. */
export async function gatherInput(host: Host, request: ComparisonRequest): Promise<CompareInput> {
  const read = async ({ uri, title: name, graphId }: GraphFile): Promise<GraphInput> => {
    try {
      return {
        name,
        ...(uri === undefined ? { graphId } : await graphTextIn(host.files, { file: uri, graphId })),
      };
    } catch (error) {
      const fault = faultOf(error);
      // A fault with a line is in one of a TUDataset's tables.
      throw new InputError(fault.line ? fault : { ...fault, file: name });
    }
  };
  const [first, second, { settings, source }] = await Promise.all([
    read(request.first),
    read(request.second),
    host.setUp(request.folder, request.isPreview ? 'unit' : request.costs),
  ]);
  const {
    method = request.isPreview ? 'auto' : settings.method,
    constraints = [],
    ignoreDirection,
  } = request;
  const input = {
    first,
    second,
    costs: { source },
    settings: { method, timeLimit: settings.timeLimit, constraints, ignoreDirection },
    threads: settings.threads,
  };
  return withValues(input, request);
}

/** Slider values for parameters that the costs have lost are dropped. */
export function withValues(input: CompareInput, { values }: ComparisonRequest): CompareInput {
  const { source } = input.costs;
  const moved = parametersOf(source, values).filter(({ value, saved }) => value !== saved);
  return {
    ...input,
    costs: { source, values: Object.fromEntries(moved.map(({ name, value }) => [name, value])) },
  };
}

function same(p: unknown, q: unknown): boolean {
  return JSON.stringify(p) === JSON.stringify(q);
}

/** Whether a view would draw the same graphs. The cost files count, since they may ignore attributes. */
export function sameGraphs(p: CompareInput, q: CompareInput): boolean {
  const sides = (['first', 'second'] as const).every(
    side =>
      p[side].text === q[side].text && p[side].name === q[side].name && p[side].graphId === q[side].graphId,
  );
  return (
    sides && p.settings.ignoreDirection === q.settings.ignoreDirection && same(p.costs.source, q.costs.source)
  );
}

export function sameDistance(p: CompareInput, q: CompareInput): boolean {
  return sameGraphs(p, q) && same(p.costs.values, q.costs.values);
}

export function sameSolve(p: CompareInput, q: CompareInput): boolean {
  return (
    sameDistance(p, q) &&
    p.settings.method === q.settings.method &&
    same(p.settings.constraints, q.settings.constraints)
  );
}
