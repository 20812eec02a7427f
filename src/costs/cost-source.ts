import { InputError, type Fault } from '../graph/diagnostic';
import { LineIndex } from '../graph/lines';
import type { Fit } from '../graph/roles';
import { parseCostFile } from './cost-file';
import { DEFAULT_PRESET, FITTED_PRESET, PRESETS } from './presets';
import type { CostTables } from './tables/table';

export interface CostLayer {
  /** Absent for a preset. */
  file?: string;
  text: string;
  /** On the preset `fitted`, whose terms need a fit. */
  isFitted?: true;
}

export type FileLayer = CostLayer & { file: string };

/** A cost model as plain data: its own text, then the text of what it extends, and so on. */
export interface CostSource {
  name: string;
  layers: CostLayer[];
  /** Once `fitted` costs have met their graphs. */
  fit?: Fit;
  /** Tables that were edited or learnt, and are not saved yet. They replace the files' own. */
  tables?: CostTables;
}

/** Finds the file that `from` names in `extends`. */
export type CostFileOpener = (name: string, from: string) => Promise<FileLayer>;

export function presetName(name: string): string | undefined {
  const key = name.trim().toLowerCase();
  return PRESETS.has(key) ? key : undefined;
}

export function presetSource(name: string): CostSource {
  const key = presetName(name);
  if (!key) throw new InputError({ cause: `"${name}" is not a preset. ${listPresets()}` });
  const text = JSON.stringify(PRESETS.get(key));
  const base = parseCostFile(text).extends;
  const own: CostLayer = key === FITTED_PRESET ? { text, isFitted: true } : { text };
  return { name: key, layers: [own, ...(base ? presetSource(base.name).layers : [])] };
}

export function listPresets(): string {
  return `The presets are: ${[...PRESETS.keys()].join(', ')}.`;
}

/** Follows a file's `extends` down to a preset. A file that extends nothing extends `default`. */
export async function fileSource(top: FileLayer, open: CostFileOpener): Promise<CostSource> {
  const layers = [top];
  for (let layer = top; ; layers.push(layer)) {
    const base = parseCostFile(layer.text).extends;
    if (!base || presetName(base.name)) {
      return { name: top.file, layers: [...layers, ...presetSource(base?.name ?? DEFAULT_PRESET).layers] };
    }
    const place = placeIn(layer, base.span.start);
    layer = await open(base.name, layer.file).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError({
        ...place,
        cause: `Cannot extend "${base.name}". ${error.fault.cause} ${listPresets()}`,
      });
    });
    if (layers.some(({ file }) => file === layer.file)) {
      throw new InputError({
        ...place,
        cause: `Cannot extend "${base.name}": the files extend each other in a circle.`,
      });
    }
  }
}

export function placeIn({ file, text }: CostLayer, offset: number): Omit<Fault, 'cause'> {
  return file === undefined ? {} : { file, ...new LineIndex(text).placeOf(offset) };
}
