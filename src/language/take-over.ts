import { syntaxOf } from '../edit/syntaxes';
import type { Comparison } from '../comparison/comparison';
import { applyPlan } from '../edit/apply';
import { facing } from '../formats/writing/orientation';
import {
  differingNames,
  matchingPart,
  sourcesOf,
  Unwritable,
  withValues,
  type Plan,
  type Source,
} from '../formats/writing/plan';
import { editsBetween, type TextEdit } from '../edit/text-edit';
import type { ElementKind } from '../graph/graph';
import { ID } from '../graph/roles';
import { FIRST } from '../graph/side';
import { isContainment, parentsOf, structureOf } from '../graph/structure';
import { withPairedPages } from '../meaning/pages';

/** An operation seen from the file that is to be edited. */
interface Step {
  element: ElementKind;
  own: number | null;
  donor: number | null;
  /** An edge differs only in the order of its ends. */
  isTurned: boolean;
  /** The attributes that differ. */
  names: string[];
}

/** Which differences to remove by copying from the other file, the donor. */
export interface TakeOverRequest {
  steps: Step[];
  /** For each node of the donor, its counterpart in the own file; the same for edges. */
  counterparts: Record<ElementKind, Map<number, number>>;
  /** Whether nodes are called by their ids, so that taking a node's changes takes its id too. */
  idsAreNames: boolean;
  /** The graph's own attributes to take. With `all`, each of them, and moves between top-level graphs. */
  graphNames: string[] | 'all';
}

/** What to take beside whole operations, or in their place. */
export interface TakeOverOptions {
  /** Attributes of the graph itself. */
  graphNames?: string[];
  /** Of an element that stays, only these attributes. */
  only?: string[];
}

/** `chosen` are positions in `operations`, and `side` is the file to edit. */
export function takeOverRequestOf(
  { operations, fit }: Pick<Comparison, 'operations' | 'fit'>,
  chosen: number[] | 'all',
  side: number,
  { graphNames = [], only }: TakeOverOptions = {},
): TakeOverRequest {
  const steps = operations.map(({ element, fromIndex, toIndex, changes, reversed }): Step => {
    const [own, donor] = side === FIRST ? [fromIndex, toIndex] : [toIndex, fromIndex];
    return {
      element,
      own,
      donor,
      isTurned: !!reversed && !changes.length,
      names: changes.map(({ name }) => name).filter(name => only?.includes(name) ?? true),
    };
  });
  const counterparts: TakeOverRequest['counterparts'] = { node: new Map(), edge: new Map() };
  for (const { element, own, donor } of steps)
    if (own !== null && donor !== null) counterparts[element].set(donor, own);
  const idsAreNames = !only && fit?.roles.node[ID] === 'name';
  return chosen === 'all'
    ? { steps, counterparts, idsAreNames, graphNames: 'all' }
    : { steps: chosen.map(at => steps[at]), counterparts, idsAreNames, graphNames };
}

/** The edits that make the chosen differences go away. Throws `Unwritable` if they cannot all be made. */
export function takeOver(ownFile: Source, donorFile: Source, request: TakeOverRequest): TextEdit[] {
  // The operations are about the graphs as they were compared.
  const graphs = withPairedPages([ownFile.graph, donorFile.graph]);
  const [own, donor] = [ownFile, donorFile].map((source, at) => ({ ...source, graph: graphs[at] }));
  const [file, model] = sourcesOf([own, donor]);
  const { text } = applyPlan(file, model, new Planner(file, model, request).plan());
  if (text === own.text && request.graphNames !== 'all')
    throw new Unwritable("This file's format has no way to write that change.");
  return editsBetween(own.text, text);
}

/** A change brings along what it needs: an edge its ends, a node its place in a group. */
class Planner {
  private readonly nodes: Plan['nodes'];
  private readonly edges: Plan['edges'];
  private readonly gone: Record<ElementKind, Set<number>> = { node: new Set(), edge: new Set() };
  /** For each node of the donor, its position in `nodes`. */
  private readonly placeOf: Map<number, number>;

  constructor(
    private readonly own: Source,
    private readonly donor: Source,
    private readonly request: TakeOverRequest,
  ) {
    this.nodes = own.graph.nodes.map(({ id, attributes }, at) => ({ id, attributes, own: at }));
    this.edges = own.graph.edges.map((edge, at) => ({ ...edge, own: at }));
    this.placeOf = new Map(request.counterparts.node);
    request.counterparts.node.forEach((at, index) => (this.nodes[at].donor = index));
    request.counterparts.edge.forEach((at, index) => (this.edges[at].donor = index));
  }

  plan(): Plan {
    const { own, donor, request, nodes, edges } = this;
    const coming = new Set<number>();
    for (const { element, own: at, donor: index, names, isTurned } of request.steps) {
      if (isTurned) coming.add(index!);
      if (index === null || isTurned) this.gone[element].add(at!);
      else if (at === null && element === 'node') this.need(index);
      else if (at === null) coming.add(index);
      else if (element === 'edge') this.changeEdge(edges[at], index, names);
      else this.changeNode(nodes[at], index, names);
    }
    for (const index of coming) this.endsOf(index);
    donor.graph.edges.forEach((edge, index) => {
      const isNewMember =
        isContainment(edge) &&
        this.placeOf.has(edge.source) &&
        this.placeOf.get(edge.target)! >= own.graph.nodes.length;
      if (isNewMember || coming.has(index)) edges.push({ ...edge, ...this.endsOf(index), donor: index });
    });
    const takesAll = request.graphNames === 'all';
    if (takesAll) for (const node of nodes) node.part = matchingPart(donor.graph, node.donor ?? 0, own.graph);
    const names =
      request.graphNames === 'all'
        ? differingNames(own.graph.attributes, donor.graph.attributes)
        : request.graphNames;
    this.settleGroups();
    return {
      ...this.withoutGone(),
      attributes: withValues(own.graph.attributes, donor.graph.attributes, names),
    };
  }

  private changeNode(node: Plan['nodes'][number], index: number, names: string[]): void {
    const { id, attributes } = this.donor.graph.nodes[index];
    node.attributes = withValues(node.attributes, attributes, names);
    if (this.request.idsAreNames && !structureOf(node)) node.id = id;
  }

  private changeEdge(edge: Plan['edges'][number], index: number, names: string[]): void {
    const attributes = facing(
      this.donor.graph.edges[index].attributes,
      this.endsOf(index).source !== edge.source,
      this.donor.graph,
    );
    const turned = facing(new Map(names.map(name => [name, true])), true, this.donor.graph).keys();
    edge.attributes = withValues(edge.attributes, attributes, [...names, ...turned]);
  }

  private need(index: number): number {
    const { id, attributes } = this.donor.graph.nodes[index];
    if (!this.placeOf.has(index))
      this.placeOf.set(index, this.nodes.push({ id, attributes, donor: index }) - 1);
    return this.placeOf.get(index)!;
  }

  private endsOf(index: number): { source: number; target: number } {
    const { source, target } = this.donor.graph.edges[index];
    return { source: this.need(source), target: this.need(target) };
  }

  /** A node that enters a group leaves the one it was in. What a removed group held goes to the group around it. */
  private settleGroups(): void {
    const { nodes, edges, gone } = this;
    const formerParents = parentsOf(this.own.graph);
    const isNew = (edge: Plan['edges'][number]): boolean =>
      edge.own === undefined || !isContainment(this.own.graph.edges[edge.own]);
    const entering = new Set(
      edges.filter(edge => isContainment(edge) && isNew(edge)).map(({ target }) => target),
    );
    edges.forEach((edge, at) => {
      if (!isContainment(edge) || isNew(edge) || gone.edge.has(at)) return;
      const mayHaveMany = syntaxOf(this.own.format).hasOverlappingGroups && edge.donor !== undefined;
      if (entering.has(edge.target) && !mayHaveMany) gone.edge.add(at);
      while (gone.node.has(edge.source) && formerParents[edge.source].length)
        [edge.source] = formerParents[edge.source];
    });
    const parentOf = new Map(
      edges
        .filter((edge, at) => isContainment(edge) && !gone.edge.has(at))
        .map(edge => [edge.target, edge.source]),
    );
    for (const member of entering) {
      let outer = parentOf.get(member);
      for (let depth = 0; outer !== undefined && outer !== member && depth < nodes.length; depth++)
        outer = parentOf.get(outer);
      if (outer === member) throw new Unwritable(`Move ${nodes[parentOf.get(member)!].id} out of it first.`);
    }
  }

  private withoutGone(): Pick<Plan, 'nodes' | 'edges'> {
    const { gone } = this;
    const nodes: Plan['nodes'] = [];
    const places = this.nodes.map((node, at) => (gone.node.has(at) ? -1 : nodes.push(node) - 1));
    const edges = this.edges
      .map(edge => ({ ...edge, source: places[edge.source], target: places[edge.target] }))
      .filter(({ source, target }, at) => !gone.edge.has(at) && source >= 0 && target >= 0);
    return { nodes, edges };
  }
}
