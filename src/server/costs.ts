import { compileCosts, rangeOf } from '../costs/cost-model';
import { presetSource, type CostSource } from '../costs/cost-source';
import { textToSave } from '../costs/save-parameters';
import { evenSample } from '../dataset/tuning';
import { describeFault, InputError, type Fault } from '../graph/diagnostic';
import { COST_FILE_NAME } from '../graph/file-names';
import type { Roles } from '../graph/roles';
import type { ViewParameter } from '../protocol/diff-view';
import { loadDataSet } from '../runtime/dataset/load';
import { listMembers, type Member } from '../runtime/dataset/members';
import type { Pack } from '../runtime/tasks/dataset-tasks';
import { fileName, forPeople, type Host } from './host';

const MAX_SAMPLES = 60;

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

/** Costs that fail are not saved: they would break every comparison in the folder. */
export function refusalToSave(fault: Fault): InputError {
  return new InputError({
    cause: `Nothing is saved while there is an error. ${describeFault(forPeople(fault))}`,
  });
}

/**
 * Writes to the cost file in force, or for a preset to the folder's `graph-costs.json`. If that holds an earlier
 * choice, the user picks another file. Returns the file written.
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
  // Saving would also put on disk what is being typed there, which nothing has checked yet.
  if (source.layers[0].file && existing !== source.layers[0].text)
    throw new InputError({
      cause: `${fileName(uri)} has changed since it was read. Save once the view has followed it.`,
    });
  const text = textToSave(source, { values, roles }, existing);
  return host.editor.saveCosts({ uri, text: text ?? textToSave(source, { values, roles })!, ask: !text });
}

/** Some of the readable graphs, spread evenly. */
export async function sampleOf(host: Host, members: Member[], max = MAX_SAMPLES): Promise<Pack> {
  const some = evenSample(members, max);
  return (await loadDataSet(host.files, some, { source: presetSource('structure') }, host.solvers)).pack;
}

export async function sampleFolder(host: Host, folder: string, max?: number): Promise<Pack> {
  return sampleOf(host, (await listMembers(host.files, folder)).members, max);
}
