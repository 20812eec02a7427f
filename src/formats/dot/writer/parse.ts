import { DotScanner } from '../scanner';
import { Part } from '../../writing/part';

const COMMENT = /(\s*)((?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\/)/y;

/**
 * By kind:
 * - `body`: a graph or a subgraph, by its name. It holds statements, defaults, entries and comments.
 * - `statement`: mentions and bodies, with arrows between them and lists after them.
 * - `defaults`: `graph`, `node` or `edge`, with lists.
 * - `mention`: a node's name, with its port as its tail.
 * - `list`: entries in square brackets.
 * - `entry`: an attribute, by its name. The tail of an entry or a statement is its separator.
 */
export class DotPart extends Part {
  /** Of an entry: its value as it is read, and where the head writes it. */
  value = '';
  valueAt = 0;

  all(kind: string): this[] {
    return this.children.filter(child => child.kind === kind);
  }

  within(kind: string): this[] {
    return [...this.descendants()].filter(part => part.kind === kind);
  }

  /** The entries of a statement, of defaults, or of a graph or subgraph itself. */
  get entries(): this[] {
    return this.children.flatMap(child => {
      if (child.kind === 'entry') return [child];
      return child.kind === 'list' || (child.kind === 'defaults' && child.name === 'graph')
        ? child.entries
        : [];
    });
  }
}

/** The tree of DOT that reads without errors. */
export function parseDot(text: string): DotPart {
  return new DotParser(text).file();
}

export function dotStatement(text: string): DotPart {
  return parseDot(`graph {${text}}`).children[0].children[0].clone();
}

class DotParser {
  private readonly scanner: DotScanner;
  /** How much of the text is in the tree. */
  private at = 0;

  constructor(private readonly text: string) {
    this.scanner = new DotScanner(text);
  }

  file(): DotPart {
    const { scanner } = this;
    const root = new DotPart('root', '', '');
    while (!scanner.is('end')) {
      const graph = this.open(root, 'body');
      while (!scanner.is('{') && !scanner.is('id')) this.skip();
      this.body(graph);
      this.separators(graph);
    }
    this.comments(root);
    return Object.assign(root, { inner: this.text.slice(this.at) });
  }

  private skip(): void {
    this.scanner.accept(this.scanner.token.kind);
  }

  /** The text that was scanned since the last call. */
  private scanned(end = this.scanner.lastEnd): string {
    const text = this.text.slice(this.at, end);
    this.at = Math.max(this.at, end);
    return text;
  }

  private comments(parent: DotPart): void {
    for (let match; (COMMENT.lastIndex = this.at), (match = COMMENT.exec(this.text));) {
      parent.push(new DotPart('comment', '', match[2])).lead = match[1];
      this.at += match[0].length;
    }
  }

  private open(parent: DotPart, kind: string): DotPart {
    if (parent.kind !== 'statement' && parent.kind !== 'defaults') this.comments(parent);
    const part = parent.push(new DotPart(kind, '', ''));
    part.lead = this.scanned(this.scanner.token.start);
    return part;
  }

  private close(part: DotPart): void {
    this.comments(part);
    part.inner = this.scanned(this.scanner.token.start);
    this.skip();
    part.tail = this.scanned();
  }

  private separators(part: DotPart, end: 'head' | 'tail' = 'tail'): void {
    while (this.scanner.accept(';') || this.scanner.accept(','));
    part[end] += this.scanned();
  }

  private body(body: DotPart): void {
    const { scanner } = this;
    if (scanner.is('id')) body.name = scanner.id('a name');
    const hasBraces = scanner.accept('{');
    body.head = this.scanned();
    if (!hasBraces) return;
    this.separators(body, 'head');
    while (!scanner.is('}')) this.statement(body);
    this.close(body);
  }

  private statement(body: DotPart): void {
    const { scanner } = this;
    const { kind } = scanner.token;
    const part = this.open(body, 'statement');
    if (kind === 'graph' || kind === 'node' || kind === 'edge') {
      this.skip();
      Object.assign(part, { kind: 'defaults', name: kind, head: this.scanned() });
    } else {
      const name = kind === 'id' ? scanner.id('a name') : undefined;
      if (name !== undefined && scanner.is('=')) return this.entry(part, name);
      this.operand(part, name);
      while (scanner.is('->') || scanner.is('--')) {
        const arrow = this.open(part, 'arrow');
        this.skip();
        arrow.head = this.scanned();
        this.operand(part);
      }
    }
    while (scanner.is('[')) this.list(part);
    this.separators(part);
  }

  private operand(statement: DotPart, scannedName?: string): void {
    const { scanner } = this;
    if (scannedName === undefined && !scanner.is('id')) {
      const body = this.open(statement, 'body');
      scanner.accept('subgraph');
      return this.body(body);
    }
    do {
      const mention =
        scannedName === undefined
          ? this.open(statement, 'mention')
          : statement.push(new DotPart('mention', '', ''));
      mention.name = scannedName ?? scanner.id('a node');
      mention.head = this.scanned();
      while (scanner.accept(':')) scanner.id('a port');
      mention.tail = this.scanned();
      scannedName = undefined;
    } while (scanner.accept(',') && scanner.is('id'));
  }

  private list(statement: DotPart): void {
    const list = this.open(statement, 'list');
    this.skip();
    this.separators(list, 'head');
    while (!this.scanner.is(']')) this.entry(this.open(list, 'entry'), this.scanner.id('a name'));
    this.close(list);
  }

  private entry(entry: DotPart, name: string): void {
    const { scanner } = this;
    const hasValue = scanner.accept('=');
    const valueAt = hasValue ? scanner.token.start - this.at : 0;
    const value = hasValue ? scanner.id('a value') : 'true';
    Object.assign(entry, { kind: 'entry', name, value, valueAt, head: this.scanned() });
    this.separators(entry);
  }
}

/** The graph's name, defaults, which no element may take, and values that a later statement overrules. */
export function dotRemarks(root: Part): string[] {
  return [...namesAndDefaults(root), ...overruledValues(root as DotPart)];
}

function overruledValues(root: DotPart): string[] {
  const last = new Map<string, string>();
  const overruled: string[] = [];
  for (const statement of root.within('statement')) {
    for (const { name: node } of statement.all('arrow').length ? [] : statement.all('mention')) {
      for (const { name, value } of statement.entries) {
        const earlier = last.get(`${node}\0${name}`) ?? value;
        if (earlier !== value)
          overruled.push(`${node} [${name}=${earlier}], which a later statement overrules`);
        last.set(`${node}\0${name}`, value);
      }
    }
  }
  return overruled;
}

function namesAndDefaults(root: Part): string[] {
  return [...root.descendants()].flatMap(({ kind, name, head, parent }) => {
    if (kind === 'body' && parent === root) return name ? [`the graph's name ${name}`] : [];
    const defaults = kind === 'entry' && parent!.parent?.kind === 'defaults' && parent!.parent.name;
    return defaults && defaults !== 'graph'
      ? [`the default ${defaults} [${head.replace(/\s*=\s*/, '=').replaceAll('"', '')}]`]
      : [];
  });
}
