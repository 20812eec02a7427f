import type { AttributeMap } from '../builder';
import type { Line } from '../lines';
import { addAttribute, guessValue } from '../values';
import { broken, unexpected, type Molecule } from './molecule';

const PREFIX = /^M\s+V30 ?/;
/** A word, with any quoted or bracketed parts. */
const WORD = /(?:NOT )?(?:[^\s"(]+|"[^"]*"?|\([^)]*\)?){1,100}/g;
const ATOM_NAMES = new Map(Object.entries({ CHG: 'charge', RAD: 'radical', MASS: 'isotope', CFG: 'parity' }));
/** 4 is what Open Babel writes for a crossed double bond. */
const STEREO = new Map(Object.entries({ 1: 'up', 2: 'either', 3: 'down', 4: 'either' }));

export function readV3000(molecule: Molecule): void {
  const blocks: string[] = [];
  const found = { ATOM: 0, BOND: 0 };
  let counts: { words: string[]; line: Line } | undefined;
  for (let line; (line = nextStatement(molecule));) {
    const words: string[] = line.text.match(WORD) ?? [];
    const [first, second] = words;
    if (first === 'BEGIN') blocks.push(second);
    // The table of an R-group or a template lies deeper, and is kept as text.
    const block = blocks.length <= 2 && blocks[0] === 'CTAB' ? blocks.at(-1) : undefined;
    if (first === 'END') blocks.pop();
    if (block === 'CTAB' && first === 'COUNTS') counts = { words, line };
    else if (block === 'COLLECTION') readCollection(molecule, words, line);
    else if (block !== 'CTAB' && block !== 'ATOM' && block !== 'BOND') molecule.keep(line.text);
    else if (first === 'BEGIN' || first === 'END' || !first) continue;
    else if (block === 'CTAB') molecule.keep(line.text);
    else {
      (block === 'ATOM' ? readAtom : readBond)(molecule, words, line);
      found[block]++;
    }
  }
  if (!counts) throw broken('the V3000 table has no COUNTS line.', molecule.section.span);
  const [, atoms, bonds, , , chiral] = counts.words.map(Number);
  if (atoms !== found.ATOM || bonds !== found.BOND)
    throw broken(
      `COUNTS gives ${atoms} atoms and ${bonds} bonds, but there are ${found.ATOM} and ${found.BOND}.`,
      counts.line,
    );
  if (chiral) molecule.section.attributes.set('chiral', true);
}

/** Without its prefix, and joined to the lines that a final dash continues it on. Nothing at "M  END". */
function nextStatement(molecule: Molecule): Line | undefined {
  const parts: string[] = [];
  for (let start; ;) {
    const line = parts.length ? molecule.next('the rest of a continued line') : molecule.nextInTable();
    if (!line) return undefined;
    if (!PREFIX.test(line.text) && /^\s*[^\sM]/.test(line.text))
      throw unexpected('"M  V30" or "M  END"', line);
    start ??= line.start;
    const text = line.text.replace(PREFIX, '').trimEnd();
    if (!text.endsWith('-')) return { text: parts.join('') + text, start, end: line.end };
    parts.push(text.slice(0, -1));
  }
}

function readAtom(molecule: Molecule, [id, chem, ...rest]: string[], line: Line): void {
  const numbers = rest.splice(0, 4).map(Number);
  if (numbers.length < 4 || numbers.some(Number.isNaN))
    throw unexpected('an atom: its number, symbol, x, y, z and mapping', line);
  const attributes = molecule.addAtom(id, chem.replace(/^"|"$/g, ''), numbers, line);
  if (numbers[3]) attributes.set('mapping', numbers[3]);
  keepFields(rest, attributes, ATOM_NAMES);
}

function readBond(molecule: Molecule, [, type, ...rest]: string[], line: Line): void {
  const ends = rest.splice(0, 2);
  if (ends.length < 2 || !/^\d+$/.test(type))
    throw unexpected('a bond: its number, type and two atoms', line);
  const stereo = rest.find(word => /^CFG=[1-4]$/i.test(word));
  const attributes = molecule.addBond(ends, Number(type), stereo && STEREO.get(stereo.at(-1)!), line);
  const endpoints = rest.find(word => /^ENDPTS=\(/i.test(word));
  keepFields(
    rest.filter(word => word !== stereo && word !== endpoints),
    attributes,
  );
  if (!endpoints) return;
  // A bond to any of several atoms lists them by number, so the atoms are marked instead.
  const group = molecule.nameAttachment(
    ends
      .map(id => molecule.atom(id, line).get('chem'))
      .sort()
      .join(''),
  );
  attributes.set('endpts', group);
  for (const id of listIn(endpoints)) addAttribute(molecule.atom(id, line), 'endpts', group);
}

/** `ATOMS=(2 4 7)` lists the atoms 4 and 7. */
function listIn(field: string): string[] {
  return field.match(/\d+/g)?.slice(1) ?? [];
}

/** A collection, such as a stereo group, is an attribute of its atoms, so that it follows them when they are renumbered. */
function readCollection(molecule: Molecule, words: string[], line: Line): void {
  const [name, ...fields] = words;
  if (!name || name === 'BEGIN' || name === 'END') return;
  const atoms = fields.find(word => /^ATOMS=\(/i.test(word));
  for (const id of atoms ? listIn(atoms) : []) addAttribute(molecule.atom(id, line), 'collection', name);
  if (!atoms || fields.length > 1) molecule.keep(words.filter(word => word !== atoms).join(' '));
}

/** Fields are `KEY=value`, and 0 is as good as none. */
function keepFields(words: string[], into: AttributeMap, names?: Map<string, string>): void {
  for (const word of words) {
    const [key, ...parts] = word.split('=');
    // A list starts with its length. V2000 has a plain number for a list of one.
    const value = guessValue(parts.join('=').replace(/^\(1 (\S+)\)$/, '$1'));
    if (value !== 0) into.set(names?.get(key.toUpperCase()) ?? key.toLowerCase(), value);
  }
}
