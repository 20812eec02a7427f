import { groupedBy } from '../../../graph/collections';
import type { Graph } from '../../../graph/graph';
import { structureOf } from '../../../graph/structure';
import { Document } from '../../writing/document';
import type { Plan, Reader, Source } from '../../writing/plan';
import { parseDot, type DotPart } from './parse';
import { DotStyle } from './style';

/** A DOT file on its way to a plan's graph. A planned node is found by its name, and a subgraph by its part. */
export class DotFile extends Document<DotPart> {
  readonly top: DotPart;
  readonly donorTop?: DotPart;
  readonly style: DotStyle;
  /** Each place where a planned subgraph is opened. */
  readonly bodies = new Map<number, DotPart[]>();
  /** As the file was read. */
  private bodiesByPath?: Map<string, DotPart[]>;

  constructor(
    own: Source,
    donor: Source,
    readonly plan: Plan,
    read: Reader,
  ) {
    super(own, parseDot(own.text), read);
    [this.top] = this.root.content;
    this.donorTop = donor.format === 'dot' ? parseDot(donor.text).content[0] : undefined;
    this.style = new DotStyle(this.top, this.donorTop, this.lineEnd, this.step);
  }

  /** The bodies of a subgraph of the graph as it was last read. */
  bodiesOf(node: number): DotPart[] {
    const first = this.partAt(this.graph.nodes[node].span.start)!;
    const pathOf = (part?: DotPart): string =>
      part ? pathOf(part.parent) + (part.name && `/${part.name}`) : '';
    const keyOf = (body: DotPart): string => `${body.name}\0${pathOf(body)}`;
    this.bodiesByPath ??= groupedBy(this.top.within('body'), keyOf);
    return first.name ? [...this.bodiesByPath.get(keyOf(first))!] : [first];
  }

  mentions(): Map<string, DotPart[]> {
    return groupedBy(this.top.within('mention'), ({ name }) => name);
  }

  /** For each part, the planned subgraph that holds it directly. */
  hosts(): (part: DotPart) => number | undefined {
    const groupOf = new Map([...this.bodies].flatMap(([group, bodies]) => bodies.map(body => [body, group])));
    return part => {
      for (let outer = part.parent; outer; outer = outer.parent)
        if (groupOf.has(outer)) return groupOf.get(outer);
      return undefined;
    };
  }

  /** The statement of the graph itself that is or holds a part. */
  outermost(part: DotPart): DotPart {
    while (part.parent !== this.top) part = part.parent!;
    return part;
  }

  /** Reads the file, and finds each planned node in it. */
  match(): { graph: Graph; nodeAt: (number | undefined)[] } {
    const graph = this.reread();
    const indices = new Map(
      graph.nodes.map((node, at) => [structureOf(node) ? node.span.start : node.id, at]),
    );
    const startOf = (bodies?: DotPart[]): number | undefined =>
      bodies && Math.min(...bodies.map(({ start }) => start));
    return {
      graph,
      nodeAt: this.plan.nodes.map(({ id }, at) => indices.get(startOf(this.bodies.get(at)) ?? id)),
    };
  }
}
