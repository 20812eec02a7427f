import cmu from './presets/cmu.json';
import standard from './presets/default.json';
import fitted from './presets/fitted.json';
import grec from './presets/grec.json';
import ilpiso from './presets/ilpiso.json';
import letterHigh from './presets/letter-high.json';
import letterLow from './presets/letter-low.json';
import letterMed from './presets/letter-med.json';
import molecule from './presets/molecule.json';
import muta from './presets/muta.json';
import protein from './presets/protein.json';
import proteinGedlib from './presets/protein-gedlib.json';
import structure from './presets/structure.json';
import unit from './presets/unit.json';

/** Cost files that come with the product, by name. */
export const PRESETS: ReadonlyMap<string, { description: string }> = new Map(
  Object.entries({
    default: standard,
    fitted,
    unit,
    structure,
    'letter-high': letterHigh,
    'letter-med': letterMed,
    'letter-low': letterLow,
    grec,
    protein,
    'protein-gedlib': proteinGedlib,
    molecule,
    muta,
    cmu,
    ilpiso,
  }),
);

export const DEFAULT_PRESET = 'default';
export const FITTED_PRESET = 'fitted';
