import { compileCosts, rangeOf } from '../costs/cost-model';
import { presetSource, type CostSource } from '../costs/cost-source';
import { textToSave } from '../costs/save-parameters';
import { COST_FILE_NAME } from '../graph/file-names';
import type { Roles } from '../graph/roles';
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
 * Writes to the cost file in force, or for a preset to the folder's `graph-costs.json`. If that has costs of its
 * own, the user picks another file. Returns the file written.
 */
export async function saveCosts(
  host: Host,
  source: CostSource,
  values: Record<string, number>,
  folder: string,
  roles?: Roles,
): Promise<string | null> {
  const uri = source.layers[0].file ?? host.files.resolve(folder, COST_FILE_NAME);
  const existing =
    source.layers[0].file || (await host.files.exists(uri)) ? await host.readText(uri) : undefined;
  const text = textToSave(source, { values, roles }, existing);
  return host.editor.saveCosts({ uri, text: text ?? textToSave(source, { values, roles })!, ask: !text });
}

/** Some of the readable graphs, spread evenly. */
export async function sampleOf(host: Host, members: Member[]): Promise<Pack> {
  const some = members.filter((_, at) => at % Math.ceil(members.length / MOST_SAMPLES) === 0);
  return (await loadDataSet(host.files, some, { source: presetSource('structure') }, host.solvers)).pack;
}

export async function sampleFolder(host: Host, folder: string): Promise<Pack> {
  return sampleOf(host, (await listMembers(host.files, folder)).members);
}
