import type { Line } from '../lines';
import { unexpected, type Molecule } from './molecule';

/** The columns after an atom's symbol. The unnamed ones are read apart, or are not in use. */
const ATOM_FIELDS = [
  'massDifference',
  '',
  'parity',
  'hcount',
  'stbox',
  'val',
  'h0',
  '',
  '',
  'mapping',
  'invret',
  'exachg',
];
const BOND_FIELDS = ['', '', '', '', '', 'topo', 'rxctr'];
const STEREO: Record<number, string> = { 1: 'up', 3: 'either', 4: 'either', 6: 'down' };
/** The property lines that list pairs of an atom and a value. */
const ATOM_PROPERTIES = new Map(
  Object.entries({
    CHG: 'charge',
    RAD: 'radical',
    ISO: 'isotope',
    RGP: 'rgroups',
    SUB: 'subst',
    UNS: 'unsat',
    RBC: 'rbcnt',
  }),
);
const DOUBLET_CODE = 4;

/** Whole numbers in columns of three, which may touch; or else as a person spaces them. */
function numbersIn(text: string): number[] {
  const columns = text.trimEnd().match(/.{1,3}/g) ?? [];
  const fits = columns.every(column => /^( *-?\d+| {3})$/.test(column) && column.length === 3);
  return (fits ? columns : text.trim().split(/\s+/)).map(Number);
}

export function readV2000(molecule: Molecule, countsLine: Line): void {
  const [atoms, bonds, , , chiral] = numbersIn(countsLine.text.replace(/\s*V2000.*/i, '').slice(0, 15));
  if (!(atoms >= 0 && bonds >= 0)) throw unexpected('the numbers of atoms and bonds', countsLine);
  if (chiral) molecule.section.attributes.set('chiral', true);
  for (let atom = 1; atom <= atoms; atom++) readAtom(molecule, atom, `atom ${atom} of ${atoms}`);
  for (let bond = 1; bond <= bonds; bond++) readBond(molecule, `bond ${bond} of ${bonds}`);
  readProperties(molecule);
}

function readAtom(molecule: Molecule, id: number, wanted: string): void {
  const line = molecule.next(wanted);
  const parts =
    /^(.{5}\.\d{4})(.{5}\.\d{4})(.{5}\.\d{4}) (\S.{0,2})(?!\S{2})(.*)/.exec(line.text) ??
    /^\s*(\S+)\s+(\S+)\s+(\S+)\s+([^\s\d]\S*)(.*)/.exec(line.text);
  const position = parts?.slice(1, 4).map(Number);
  // The first column is only two wide.
  const fields = parts?.[5].trim() ? numbersIn(` ${parts[5]}`) : [];
  if (!parts || [...position!, ...fields].some(Number.isNaN)) throw unexpected(wanted, line);
  const attributes = molecule.addAtom(String(id), parts[4].trim(), position!, line);
  const [, code] = fields;
  if (code === DOUBLET_CODE) attributes.set('radical', 2);
  else if (code) attributes.set('charge', DOUBLET_CODE - code);
  ATOM_FIELDS.forEach((name, at) => name && fields[at] && attributes.set(name, fields[at]));
  // V3000 writes a valence of none as -1.
  if (attributes.get('val') === 15) attributes.set('val', -1);
}

function readBond(molecule: Molecule, wanted: string): void {
  const line = molecule.next(wanted);
  const fields = numbersIn(line.text);
  if (fields.length < 3 || !fields.every(Number.isInteger)) throw unexpected(wanted, line);
  const [first, second, type, stereo] = fields;
  const attributes = molecule.addBond(
    [first, second],
    type,
    stereo ? (STEREO[stereo] ?? String(stereo)) : undefined,
    line,
  );
  BOND_FIELDS.forEach((name, at) => name && fields[at] && attributes.set(name, fields[at]));
}

function readProperties(molecule: Molecule): void {
  const superseded = new Set<string>();
  for (let line; (line = molecule.nextInTable());) {
    const [kind, key, ...words] = line.text.trim().split(/\s+/);
    const name = kind === 'M' ? ATOM_PROPERTIES.get(key) : undefined;
    if (name) {
      // One such line overrules that column of the whole atom block.
      const column = key === 'ISO' ? 'massDifference' : key === 'CHG' || key === 'RAD' ? 'charge' : undefined;
      if (column && !superseded.has(column)) clear(molecule, column);
      if (column) superseded.add(column);
      readPairs(molecule, name, words.map(Number), line);
    } else if (kind === 'A' && key) {
      molecule.atom(key, line).set('alias', molecule.next('an alias').text.trim());
    } else if (kind === 'V' && key) {
      molecule.atom(key, line).set('value', words.join(' '));
    } else if (kind === 'M' && key === 'ALS') {
      molecule.atom(words[0], line).set('chem', `${words[2] === 'T' ? 'NOT ' : ''}[${words.slice(3)}]`);
    } else if (/^\d+\s+\d+\s+\d|^-?\d+\.\d+\s|^>/.test(line.text.trim())) {
      throw unexpected('"M  END" after as many atoms and bonds as the counts line gives', line);
    } else if (kind) {
      molecule.keep(line.text);
    }
  }
}

function clear(molecule: Molecule, column: string): void {
  for (const attributes of molecule.atoms()) {
    attributes.delete(column === 'charge' ? 'radical' : column);
    if (column === 'charge') attributes.set('charge', 0);
  }
}

function readPairs(molecule: Molecule, name: string, [count, ...pairs]: number[], line: Line): void {
  if (pairs.length !== 2 * count || pairs.some(Number.isNaN))
    throw unexpected('a count, and so many pairs of an atom and a value', line);
  for (let at = 0; at < pairs.length; at += 2) {
    const attributes = molecule.atom(pairs[at], line);
    if (pairs[at + 1]) attributes.set(name, pairs[at + 1]);
  }
}
