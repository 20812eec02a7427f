import type { Span } from '../../graph/graph';
import type { GraphBuilder } from '../builder';
import type { GraphRecord } from '../descriptor';
import { linesIn, spanOfLine, type Line } from '../lines';
import { addAttribute, guessValue } from '../values';
import { settleIsotope } from './isotopes';
import { broken, Molecule, unexpected } from './molecule';
import { readV2000 } from './v2000';
import { readV3000 } from './v3000';

const COUNTS = /^[ \t\d]{3,60}V[23]000\s*$/i;
/** The counts line of an old molfile, which does not end in `V2000`. */
const BARE_COUNTS = /^[ \d]{2}\d[ \d]{2}\d[ \d]*$/;
const FIRST_ATOM = /^\s*(-?\d+\.\d+\s*){3}[A-Z*]/;
/** The counts line is the fourth, but blank lines before it get lost or added in copying. */
const MAX_HEADER_LINES = 8;
const BARE_HEADER = /^>\s+<[^<>]*>(\s*\(.*\))?$/;
const UNMARKED_PARITY = 3;

interface Header {
  title: string;
  comment: string;
  counts: Line;
}

export function headerOf(text: string, span: Span): Header | undefined {
  const lines: Line[] = [];
  for (const line of linesIn(text, span)) if (lines.push(line) > MAX_HEADER_LINES) break;
  const at = lines.findIndex(
    (line, place) =>
      line.text.length < 100 &&
      (COUNTS.test(line.text) ||
        (BARE_COUNTS.test(line.text) && FIRST_ATOM.test(lines[place + 1]?.text.slice(0, 100)))),
  );
  if (at < 0) return undefined;
  const textOf = (some: Line[]): string =>
    some
      .map(line => line.text)
      .join(' ')
      .trim();
  // The line between these two says which program wrote the file, and when.
  return {
    title: textOf(lines.slice(0, Math.max(0, at - 2))),
    comment: lines[at - 1]?.text.trim() ?? '',
    counts: lines[at],
  };
}

export function splitSdf(text: string): GraphRecord[] {
  const spans: Span[] = [];
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(/^\${4}[ \t]*(\r{0,2}\n|\r|$)/gm)) {
    spans.push({ start, end: index });
    start = index + mark.length;
  }
  spans.push({ start, end: text.length });
  return (
    spans
      // MS-DOS ends a file with Ctrl+Z.
      .filter(span => text.slice(span.start, span.end).replace('\x1a', '').trim())
      .map(span => ({ id: headerOf(text, span)?.title, span }))
  );
}

export function readMolfile(builder: GraphBuilder, { id, span }: GraphRecord): void {
  const { text } = builder.report;
  const header = headerOf(text, span);
  if (!header)
    throw broken('the fourth line of a molecule must count its atoms and bonds.', {
      ...span,
      end: span.start + 1,
    });
  const section = builder.startGraph(id, spanOfLine(header.counts));
  if (header.title) section.attributes.set('name', header.title);
  if (header.comment) section.attributes.set('comment', header.comment);
  const lines = linesIn(text, { start: header.counts.start, end: span.end });
  const molecule = new Molecule(builder, section, lines, span.end);
  const counts = molecule.next('the counts line');
  if (/V3000/i.test(counts.text)) readV3000(molecule);
  else readV2000(molecule, counts);
  for (const atom of molecule.atoms()) {
    if (atom.get('parity') === UNMARKED_PARITY) atom.delete('parity');
    settleIsotope(atom);
  }
  readDataItems(molecule);
}

/** An SD file's `> <NAME>` lines, each with the lines up to a blank one as its value, even `>100 <uM>`. */
function readDataItems(molecule: Molecule): void {
  const items: { name: string; lines: string[] }[] = [];
  for (let line; (line = molecule.nextIfAny());) {
    const item = items.at(-1);
    const text = line.text.replace('\x1a', '').trim();
    // Some programs leave the blank line out, so a line that is nothing but a header is one wherever it stands.
    if (
      text.startsWith('>') &&
      (!item || item.lines.at(-1) === '' || (item.lines.length && BARE_HEADER.test(text)))
    )
      items.push({ name: /<([^<>]*)>/.exec(text)?.[1] ?? text.slice(1).trim(), lines: [] });
    else if (COUNTS.test(text.padStart(9)) || (text && !item)) throw unexpected('"> <NAME>" or "$$$$"', line);
    else item?.lines.push(text);
  }
  for (const { name, lines } of items) {
    // A field is text, so `1.10` is not `1.1`. It is a number only where that loses nothing.
    const text = lines.join('\n').trim();
    const value = guessValue(text, name);
    addAttribute(molecule.section.attributes, name, String(value) === text ? value : text);
  }
}
