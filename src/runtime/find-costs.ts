import { COST_FILE_NAME } from '../graph/file-names';
import {
  fileSource,
  listPresets,
  presetName,
  presetSource,
  type CostSource,
  type FileLayer,
} from '../costs/cost-source';
import { DEFAULT_PRESET } from '../costs/presets';
import { decodeText } from '../formats/decode';
import { InputError } from '../graph/diagnostic';
import { jsonOf } from './arguments';
import type { Files } from './files';

/** The content of a cost file. A file that it extends is found from the working folder. */
export type CostObject = object;

export interface CostChoice {
  /** A preset or a file, from the flag or the view, or a program's own costs. */
  chosen?: string | CostObject;
  /** Where to start looking upward for a cost file. */
  folder: string;
  /** The setting, for when there is none. */
  fallback?: string;
}

export async function findCosts(files: Files, { chosen, folder, fallback }: CostChoice): Promise<CostSource> {
  if (chosen && typeof chosen === 'object')
    return costFileSource(files, { file: 'costs', text: jsonOf(chosen, '"costs"') });
  const name = chosen || (await nearestCostFile(files, folder)) || fallback || DEFAULT_PRESET;
  if (presetName(name)) return presetSource(name);
  if (!(await files.exists(name))) {
    throw new InputError({ file: name, cause: `There is no such cost file or preset. ${listPresets()}` });
  }
  return costFileSource(files, await readLayer(files, name));
}

export function costFileSource(files: Files, top: FileLayer): Promise<CostSource> {
  return fileSource(top, (base, from) => readLayer(files, files.resolve(files.resolve(from, '..'), base)));
}

async function readLayer(files: Files, file: string): Promise<FileLayer> {
  return { file, text: decodeText(await files.read(file)) };
}

export async function nearestCostFile(files: Files, start: string): Promise<string | undefined> {
  for (
    let folder = files.resolve(start, '.'), below;
    folder !== below;
    folder = files.resolve(folder, '..')
  ) {
    const file = files.resolve(folder, COST_FILE_NAME);
    if (await files.exists(file)) return file;
    below = folder;
  }
  return undefined;
}
