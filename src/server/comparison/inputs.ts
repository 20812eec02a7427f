import { needsFit } from '../../costs/fitted/resolve';
import { InputError } from '../../graph/diagnostic';
import type { ComparisonRequest, GraphFile } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { graphTextIn } from '../../runtime/graph-files';
import type { GraphInput } from '../../runtime/tasks/inputs';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { parametersOf } from '../costs';
import type { Host } from '../host';
import type { Result } from './result';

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
    costs: { source, roles: request.roles, held: request.fit, refits: request.refits },
    settings: { method, timeLimit: settings.timeLimit, constraints, ignoreDirection },
    threads: settings.threads,
  };
  return withValues(input, request);
}

/** Slider values for parameters that the costs have lost are dropped. */
export function withValues(input: CompareInput, { values }: ComparisonRequest): CompareInput {
  const { source } = input.costs;
  // What a fit makes of a parameter is not known yet, so any value given may be a moved one.
  const moved = parametersOf(source, values).filter(
    ({ name, value, saved }) => value !== saved || (needsFit(source) && Object.hasOwn(values ?? {}, name)),
  );
  return {
    ...input,
    costs: { ...input.costs, values: Object.fromEntries(moved.map(({ name, value }) => [name, value])) },
  };
}

function same(p: unknown, q: unknown): boolean {
  return JSON.stringify(p) === JSON.stringify(q);
}

function sameFitting(p: CompareInput, q: CompareInput): boolean {
  return same(p.costs.source, q.costs.source) && p.costs.refits === q.costs.refits;
}

/** With the last result's fit, so that the roles hold still while the user types. */
export function withHeldFit(input: CompareInput, last: Result | undefined): CompareInput {
  if (!last?.comparison.fit || !sameFitting(last.input, input)) return input;
  const [before, after] = [last.input, input].map(({ first, second }) =>
    [first.graphId, second.graphId].sort(),
  );
  // A fit to files that had hardly been begun says too little to be kept.
  const nodeCount = last.graphs.views[0].nodes.length + last.graphs.views[1].nodes.length;
  return nodeCount < 3 || !same(before, after)
    ? input
    : { ...input, costs: { ...input.costs, held: last.comparison.fit } };
}

/** Whether a view would draw the same graphs. The cost files count, since they may ignore attributes, and so do roles. */
export function sameGraphs(p: CompareInput, q: CompareInput): boolean {
  const sides = (['first', 'second'] as const).every(
    side =>
      p[side].text === q[side].text && p[side].name === q[side].name && p[side].graphId === q[side].graphId,
  );
  return (
    sides &&
    p.settings.ignoreDirection === q.settings.ignoreDirection &&
    sameFitting(p, q) &&
    same(p.costs.roles, q.costs.roles)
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
