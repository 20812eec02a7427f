import type { Attributes } from '../../../graph/graph';
import { structureOf } from '../../../graph/structure';
import type { Value } from '../../../graph/value';
import type { Document } from '../../writing/document';
import type { FreeIds } from '../../writing/ids';
import { Unwritable, type PlannedEdge, type PlannedNode } from '../../writing/plan';
import type { Dialect } from '../../writing/tree/dialect';
import { parseElement, type XmlPart } from './part';
import { topGraphsOf } from './settings';

/** The names of tags and XML attributes that GXL and GraphML spell differently. The first of a list is written. */
export interface Vocabulary {
  source: string[];
  target: string[];
  isDirected: string;
  /** Says of a graph whether its edges are directed. */
  edgeMode: string;
  hyperedge: string;
  hyperend: string;
  hyperendTarget: string[];
  hyperendDirection: string;
}

/** What editing GXL and GraphML has in common. */
export abstract class XmlDialect implements Dialect<XmlPart> {
  protected abstract readonly words: Vocabulary;
  /** The document's one top element. */
  protected readonly top: XmlPart;
  /** Text to put in a sample, so that the reader recognises the same producer as in the whole file. */
  protected readonly dialectMarker: string = '';
  private readonly originalText: string;
  private readonly contexts = new Map<XmlPart, string>();

  constructor(
    protected readonly file: Document<XmlPart>,
    protected readonly donor?: Document<XmlPart>,
  ) {
    [this.top] = file.root.elements;
    this.originalText = file.text;
  }

  abstract identity(part: XmlPart, isDonors: boolean): string;
  protected abstract describe(owner: XmlPart, name: string, value: Value): void;

  isMember(part: XmlPart): boolean {
    const { name, parent } = part;
    if (part.kind !== 'element' || !parent) return false;
    if (name === 'graph') return parent.name === 'graph';
    const { hyperedge, hyperend } = this.words;
    return (
      ['node', 'edge', hyperedge, hyperend].includes(name) &&
      ['graph', 'node', 'edge', hyperedge].includes(parent.name)
    );
  }

  isSyntax({ name: tag, parent }: XmlPart, field: string): boolean {
    const { words } = this;
    const name = field.toLowerCase();
    // With several graphs in a file, their ids name their attributes.
    if (name === 'id' && tag === 'graph' && !parent?.parent?.parent) return this.topGraphs().length < 2;
    if (/^(xmlns|xsi:)/.test(name)) return true;
    if (tag === 'edge') return ['id', ...words.source, ...words.target, words.isDirected].includes(name);
    if (tag === words.hyperend)
      return ['id', ...words.hyperendTarget, words.hyperendDirection].includes(name);
    return ['graph', 'node', words.hyperedge].includes(tag) && (name === 'id' || name === words.edgeMode);
  }

  attributesOf(part: XmlPart): Attributes | undefined {
    const isElement = (inner: XmlPart): boolean => this.isMember(inner) && inner.name !== 'key';
    const sample = part === this.file.root ? undefined : this.sampleWith(part);
    const { graph, diagnostics } = this.file.read(sample?.text ?? part.text(isElement));
    if (diagnostics.some(({ severity }) => severity === 'error')) return undefined;
    if (!sample) return graph.attributes;
    return [...graph.nodes, ...graph.edges].find(({ span }) => span.start === sample.start)?.attributes;
  }

  addAttribute(part: XmlPart, name: string, value: Value): void {
    const nested = name.startsWith('graph.') && part.elements.find(child => child.name === 'graph');
    if (nested) return this.describe(nested, name.slice('graph.'.length), value);
    if (part !== this.file.root) return this.describe(part, name, value);
    const tops = this.topGraphs();
    const prefixOf = (graph: XmlPart): string => `${this.idOf(graph) || `#${tops.indexOf(graph) + 1}`}.`;
    const owner = tops.length > 1 ? tops.find(graph => name.startsWith(prefixOf(graph))) : undefined;
    if (owner) this.describe(owner, name.slice(prefixOf(owner).length), value);
    else this.describe(tops.length === 1 ? tops[0] : this.top, name, value);
  }

  copy(part: XmlPart): XmlPart {
    return this.file.copyFrom(this.donor!, part, inner => this.isMember(inner));
  }

  topGraphs(): XmlPart[] {
    return topGraphsOf(this.file.root);
  }

  create(element: PlannedNode | PlannedEdge): XmlPart {
    const tags = { relation: this.words.hyperedge, end: this.words.hyperend, graph: 'graph' };
    const tag = tags[structureOf(element) as keyof typeof tags];
    return this.element(tag ?? ('source' in element ? 'edge' : 'node'));
  }

  idOf(part: XmlPart): string | undefined {
    return part.name === this.words.hyperend ? undefined : part.field('id');
  }

  giveId(part: XmlPart, wish: string, ids: FreeIds): void {
    const [former, id] = [this.idOf(part), ids.claim(wish)];
    part.setField(part.writtenName('id') ?? 'id', id);
    for (const graph of part.elements) {
      const own = graph.name === 'graph' && this.idOf(graph);
      if (own)
        graph.setField(
          'id',
          ids.claim(former && own.startsWith(former) ? id + own.slice(former.length) : own),
        );
    }
  }

  containerIn(group: XmlPart | undefined, top: XmlPart): XmlPart {
    if (!group || group.name === 'graph') return group ?? top;
    let graph = group.elements.find(({ name }) => name === 'graph');
    if (graph) return graph;
    graph = this.element('graph');
    graph.setField('id', this.nestedId(this.idOf(group) ?? 'sub'));
    graph.setField(this.words.edgeMode, top.field(this.words.edgeMode));
    graph.lead = group.lineBreak;
    group.append(graph, this.file.step);
    return graph;
  }

  holderOf(edge: PlannedEdge, [source, target]: XmlPart[]): XmlPart | undefined {
    if (structureOf(edge) !== 'end') return undefined;
    const { hyperedge } = this.words;
    return source.name !== hyperedge && target.name === hyperedge ? target : source;
  }

  connect(part: XmlPart, { directed }: PlannedEdge, [source, target]: XmlPart[]): void {
    const { words } = this;
    const say = (names: string[], value: string | undefined): void => {
      if (part.field(...names)?.toLowerCase() !== value && part.field(...names) !== value)
        part.setField(part.writtenName(...names) ?? names[0], value);
    };
    const name = (names: string[], end: XmlPart): void => {
      const id = this.idOf(end);
      if (id === undefined) throw new Unwritable(`Give the <${end.name}> at the edge's end an id first.`);
      if (part.field(...names) !== id) part.setField(part.writtenName(...names) ?? names[0], id);
    };
    if (part.name === words.hyperend) {
      const isOutward =
        part.parent === source && (source !== target || part.field(words.hyperendDirection) !== 'in');
      name(
        part.writtenName(words.hyperendTarget[0]) ? [words.hyperendTarget[0]] : words.hyperendTarget,
        isOutward ? target : source,
      );
      if (directed || /^(in|out)$/i.test(part.field(words.hyperendDirection) ?? ''))
        say([words.hyperendDirection], directed ? (isOutward ? 'out' : 'in') : undefined);
      return;
    }
    name(words.source, source);
    name(words.target, target);
    let graph = part.parent!;
    while (graph.name !== 'graph') graph = graph.parent!;
    const own = part.field(words.isDirected);
    const isDirected = own ? /^(true|1)$/i.test(own) : !/undirected/i.test(graph.field(words.edgeMode) ?? '');
    if (isDirected !== directed) say([words.isDirected], String(directed));
  }

  /** Declares the namespaces that came with the donor's text. */
  finish(): void {
    const text = this.file.root.text();
    const declarations = this.donor?.text.matchAll(/\sxmlns:([\w.-]+)\s*=\s*["']([^"']*)/g) ?? [];
    for (const [prefix, address] of new Map(
      [...declarations].map(([, prefix, address]) => [prefix, address]),
    )) {
      const uses = (each: string): boolean => each.includes(`<${prefix}:`) || each.includes(` ${prefix}:`);
      if (uses(text) && !text.includes(`xmlns:${prefix}=`) && !uses(this.originalText))
        this.top.setField(`xmlns:${prefix}`, address);
    }
  }

  protected nestedId(hostId: string): string {
    return `${hostId}_graph`;
  }

  /** An empty element, with the prefix that the file gives its own. */
  protected element(tag: string): XmlPart {
    return parseElement(`<${this.top.qualifiedName.replace(/[^:]*$/, tag)}/>`);
  }

  /** Puts what describes an element after its like, and before its members. */
  protected addDescription(owner: XmlPart, description: XmlPart): void {
    const member = owner.elements.find(child => this.isMember(child) || child.name === 'graph');
    const like = owner.elements.findLast(({ name }) => name === description.name);
    if (like) like.putAfter(description);
    else if (member) member.putBefore(description);
    else owner.append(description, this.file.step);
  }

  /** What stands before the graphs and bears on how an element is read. */
  protected declarationsFor?(element: string): string;

  /** A small file in which an element reads as it does in its place. */
  private sampleWith(part: XmlPart): { text: string; start: number } {
    const { words } = this;
    const sample = part.clone(inner => this.isMember(inner));
    const ends =
      part.name === 'edge'
        ? [words.source, words.target]
        : part.name === words.hyperend
          ? [words.hyperendTarget]
          : [];
    for (const names of ends) sample.setField(sample.writtenName(names[0]) ?? names[0], '(end)');
    const element = sample.text();
    let [before, after] =
      part.name === words.hyperend ? [`<${words.hyperedge}>`, `</${words.hyperedge}>`] : ['', ''];
    before = `<node id="(end)"/>${this.dialectMarker}${before}`;
    for (let graph = part.parent, depth = 0; graph; graph = graph.parent) {
      if (graph.name !== 'graph') continue;
      if (depth++) [before, after] = [`<node id="(${depth})">${before}`, `${after}</node>`];
      [before, after] = [this.contextIn(graph) + before, after + graph.tail];
    }
    if (this.top.name !== 'graph')
      [before, after] = [
        this.top.head + (this.declarationsFor?.(element + before) ?? '') + before,
        after + this.top.tail,
      ];
    return { text: before + element + after, start: before.length };
  }

  /** A graph's start tag and its own attributes, which may be defaults for its elements. */
  private contextIn(graph: XmlPart): string {
    if (!this.contexts.has(graph)) {
      const described = graph.elements.filter(child => !this.isMember(child));
      this.contexts.set(graph, graph.head + described.map(child => child.text()).join(''));
    }
    return this.contexts.get(graph)!;
  }
}
