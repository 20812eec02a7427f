// What the two versions of the connection table share.
import type { Span } from '../../graph/graph';
import type { AttributeMap, GraphBuilder, Section } from '../builder';
import { spanOfLine, type Line } from '../lines';
import { Abort, quote } from '../report';
import { addAttribute } from '../values';

/** The bond type of a dative bond, the only one that has a direction. */
const DATIVE = 9;

export function broken(cause: string, { start, end }: Span): Abort {
  return new Abort(`Broken molfile: ${cause}`, { start, end });
}

export function unexpected(wanted: string, line: Line): Abort {
  return broken(`expected ${wanted}, but found ${quote(line.text.trim())}.`, line);
}

/** One record, as its lines are read. Atoms have `chem` and bonds `valence`, as the `molecule` costs expect. */
export class Molecule {
  private pending?: Line;
  private readonly attachments: string[] = [];

  constructor(
    private readonly builder: GraphBuilder,
    readonly section: Section,
    private readonly lines: Iterator<Line>,
    private readonly end: number,
  ) {}

  next(wanted: string): Line {
    const line = this.nextIfAny();
    if (line) return line;
    throw broken(`the molecule ends where ${wanted} is due.`, { start: this.end - 1, end: this.end });
  }

  nextIfAny(): Line | undefined {
    const line = this.pending ?? (this.lines.next().value as Line | undefined);
    this.pending = undefined;
    return line;
  }

  /** The next line before "M  END". Some databases leave that out, and go on with the data items. */
  nextInTable(): Line | undefined {
    const line = this.isInDatabase ? this.nextIfAny() : this.next('"M  END"');
    if (line && /^>.*<.*>/.test(line.text)) this.pending = line;
    return !line || this.pending || /^M\s+END/.test(line.text) ? undefined : line;
  }

  /** A record that "$$$$" follows has not been cut off. */
  private get isInDatabase(): boolean {
    return this.builder.report.text.startsWith('$$$$', this.end);
  }

  addAtom(id: string, chem: string, [x, y, z]: number[], line: Line): AttributeMap {
    const attributes: AttributeMap = new Map(
      Object.entries({ chem, charge: 0, x: x + 0, y: y + 0, z: z + 0 }),
    );
    this.builder.addNode(id, attributes, spanOfLine(line));
    return attributes;
  }

  atom(id: string | number, line: Line): AttributeMap {
    const index = this.section.nodeIds.get(String(id));
    if (index === undefined) throw broken(`there is no atom ${id}.`, line);
    return this.builder.nodes[index].attributes as AttributeMap;
  }

  atoms(): AttributeMap[] {
    return this.builder.nodes.slice(this.section.firstNode).map(node => node.attributes as AttributeMap);
  }

  addBond(ends: (string | number)[], type: number, stereo: string | undefined, line: Line): AttributeMap {
    const [first] = ends.map(id => this.atom(id, line));
    const [source, target] = ends.map(id => this.section.nodeIds.get(String(id))!);
    const attributes: AttributeMap = new Map([['valence', type]]);
    if (stereo) attributes.set('stereo', stereo);
    // A wedge means the opposite from its other end, so the atom at its point is marked.
    // Its parity then says the same again, in terms of the atoms' numbers, and some programs leave it out.
    if (stereo && type === 1) {
      addAttribute(first, 'wedge', stereo);
      first.delete('parity');
    }
    this.builder.addEdge({ source, target, directed: type === DATIVE, attributes, span: spanOfLine(line) });
    return attributes;
  }

  /** A name for a bond with several possible ends, by its two symbols. A second one of the kind gets a number. */
  nameAttachment(symbols: string): string {
    const earlier = this.attachments.filter(each => each === symbols).length;
    this.attachments.push(symbols);
    return earlier ? `${symbols} ${earlier + 1}` : symbols;
  }

  /** Keeps a line that says nothing of one atom or bond, such as an S-group's. */
  keep(text: string): void {
    addAttribute(this.section.attributes, 'properties', text.trim().replace(/\s+/g, ' '), 'seq');
  }
}
