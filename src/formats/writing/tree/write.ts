import type { Attributes, ElementKind, GraphElement } from '../../../graph/graph';
import { isContainment, structureOf } from '../../../graph/structure';
import { Document } from '../document';
import { FreeIds } from '../ids';
import {
  differingNames,
  indexByDonor,
  matchingPart,
  neighbourInDonor,
  partOf,
  Unwritable,
  type Plan,
  type PlannedEdge,
  type Source,
  type Writer,
  type Written,
} from '../plan';
import type { Dialect, PartWithFields } from './dialect';
import { Reshaping } from './reshape';

/** The writer of a format in which each node and edge is one entry of a tree. */
export function treeWriter<P extends PartWithFields>(
  parse: (text: string) => P,
  DialectOfFormat: new (own: Document<P>, donor?: Document<P>) => Dialect<P>,
): Writer {
  return (own, donor, plan, read) => {
    const file = new Document(own, parse(own.text), read);
    const model = donor.format === own.format ? new Document(donor, parse(donor.text), read) : undefined;
    const dialect = new DialectOfFormat(file, model);
    dialect.adapt?.(plan);
    return new TreeEdit(own, donor, plan, file, model, dialect).run();
  };
}

class TreeEdit<P extends PartWithFields> {
  /** The part of each planned element. Containment has none. */
  private readonly parts: Record<ElementKind, (P | undefined)[]>;
  private readonly byDonor: Record<ElementKind, (number | undefined)[]>;
  private readonly groupOf: Map<number, number>;
  private readonly ids: FreeIds;
  /** The nodes that were put in a new place, with all that they hold. */
  private readonly moved = new Set<P>();

  constructor(
    private readonly own: Source,
    private readonly donor: Source,
    private readonly plan: Plan,
    private readonly file: Document<P>,
    private readonly model: Document<P> | undefined,
    private readonly dialect: Dialect<P>,
  ) {
    const { nodes, edges } = own.graph;
    this.parts = {
      node: plan.nodes.map(node => this.partIn(file, nodes[node.own ?? -1])),
      edge: plan.edges.map(edge =>
        isEntry(edge, plan) ? this.partIn(file, edges[edge.own ?? -1]) : undefined,
      ),
    };
    this.byDonor = { node: indexByDonor(plan.nodes), edge: indexByDonor(plan.edges) };
    this.groupOf = new Map(plan.edges.filter(isContainment).map(edge => [edge.target, edge.source]));
    const kept = [...this.parts.node.filter((_, at) => !this.isRenamed(at)), ...this.parts.edge];
    const nested = kept.flatMap(part => part?.children.filter(({ name }) => name === 'graph') ?? []);
    this.ids = new FreeIds(
      [...kept, ...nested, ...dialect.topGraphs()].map(part => part && dialect.idOf(part)),
    );
  }

  run(): Written {
    const { own, plan, file, dialect } = this;
    const kept = new Set([...this.parts.node, ...this.parts.edge]);
    const going = [...own.graph.nodes, ...own.graph.edges.filter(edge => isEntry(edge, own.graph))]
      .map(element => this.partIn(file, element)!)
      .filter(part => !kept.has(part));
    this.describeGraph();
    this.renameNodes();
    this.placeNodes(new Set(going));
    plan.edges.forEach((edge, at) => isEntry(edge, plan) && this.placeEdge(edge, at));
    this.removeAll(going, kept);
    this.describeElements();
    dialect.finish?.();
    const graph = file.reread();
    const indexAt = new Map(graph.nodes.map(({ span }, at) => [span.start, at]));
    const nodeAt = this.parts.node.map(part => indexAt.get(part!.start));
    return { text: file.text, graph, format: own.format, nodeAt };
  }

  private isRenamed(node: number): boolean {
    const { own, id } = this.plan.nodes[node];
    return own !== undefined && this.own.graph.nodes[own].id !== id;
  }

  private renameNodes(): void {
    const { dialect, parts } = this;
    this.plan.nodes.forEach(
      ({ id }, at) => this.isRenamed(at) && dialect.giveId(parts.node[at]!, id, this.ids),
    );
    for (const [member, group] of this.groupOf) {
      const [part, outer] = [parts.node[member], parts.node[group]];
      if (part && outer && (this.isRenamed(member) || this.isRenamed(group)))
        dialect.noteGroup?.(part, outer);
    }
  }

  /** The position of the top-level graph that is to hold a node. */
  private topOf({ part, own, donor }: Plan['nodes'][number]): number {
    if (part !== undefined) return part;
    if (own !== undefined) return partOf(this.own.graph, own);
    return donor === undefined ? 0 : matchingPart(this.donor.graph, donor, this.own.graph);
  }

  private partIn(document: Document<P> | undefined, element: GraphElement | undefined): P | undefined {
    return element && document?.partAt(element.span.start);
  }

  private donorOf(kind: ElementKind, at: number): GraphElement | undefined {
    const { nodes, edges } = this.donor.graph;
    return kind === 'node' ? nodes[this.plan.nodes[at].donor ?? -1] : edges[this.plan.edges[at].donor ?? -1];
  }

  private newPart(kind: ElementKind, at: number): P {
    const planned = kind === 'node' ? this.plan.nodes[at] : this.plan.edges[at];
    const donor = this.donorOf(kind, at);
    if (structureOf(planned) === 'edge')
      throw new Unwritable('What an edge holds, or an edge to an edge, must be copied by hand.');
    const model = donor && structureOf(donor) === structureOf(planned) && this.partIn(this.model, donor);
    const part = model ? this.dialect.copy(model) : this.dialect.create(planned);
    const wish = kind === 'node' ? planned.id!.replace(/^\((.*)\).*/s, '$1') : planned.id;
    if (wish !== undefined)
      this.dialect.giveId(
        part,
        (model && planned.id === donor.id && this.dialect.idOf(model)) || wish,
        this.ids,
      );
    return (this.parts[kind][at] = part);
  }

  /** Groups come before their members, so that a group is never put inside what it still holds. */
  private placeNodes(going: Set<P>): void {
    const { own, plan, dialect, groupOf, parts } = this;
    const formerGroup = new Map(
      own.graph.edges.filter(isContainment).map(edge => [edge.target, edge.source]),
    );
    const tops = dialect.topGraphs();
    const isPlaced = plan.nodes.map(({ own: index, part }, at) => {
      if (index === undefined || (part ?? partOf(own.graph, index)) !== partOf(own.graph, index))
        return false;
      return groupOf.has(at)
        ? plan.nodes[groupOf.get(at)!].own === (formerGroup.get(index) ?? -1)
        : !formerGroup.has(index);
    });
    const visited = new Set<number>();
    const place = (at: number): void => {
      if (visited.has(at)) return;
      visited.add(at);
      const group = groupOf.get(at);
      if (group !== undefined) place(group);
      if (isPlaced[at]) return;
      const part = parts.node[at] ?? this.newPart('node', at);
      const top = tops[this.topOf(plan.nodes[at])];
      if (!top) throw new Unwritable('The file has no graph to add to.');
      const container = dialect.containerIn(parts.node[group ?? -1], top, part);
      const formerHost = ancestorIn(container, part);
      if (formerHost && formerHost !== part && going.has(formerHost)) formerHost.putBefore(part);
      else if (formerHost !== part) this.putNearNeighbour('node', at, container, other => isPlaced[other]);
      dialect.noteGroup?.(part, parts.node[group ?? -1]);
      for (const each of [part, ...part.descendants()]) this.moved.add(each);
      isPlaced[at] = true;
    };
    plan.nodes.forEach((_, at) => place(at));
  }

  private placeEdge(edge: PlannedEdge, at: number): void {
    const { dialect, parts } = this;
    const ends = [parts.node[edge.source]!, parts.node[edge.target]!];
    const holder = dialect.holderOf?.(edge, ends);
    const isNew = !parts.edge[at];
    const part = parts.edge[at] ?? this.newPart('edge', at);
    const staysInHolder = holder && ends.includes(part.parent!);
    if (holder && !staysInHolder) {
      part.remove();
      holder.append(part, this.file.step);
    } else if (isNew) {
      const top = dialect.topGraphs().find(graph => graph.holds(ends[0]))!;
      this.putNearNeighbour('edge', at, top, () => true);
    } else if (!holder && ends.some(end => this.moved.has(end))) {
      // An edge must be written in a graph that holds both its ends, or networkx does not read it.
      let host = part;
      while (host.parent?.parent && !ends.every(end => host.parent!.holds(end))) host = host.parent;
      if (host !== part && host.parent?.name === 'graph') host.putAfter(part);
    }
  }

  private putNearNeighbour(
    kind: ElementKind,
    at: number,
    container: P,
    isPlaced: (at: number) => boolean,
  ): void {
    const parts = this.parts[kind];
    const part = parts[at]!;
    part.remove();
    const { donor } = kind === 'node' ? this.plan.nodes[at] : this.plan.edges[at];
    const fits = (other: number): boolean => parts[other]?.parent === container && isPlaced(other);
    const neighbour = neighbourInDonor(this.byDonor[kind], donor, fits);
    const lastOfKind = neighbour ? undefined : container.children.findLast(({ name }) => name === part.name);
    const firstEdge =
      neighbour || kind === 'edge' ? undefined : container.children.find(({ name }) => name === 'edge');
    if (neighbour && !neighbour.isBefore) parts[neighbour.planned]!.putBefore(part);
    else if (neighbour ?? lastOfKind) (lastOfKind ?? parts[neighbour!.planned]!).putAfter(part);
    else if (firstEdge) firstEdge.putBefore(part);
    else container.append(part, this.file.step);
  }

  /** Edges that are written inside a group outlive it. Then each edge says its ends as its place requires. */
  private removeAll(going: P[], kept: Set<P | undefined>): void {
    for (const part of going.sort((p, q) => q.start - p.start)) {
      const staying = [...part.descendants()].filter(inner => kept.has(inner));
      for (const inner of staying) if (part.holds(inner)) part.putBefore(inner);
      part.remove();
    }
    this.plan.edges.forEach((edge, at) => {
      const ends = [this.parts.node[edge.source]!, this.parts.node[edge.target]!];
      if (this.parts.edge[at]) this.dialect.connect(this.parts.edge[at], edge, ends);
    });
  }

  private describeGraph(): void {
    const { file, plan } = this;
    this.reshape(file.root, file.graph.attributes, plan.attributes, this.model?.root, this.donor.graph);
  }

  private describeElements(): void {
    const { plan, parts, file } = this;
    const planned = { node: plan.nodes, edge: plan.edges };
    const kinds = ['node', 'edge'] as const;
    this.dialect.prepare?.(
      plan,
      kinds.flatMap(kind =>
        parts[kind].flatMap((part, at) => (part ? [[part, planned[kind][at]] as [P, PlannedEdge]] : [])),
      ),
    );
    const graph = file.reread();
    this.describeGraph();
    for (const kind of kinds) {
      const elements = kind === 'node' ? graph.nodes : graph.edges.filter(edge => isEntry(edge, graph));
      const attributesAt = new Map(elements.map(({ span, attributes }) => [span.start, attributes]));
      parts[kind].forEach((part, at) => {
        const current = part && attributesAt.get(part.start);
        const donor = this.donorOf(kind, at);
        const model = donor && structureOf(donor) === structureOf(planned[kind][at]) ? donor : undefined;
        if (current)
          this.reshape(part, current, planned[kind][at].attributes, this.partIn(this.model, model), model);
      });
    }
  }

  private reshape(
    part: P,
    current: Attributes,
    wanted: Attributes,
    model?: P,
    donor?: { attributes: Attributes },
  ): void {
    if (!differingNames(current, wanted).length) return;
    const reshaping = new Reshaping(this.dialect, this.file.step, part, current, wanted);
    if (model && donor) reshaping.follow(model, donor.attributes);
    reshaping.complete();
  }
}

/** Whether an edge is written as an entry of its own, and is not read out of how others are nested. */
function isEntry(edge: PlannedEdge, { nodes }: Pick<Plan, 'nodes'>): boolean {
  const role = structureOf(edge);
  return !role || (role !== 'contains' && structureOf(nodes[edge.source]) !== 'edge');
}

/** The child of `container` that is or holds a part. */
function ancestorIn<P extends PartWithFields>(container: P, part: P | undefined): P | undefined {
  while (part && part.parent !== container) part = part.parent;
  return part;
}
