import { existsSync } from 'node:fs';
import path from 'node:path';
import type { CostSource } from '../costs/cost-source';
import { textToSave } from '../costs/save-parameters';
import { decodeText } from '../formats/decode';
import { InputError } from '../graph/diagnostic';
import { COST_FILE_NAME } from '../graph/file-names';
import { readBytes } from '../runtime/files';
import { writeWhole } from '../runtime/write-whole';

/** The cost file in force, or for a preset a new one in the folder. */
export function fileToSave({ name, layers: [{ file }] }: CostSource, folder: string): string {
  if (file) return file;
  const fresh = path.join(folder, COST_FILE_NAME);
  if (existsSync(fresh)) {
    throw new InputError({
      file: fresh,
      cause: `Saving the preset ${name} would replace this file. Tune the file itself, or move it.`,
    });
  }
  return fresh;
}

/** Looks at the file anew, since the user may have edited it meanwhile. Returns the file written. */
export function saveParameters(source: CostSource, folder: string, values: Record<string, number>): string {
  const target = fileToSave(source, folder);
  const existing = source.layers[0].file ? decodeText(readBytes(target)) : undefined;
  writeWhole(target, textToSave(source, { values }, existing)!);
  return target;
}
