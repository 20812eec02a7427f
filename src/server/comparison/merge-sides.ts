// A comparison whose two graphs are the sides of a merge.
import type { Constraint } from '../../comparison/comparison';
import type { ComparisonRequest } from '../../protocol/server';
import type { MergeInput } from '../../runtime/merge.worker';
import { mergers } from '../../runtime/merging';
import { containerAt } from '../containers';
import { fileName, type Host } from '../host';

export async function mergeInputOf(host: Host, request: ComparisonRequest): Promise<MergeInput> {
  const { merge, folder, costs, values } = request;
  const { base, ours, theirs, file } = merge!;
  const read = async (version: string, uri?: string): Promise<MergeInput['files']['base']> => ({
    name: `${fileName(file)} (${version})`,
    content: uri === undefined ? '' : ((await containerAt(host, uri)) ?? (await host.readText(uri))),
  });
  const { source, settings } = await host.setUp(folder, costs);
  return {
    files: {
      base: await read('base', base),
      ours: await read('ours', ours),
      theirs: await read('theirs', theirs),
    },
    costs: { source, values, roles: request.roles },
    timeLimit: settings.timeLimit,
  };
}

/**
 * The user's constraints, and those that keep the picture true to the merge. Two branches that each add a node often
 * give it the same free id, and a comparison alone would draw the two as one node that differs.
 */
export async function withMergeConstraints(
  host: Host,
  request: ComparisonRequest,
  own: Constraint[],
): Promise<Constraint[]> {
  if (!request.merge) return own;
  // The list of conflicts reports a merge that fails.
  const pairs = await mergeInputOf(host, request)
    .then(input => mergers.run('pairsKeptApart', input))
    .catch(() => []);
  const isSwapped = request.first.uri !== request.merge.ours;
  const forbidden = pairs.map(({ ours, theirs }): Constraint => {
    const [from, to] = isSwapped ? [theirs, ours] : [ours, theirs];
    return { kind: 'forbid', from, to };
  });
  return [
    ...own,
    ...forbidden.filter(pair => !own.some(({ from, to }) => from === pair.from && to === pair.to)),
  ];
}
