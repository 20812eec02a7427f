import { xmlAttribute } from '../../formats/xml/attributes';
import { parseXml, type XmlElement } from '../../formats/xml/parse';
import { InputError } from '../../graph/diagnostic';
import { elementsOf, STRUCTURE, type ElementKind, type GraphElement } from '../../graph/graph';
import type { GraphText } from '../node-ids';
import { escapeXml, type TextEdit } from '../text-edit';
import { appending, asGxl, breakBefore, dataAttributes, transplanted, type Donor } from './gxl-text';

/** For each element of the donor, the index of its counterpart in the own file. */
export type Counterparts = Record<ElementKind, Map<number, number>>;

/** Copies a node, or an edge with the nodes that it needs, to where its neighbours in the donor's text are. */
export class Insertion {
  private readonly ids: Set<string | undefined>;
  private readonly elementAt = new Map<number, XmlElement>();
  private readonly graphs: XmlElement[] = [];

  constructor(
    private readonly own: GraphText,
    private readonly donor: Donor,
    private readonly counterparts: Counterparts,
  ) {
    this.ids = new Set([...own.graph.nodes, ...own.graph.edges].map(({ id }) => id));
    parseXml(own.text, {
      open: element =>
        element.tag === 'graph' ? this.graphs.push(element) : this.elementAt.set(element.start, element),
      close: element =>
        !['graph', 'node', 'edge', 'rel'].includes(element.tag) && element.parent?.tag !== 'graph',
    });
  }

  editsFor(element: ElementKind, index: number): TextEdit[] {
    const { own, donor } = this;
    const edge = element === 'edge' ? donor.graph.edges[index] : undefined;
    const idOf = new Map<number, string>();
    const pieces: [ElementKind, number, (graph: XmlElement) => Record<string, string | undefined>][] = [];
    for (const node of new Set(edge ? [edge.source, edge.target] : [index])) {
      const counterpart = this.counterparts.node.get(node);
      idOf.set(
        node,
        counterpart === undefined
          ? this.freeId(donor.graph.nodes[node].id)
          : writtenId(this.elementOf(own.graph.nodes[counterpart])),
      );
      if (counterpart === undefined) pieces.push(['node', node, () => ({ id: idOf.get(node) })]);
    }
    if (edge) {
      const ends = {
        id: edge.id && this.freeId(edge.id),
        from: idOf.get(edge.source),
        to: idOf.get(edge.target),
      };
      const isDirected = (graph: XmlElement): boolean =>
        !/undirected/i.test(xmlAttribute(graph, 'edgemode') ?? '');
      pieces.push([
        'edge',
        index,
        graph => ({
          ...ends,
          isdirected: edge.directed === isDirected(graph) ? undefined : String(edge.directed),
        }),
      ]);
    }

    const atEnd: ((lineBreak: string) => string)[] = [];
    const edits = pieces.flatMap(([kind, at, syntaxIn]) => {
      const anchor = this.anchorFor(kind, at);
      const write = (lineBreak: string): string =>
        this.write(
          elementsOf(donor.graph, kind)[at],
          syntaxIn(anchor?.parent ?? this.firstGraph()),
          lineBreak,
        );
      if (!anchor) {
        atEnd.push(write);
        return [];
      }
      const lineBreak = breakBefore(own.text, anchor.start);
      return [{ start: anchor.end, end: anchor.end, text: lineBreak + write(lineBreak) }];
    });
    if (!atEnd.length) return edits;
    return [
      ...edits,
      appending({ text: own.text, element: this.firstGraph() }, lineBreak =>
        atEnd.map(write => write(lineBreak)),
      ),
    ];
  }

  private firstGraph(): XmlElement {
    if (!this.graphs.length) throw new InputError({ cause: 'The file has no <graph> to add to.' });
    return this.graphs[0];
  }

  private elementOf({ span }: GraphElement): XmlElement {
    return this.elementAt.get(span.start)!;
  }

  /** The counterpart of the nearest element before this one, or else after it, in the same cluster. */
  private anchorFor(kind: ElementKind, index: number): XmlElement | undefined {
    const { graph } = this.donor;
    const containments =
      kind === 'node' ? graph.edges.filter(({ attributes }) => attributes.get(STRUCTURE) === 'contains') : [];
    const hostOf = new Map(containments.map(({ source, target }) => [target, source]));
    const remoteness = (other: number): number => (other < index ? index - other : other);
    const [nearest] = [...this.counterparts[kind]]
      .filter(
        ([other, own]) =>
          hostOf.get(other) === hostOf.get(index) &&
          !elementsOf(this.own.graph, kind)[own].attributes.has(STRUCTURE),
      )
      .sort(([p], [q]) => remoteness(p) - remoteness(q));
    return nearest && this.elementOf(elementsOf(this.own.graph, kind)[nearest[1]]);
  }

  private write(source: GraphElement, syntax: Record<string, string | undefined>, lineBreak: string): string {
    if (source.attributes.has(STRUCTURE))
      throw new InputError({ cause: 'Relations and subgraphs cannot be taken over: copy them by hand.' });
    const written = asGxl(this.donor, source);
    const { text, element } = written;
    const attributes = [
      ...Object.entries(syntax).map(([name, value]) =>
        value === undefined ? '' : ` ${name}="${escapeXml(value)}"`,
      ),
      ...dataAttributes(written).map(({ whole }) => text.slice(whole.start, whole.end)),
    ].join('');
    // The members of a nested graph are operations of their own.
    const children = element.children.filter(({ tag }) => tag !== 'graph');
    const outer = children.length && breakBefore(text, children[0].start) ? lineBreak : '';
    const inner =
      outer &&
      outer +
        (breakBefore(text, children[0].start)
          .slice(breakBefore(text, element.start).length)
          .replace(/[\r\n]/g, '') || '  ');
    const content = children.map(child => inner + transplanted(text, child, this.own.text, inner)).join('');
    return content
      ? `<${element.tag}${attributes}>${content}${outer}</${element.tag}>`
      : `<${element.tag}${attributes}/>`;
  }

  private freeId(wanted: string): string {
    let id = wanted;
    for (let count = 2; this.ids.has(id); count++) id = `${wanted}_${count}`;
    this.ids.add(id);
    return id;
  }
}

function writtenId(element: XmlElement): string {
  return xmlAttribute(element, 'id') ?? '';
}
