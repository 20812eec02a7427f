import { needsFit } from '../../costs/fitted/resolve';
import { InputError } from '../../graph/diagnostic';
import type { ComparisonRequest, GraphFile } from '../../protocol/server';
import { faultOf } from '../../runtime/faults';
import { graphTextIn } from '../../runtime/graph-files';
import type { GraphInput } from '../../runtime/tasks/inputs';
import type { CompareInput } from '../../runtime/tasks/pair-tasks';
import { parametersOf } from '../costs';
import type { Host } from '../host';

/** A graph of a TUDataset lies in the folder that its URI names. */
export async function costFolderOf(
  { files }: Host,
  { first: { uri, graphId }, folder }: ComparisonRequest,
): Promise<string> {
  const mayBeFolder = uri && graphId !== undefined && files.resolve(uri, '..') === folder;
  return mayBeFolder && (await files.list(uri)) ? uri : folder;
}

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
    costFolderOf(host, request).then(folder =>
      host.setUp(folder, request.isPreview ? 'unit' : request.costs),
    ),
  ]);
  const {
    method = request.isPreview ? 'auto' : settings.method,
    constraints = [],
    ignoreDirection,
  } = request;
  const input = {
    first,
    second,
    costs: {
      source: request.tables ? { ...source, tables: request.tables } : source,
      roles: request.roles,
      held: request.fit,
      refits: request.refits,
    },
    settings: { method, timeLimit: settings.timeLimit, constraints, ignoreDirection },
    threads: settings.threads,
  };
  return withValues(input, request);
}

/** Slider values for parameters that the costs have lost are dropped. */
export function withValues(input: CompareInput, { values }: ComparisonRequest): CompareInput {
  const { source } = input.costs;
  // Before the fit, a parameter's saved value is not known, so any value that was given may differ from it.
  const moved = parametersOf(source, values).filter(
    ({ name, value, saved }) => value !== saved || (needsFit(source) && Object.hasOwn(values ?? {}, name)),
  );
  return {
    ...input,
    costs: { ...input.costs, values: Object.fromEntries(moved.map(({ name, value }) => [name, value])) },
  };
}
