// What the four kinds of diagram have in common, once Mermaid's parser has read one.
import type { Span } from '../../graph/graph';
import { STRUCTURE } from '../../graph/structure';
import type { AttributeMap, GraphBuilder, Section } from '../builder';

/** Empty values are left out. */
export type Values = Record<string, string | undefined>;

interface Syntax {
  id: string;
  range: Span;
  children?: readonly Syntax[];
}

interface Model {
  direction: string;
  title?: string;
  accTitle: string;
  accDescr: string;
}

interface Styled {
  classes?: string[];
  styles?: string[];
}

export class Diagram {
  private readonly ranges = new Map<string, Span>();
  private readonly nodes = new Map<string, number>();
  private readonly classes = new Map<string, string[]>();

  /** `offset` is where the diagram's text starts in the file. */
  constructor(
    private readonly builder: GraphBuilder,
    private readonly section: Section,
    private readonly offset: number,
  ) {}

  /** `classes` are those of `classDef`. */
  start(model: Model, tree: Syntax | undefined, classes: { id: string; styles: string[] }[]): void {
    for (const pending = tree ? [tree] : []; pending.length;) {
      const { id, range, children = [] } = pending.pop()!;
      this.ranges.set(id, range);
      for (const child of children) pending.push(child);
    }
    for (const { id, styles } of classes) this.classes.set(id, styles);
    const { direction, title, accTitle, accDescr } = model;
    this.describe({ direction: direction === 'TD' ? 'TB' : direction, title, accTitle, accDescr });
    this.describe(Object.fromEntries(classes.map(({ id, styles }) => [`classDef.${id}`, styles.join()])));
  }

  describe(values: Values): void {
    for (const [name, value] of attributesOf(values)) this.section.attributes.set(name, value);
  }

  /** An element's classes, and the style that it gets from them and from its own `style` lines. */
  looksOf({ classes = [], styles = [] }: Styled): Values {
    const named = classes.filter(name => name !== 'default' && name !== 'clickable');
    const inherited = ['default', ...named].flatMap(name => this.classes.get(name) ?? []);
    return { class: named.join(' '), style: [...inherited, ...styles].map(each => each.trim()).join() };
  }

  has(id: string): boolean {
    return this.nodes.has(id);
  }

  /** `syntax` is the id of its place in the parser's tree. */
  addNode(id: string, syntax: string | undefined, values: Values, isGroup = false): void {
    if (this.has(id)) return;
    const attributes = attributesOf({ ...(isGroup && { [STRUCTURE]: 'subgraph' }), name: id, ...values });
    this.nodes.set(id, this.builder.addNode(id, attributes, this.spanOf(syntax)));
  }

  addEdge(ends: string[], syntax: string, values: Values, id?: string): void {
    const [source, target] = ends.map(end => this.nodes.get(end) ?? end);
    const [attributes, span] = [attributesOf(values), this.spanOf(syntax)];
    this.builder.addEdge({ ...(id && { id }), source, target, directed: true, attributes, span });
  }

  addMember(group: string | undefined, member: string): void {
    const [holder, node] = [this.nodes.get(group ?? ''), this.nodes.get(member)];
    if (holder !== undefined && node !== undefined && holder !== node)
      this.builder.addContainment(holder, node, this.builder.nodes[node].span);
  }

  private spanOf(syntax = ''): Span {
    const { start, end } = this.ranges.get(syntax) ?? { start: 0, end: 0 };
    return { start: this.offset + start, end: this.offset + end };
  }
}

function attributesOf(values: Values): AttributeMap {
  return new Map(Object.entries(values).filter((entry): entry is [string, string] => !!entry[1]));
}
