import { parseXml, type XmlElement } from '../../formats/xml/parse';
import { xmlAttribute } from '../../formats/xml/attributes';
import { InputError } from '../../graph/diagnostic';
import type { Graph, GraphElement } from '../../graph/graph';
import { isContainment } from '../../graph/structure';
import type { GraphText } from '../node-ids';
import { isMember } from './gxl-text';

/** For each node in a subgraph, the node that holds it. */
export function hostsIn({ edges }: Graph): Map<number, number> {
  const containments = edges.filter(isContainment);
  return new Map(containments.map(({ source, target }) => [target, source]));
}

/** The GXL file that is being edited, with its members as they are written. */
export class OwnFile implements GraphText {
  readonly text: string;
  readonly graph: Graph;
  readonly hostOf: Map<number, number>;
  private readonly ids: Set<string | undefined>;
  private readonly elementAt = new Map<number, XmlElement>();
  private readonly graphs: XmlElement[] = [];

  constructor({ text, graph }: GraphText) {
    this.text = text;
    this.graph = graph;
    this.hostOf = hostsIn(graph);
    this.ids = new Set([...graph.nodes, ...graph.edges].map(({ id }) => id));
    parseXml(text, {
      open: element => {
        if (element.tag === 'graph') this.graphs.push(element);
        if (isMember(element) || element.tag === 'relend') this.elementAt.set(element.start, element);
      },
      close: element => !element.parent || !isMember(element.parent),
    });
  }

  firstGraph(): XmlElement {
    if (!this.graphs.length) throw new InputError({ cause: 'The file has no <graph> to add to.' });
    return this.graphs[0];
  }

  elementOf({ span }: GraphElement): XmlElement {
    return this.elementAt.get(span.start)!;
  }

  node(index: number): XmlElement {
    return this.elementOf(this.graph.nodes[index]);
  }

  /** The id that an edge must name to end at this node. */
  writtenId(index: number): string {
    const id = xmlAttribute(this.node(index), 'id');
    if (id === undefined) throw new InputError({ cause: `Give ${this.graph.nodes[index].id} an id first.` });
    return id;
  }

  freeId(wanted: string): string {
    let id = wanted;
    for (let count = 2; this.ids.has(id); count++) id = `${wanted}_${count}`;
    this.ids.add(id);
    return id;
  }
}
