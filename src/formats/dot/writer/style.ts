import { spelled } from '../../../graph/value';
import type { Attributes } from '../../../graph/graph';
import { Unwritable } from '../../writing/plan';
import { dotStatement, DotPart } from './parse';
import { makesEdges } from './statements';

const BARE = /^(?!(strict|graph|digraph|subgraph|node|edge)$)([a-z_]\w*|-?(\.\d+|\d+(\.\d*)?))$/i;

function quoted(text: string): string {
  if (/(^|[^\\])(\\\\)*\\("|$)/.test(text))
    throw new Unwritable(`DOT cannot hold a backslash before a quote or at the end, as in ${text}.`);
  return `"${text.replaceAll('"', '\\"')}"`;
}

/** Our reader takes words such as `1e-07` and `2nd` whole, but Graphviz splits them. */
function isOneToken(written: string): boolean {
  return !/^[-.\d]/.test(written) || BARE.test(written);
}

export function dotId(text: string): string {
  return BARE.test(text) ? text : quoted(text);
}

/** Writes new names, attributes and statements as the donor does, and lays them out as the own file does. */
export class DotStyle {
  private readonly names = new Map<string, string>();
  private readonly values = new Map<string, string>();
  private readonly separator: string;
  private readonly list?: DotPart;
  private readonly equals: string;

  constructor(
    own: DotPart,
    donor: DotPart | undefined,
    private readonly lineEnd: string,
    private readonly step: string,
  ) {
    for (const { kind, name, head, value, valueAt } of [
      ...own.descendants(),
      ...(donor?.descendants() ?? []),
    ]) {
      if (kind === 'mention' && !this.names.has(name) && isOneToken(head)) this.names.set(name, head);
      if (kind !== 'entry' || !valueAt || !value || !isOneToken(head.slice(valueAt))) continue;
      this.values.set(`${head[valueAt] === '<'} ${name}=${value.trim()}`, head.slice(valueAt));
    }
    const statements = own.within('statement').filter(({ children }) => children[0].kind === 'mention');
    const model = statements.find(makesEdges) ?? statements[0];
    this.separator = !model || model.tail.includes(';') ? ';' : '';
    const lists = statements.flatMap(statement => statement.all('list'));
    this.list = (
      lists.find(list => list.entries.length > 1) ?? lists.find(list => list.entries.length)
    )?.clone();
    this.equals = own.within('entry')[0]?.head.match(/^\w+( = )/)?.[1] ?? '=';
  }

  name(name: string): string {
    return this.names.get(name) ?? dotId(name);
  }

  statement(text: string): DotPart {
    return dotStatement(text + this.separator);
  }

  /** How to write an attribute's value, if there is one. */
  value(name: string, attributes: Attributes): string | undefined {
    if (!attributes.has(name)) return undefined;
    const text = spelled(attributes.get(name)!);
    const isHtml = attributes.get(`${name}.html`) ?? /^<.*(<\/|\/\s*>).*(?<=>)$/s.test(text);
    // An empty value would say that there is none.
    return this.values.get(`${isHtml} ${name}=${text}`) ?? (isHtml ? text : dotId(text || ' '));
  }

  setValue(entry: DotPart, written: string): void {
    if (!entry.valueAt) entry.valueAt = (entry.head += this.equals).length;
    entry.head = entry.head.slice(0, entry.valueAt) + written.replace(/\r\n?|\n/g, this.lineEnd);
  }

  /** Adds an attribute to a statement, to defaults, or to a graph or subgraph. */
  addEntry(owner: DotPart, name: string, written: string): void {
    const entry = new DotPart('entry', name, dotId(name));
    this.setValue(entry, written);
    const last = owner.entries.at(-1);
    if (owner.kind === 'body' && last?.parent!.kind !== 'list') return this.addToBody(owner, entry, last);
    const list = last?.parent ?? owner.all('list')[0] ?? this.addList(owner);
    const [first, second] = (list.entries.length > 1 ? list : (this.list ?? list)).entries;
    if (last) {
      entry.tail = last.tail;
      last.tail ||= second ? first.tail : ',';
      last.putAfter(entry);
      if (!entry.lineBreak && second?.lead === '' && last.tail) entry.lead = '';
    } else {
      const lead = first?.lineBreak
        ? this.lineEnd + owner.indentation + this.step
        : first?.lead === ' '
          ? ' '
          : '';
      list.push(entry).lead = lead;
    }
  }

  removeEntry(entry: DotPart): void {
    const list = entry.parent!;
    const wasLast = list.content.at(-1) === entry;
    entry.remove();
    if (list.kind !== 'list') return;
    const owner = list.parent!;
    if (wasLast && list.content.length) list.content.at(-1)!.tail = entry.tail;
    if (!list.children.length) list.remove();
    if (owner.kind === 'defaults' && !owner.children.length) owner.remove();
  }

  private addList(owner: DotPart): DotPart {
    const list = owner.push(new DotPart('list', '', '['));
    const { lead = ' ', inner = '' } = this.list ?? {};
    const closing = inner.includes('\n') ? this.lineEnd + owner.indentation : inner && ' ';
    return Object.assign(list, { lead: /^[ \t]?$/.test(lead) ? lead : ' ', inner: closing, tail: ']' });
  }

  /** Graphviz hands a graph's attributes down to the subgraphs that follow them, so they go after those. */
  private addToBody(body: DotPart, entry: DotPart, last: DotPart | undefined): void {
    entry.tail = this.separator;
    const [first] = body.content;
    if (last) last.putAfter(entry);
    else if (first && !body.within('body').length) first.putBefore(entry);
    else body.append(entry, this.step);
  }
}
