import { parseCostFile } from '../costs/cost-file';
import { compileCosts, rangeOf } from '../costs/cost-model';
import { presetSource, type CostSource } from '../costs/cost-source';
import { newCostFile, withParameters } from '../costs/save-parameters';
import { COST_FILE_NAME } from '../graph/file-names';
import type { ViewParameter } from '../protocol/diff-view';
import { loadDataSet } from '../runtime/dataset/load';
import { listMembers, type Member } from '../runtime/dataset/members';
import type { Pack } from '../runtime/tasks/dataset-tasks';
import type { Host } from './host';

const MOST_SAMPLES = 60;

export function parametersOf(source: CostSource, values: Record<string, number> = {}): ViewParameter[] {
  return [...compileCosts(source).parameters].map(([name, parameter]) => {
    const [min, max] = rangeOf(parameter);
    return {
      name,
      value: Object.hasOwn(values, name) ? values[name] : parameter.value,
      saved: parameter.value,
      min,
      max,
    };
  });
}

export function costFilesOf(source: CostSource | undefined): string[] {
  return source?.layers.flatMap(({ file }) => file ?? []) ?? [];
}

export function isCostFile(uri: string): boolean {
  return uri.endsWith(COST_FILE_NAME);
}

/**
 * Writes parameter values to the cost file in force, or for a preset to the folder's `graph-costs.json`.
 * If that has costs of its own, the user picks another file. Returns the file written.
 */
export async function saveCosts(
  host: Host,
  source: CostSource,
  values: Record<string, number>,
  folder: string,
): Promise<string | null> {
  const [{ file }] = source.layers;
  if (file)
    return host.editor.saveCosts({
      uri: file,
      text: withParameters(await host.readText(file), values),
      ask: false,
    });
  const all = Object.fromEntries(parametersOf(source, values).map(({ name, value }) => [name, value]));
  const uri = host.files.resolve(folder, COST_FILE_NAME);
  const fresh = { uri, text: newCostFile(source.name, all), ask: false };
  if (!(await host.files.exists(uri))) return host.editor.saveCosts(fresh);
  const text = await host.readText(uri);
  const { costs, ignore, faults } = parseCostFile(text);
  const hasMore = costs.size || ignore.length || faults.length;
  return host.editor.saveCosts(
    hasMore ? { ...fresh, ask: true } : { ...fresh, text: withParameters(text, all, source.name) },
  );
}

/** Some of the readable graphs, spread evenly. */
export async function sampleOf(host: Host, members: Member[]): Promise<Pack> {
  const some = members.filter((_, at) => at % Math.ceil(members.length / MOST_SAMPLES) === 0);
  return (await loadDataSet(host.files, some, { source: presetSource('structure') }, host.solvers)).pack;
}

export async function sampleFolder(host: Host, folder: string): Promise<Pack> {
  return sampleOf(host, (await listMembers(host.files, folder)).members);
}
