// Lines the three graphs up: one entry for each node and each edge that any of them has.
import { facing } from '../formats/writing/orientation';
import type { Source } from '../formats/writing/plan';
import { textIn } from '../graph/attributes';
import { groupedBy } from '../graph/collections';
import type { Attributes, Graph, GraphEdge } from '../graph/graph';
import { isContainment, structureOf } from '../graph/structure';
import { areWords, looksGenerated } from '../meaning/ids';
import type { MergeRoles } from './roles';
import type { Choice } from './result';
import { bundleKey, NONE, pairUp, type MergeSide } from './side';

export type Version = 'base' | Choice;
export type Sources = Record<Version, Source>;
export const SIDES = ['ours', 'theirs'] as const;

/** An element as each version has it. */
export interface AlignedElement extends Partial<Record<Version, { index: number; attributes: Attributes }>> {
  /** The same under any choices, as in `node 3` for one of the base, and `edge theirs 7`. */
  key: string;
}

export interface AlignedEdge extends AlignedElement {
  /** Positions among the node entries. Each version's attributes are those for this order of the ends. */
  source: number;
  target: number;
  directed: boolean;
}

/** How often added nodes without a name look at their neighbours' neighbours, to be told apart. */
const ROUNDS = 8;

export class Alignment {
  /** Those of the base come first, in its order. */
  readonly nodes: AlignedElement[];
  readonly edges: AlignedEdge[];
  /** The graph's own attributes. */
  readonly graph: AlignedElement;
  readonly graphs: Record<Version, Graph>;
  /** For each node of a version, the position of its entry. */
  readonly entryOf: Record<Version, number[]>;
  private readonly members: Partial<Record<Choice, Map<number, GraphEdge[]>>> = {};

  constructor(
    readonly sides: Record<Choice, MergeSide>,
    private readonly roles: MergeRoles,
    /** The attribute that no two nodes can share, as in DOT. */
    private readonly idAttribute: string | undefined,
  ) {
    const { base } = sides.ours;
    this.graphs = { base, ours: sides.ours.graph, theirs: sides.theirs.graph };
    const [old, ours, theirs] = Object.values(this.graphs).map(({ attributes }) => ({
      index: 0,
      attributes,
    }));
    this.graph = { key: 'graph', base: old, ours, theirs };
    this.entryOf = { base: [], ours: [], theirs: [] };
    this.nodes = [];
    base.nodes.forEach((_, at) =>
      this.addNode({ base: at, ours: sides.ours.nodeMap[at], theirs: sides.theirs.nodeMap[at] }),
    );
    this.addNewNodes();
    this.edges = base.edges.map(({ source, target, directed, attributes }, index) => {
      const entry: AlignedEdge = {
        key: `edge ${index}`,
        source,
        target,
        directed,
        base: { index, attributes },
      };
      for (const side of SIDES) {
        const at = sides[side].edgeMap[index];
        if (at !== NONE) entry[side] = { index: at, attributes: sides[side].edgeAttributes(index) };
      }
      return entry;
    });
    this.addNewEdges();
  }

  hasEnds(side: Choice, { source, target }: AlignedEdge): boolean {
    return !!this.nodes[source][side] && !!this.nodes[target][side];
  }

  private addNode(indices: Partial<Record<Version, number>>): void {
    const [[first, number]] = Object.entries(indices);
    const entry: AlignedElement = { key: first === 'base' ? `node ${number}` : `node ${first} ${number}` };
    for (const [version, index] of Object.entries(indices) as [Version, number][]) {
      if (index === NONE) continue;
      entry[version] = { index, attributes: this.roles.attributesOf(this.graphs[version].nodes[index]) };
      this.entryOf[version][index] = this.nodes.length;
    }
    this.nodes.push(entry);
  }

  private newNodes(side: Choice): number[] {
    return [...this.graphs[side].nodes.keys()].filter(node => this.entryOf[side][node] === undefined);
  }

  /** Both sides added one node if it has one name, or else if all about it is the same, its edges too. */
  private addNewNodes(): void {
    const isNamedById = SIDES.map(side => this.hasChosenIds(side)).every(Boolean);
    const idOf = (side: Choice, node: number): string => {
      const element = this.graphs[side].nodes[node];
      const id = structureOf(element)
        ? textIn(element, this.idAttribute ?? '')
        : isNamedById
          ? element.id
          : '';
      return looksGenerated(id) ? '' : id && `${structureOf(element)} ${id}`;
    };
    const titleOf = (side: Choice, node: number): string => {
      const { nameKeys, kinds } = this.roles.profileOf(this.graphs[side]);
      return nameKeys[node] && `${kinds[node] === 'group'} ${nameKeys[node]}`;
    };
    // `err1` and `err2` are two nodes, though both are labelled Error.
    const isFree = (side: Choice, node: number): boolean =>
      !!structureOf(this.graphs[side].nodes[node]) || !idOf(side, node);
    this.pairNewNodes(idOf);
    this.pairNewNodes((side, node) => (isFree(side, node) ? titleOf(side, node) : ''));
    this.pairNewNodes((side, node) => this.membersOf(side, node));
    const [ourShapes, theirShapes] = this.shapes(idOf);
    for (const [shape, nodes] of ourShapes)
      nodes.forEach((ours, at) => this.addNode({ ours, theirs: theirShapes.get(shape)?.[at] ?? NONE }));
    for (const theirs of this.newNodes('theirs')) this.addNode({ theirs });
  }

  /** Whether a side's ids are what its author calls the nodes, and not numbers that were free. */
  private hasChosenIds(side: Choice): boolean {
    const graph = this.graphs[side];
    const ids = graph.nodes.flatMap(node => (structureOf(node) ? [] : node.id));
    return (
      this.roles.isNamedById(graph) || (!!this.idAttribute && this.sides[side].keepsIds && areWords(ids))
    );
  }

  /** Pairs two new nodes that have a key which no other node of their side has. An empty key is none. */
  private pairNewNodes(keyOf: (side: Choice, node: number) => string): void {
    const [ourKeys, theirKeys] = SIDES.map(side =>
      groupedBy(this.graphs[side].nodes.keys(), node => keyOf(side, node)),
    );
    for (const [key, [ours, other]] of ourKeys) {
      const [theirs, more] = theirKeys.get(key) ?? [];
      if (!key || theirs === undefined || other !== undefined || more !== undefined) continue;
      if (this.entryOf.ours[ours] === undefined && this.entryOf.theirs[theirs] === undefined)
        this.addNode({ ours, theirs });
    }
  }

  /** For a new subgraph, its name and its first member that both sides have. Two of one name that share it are one. */
  private membersOf(side: Choice, node: number): string {
    const graph = this.graphs[side];
    if (this.entryOf[side][node] !== undefined || structureOf(graph.nodes[node]) !== 'subgraph') return '';
    this.members[side] ??= groupedBy(graph.edges.filter(isContainment), ({ source }) => source);
    const shared = (this.members[side].get(node) ?? [])
      .map(({ target }) => this.entryOf[side][target])
      .filter(at => this.nodes[at]?.ours && this.nodes[at].theirs);
    const name = textIn(graph.nodes[node], this.idAttribute ?? '');
    return name && shared.length ? `${name} ${shared.reduce((p, q) => Math.min(p, q))}` : '';
  }

  /** Each side's new nodes by their attributes and surroundings, in the order of a walk along their edges. */
  private shapes(idOf: (side: Choice, node: number) => string): Map<string, number[]>[] {
    const numbers = new Map<string, string>();
    const short = (key: string): string => numbers.get(key) ?? numbers.set(key, `#${numbers.size}`).get(key)!;
    return SIDES.map(side => {
      const { nodes, edges } = this.graphs[side];
      const fresh = this.newNodes(side);
      let shapes = new Map(
        fresh.map(node => [
          node,
          short(idOf(side, node) + this.roles.keyOf('node', this.roles.attributesOf(nodes[node]), true)),
        ]),
      );
      const links = new Map(fresh.map((node): [number, [string, number][]] => [node, []]));
      for (const { source, target, directed, attributes } of edges) {
        const key = (isTurned: boolean): string =>
          this.roles.keyOf('edge', facing(attributes, isTurned && !directed, this.graphs[side]), true);
        links.get(source)?.push([`${directed ? '>' : '-'}${key(false)}`, target]);
        links.get(target)?.push([`${directed ? '<' : '-'}${key(true)}`, source]);
      }
      for (let round = 0; round < ROUNDS; round++) {
        const around = (node: number): string[] =>
          links.get(node)!.map(([key, other]) => `${key} ${shapes.get(other) ?? this.entryOf[side][other]}`);
        shapes = new Map(fresh.map(node => [node, short(`${shapes.get(node)} ${around(node).sort()}`)]));
      }
      const walk = new Set<number>();
      for (const first of fresh) {
        for (const pending = [first]; pending.length;) {
          const node = pending.pop()!;
          if (!walk.has(node) && walk.add(node))
            for (const [, other] of links.get(node)!) if (links.has(other)) pending.push(other);
        }
      }
      return groupedBy(walk, node => shapes.get(node)!);
    });
  }

  /** Two new edges between the same nodes are one if they are equal, or if no version has parallel edges and their labels do not differ. */
  private addNewEdges(): void {
    const keyIn = (version: Version) => (at: number) => {
      const edge = this.graphs[version].edges[at];
      return bundleKey(this.entryOf[version][edge.source], this.entryOf[version][edge.target], edge);
    };
    const isSimple = (['base', ...SIDES] as const).every(
      version =>
        groupedBy(this.graphs[version].edges.keys(), keyIn(version)).size ===
        this.graphs[version].edges.length,
    );
    const [ours, theirs] = SIDES.map(side =>
      [...this.graphs[side].edges.keys()].filter(at => this.sides[side].baseEdges[at] === NONE),
    );
    const entries = new Map(ours.map(at => [at, this.newEdge('ours', at)]));
    const facingOurs = (p: number, q: number): Attributes => {
      const { source, attributes } = this.graphs.theirs.edges[q];
      return facing(attributes, this.entryOf.theirs[source] !== entries.get(p)!.source, this.graphs.theirs);
    };
    const distance = (p: number, q: number): number => {
      const [own, other] = [entries.get(p)!.ours!.attributes, facingOurs(p, q)];
      if (this.roles.keyOf('edge', own, true) === this.roles.keyOf('edge', other, true)) return 0;
      const labels = [own, other].map(attributes => textIn({ attributes }, 'label'));
      const areTwo =
        labels.every(Boolean) && labels[0] !== labels[1] && !this.graphs.ours.attributes.get('strict');
      return (isSimple && !areTwo) || isContainment({ attributes: own }) ? 1 : Infinity;
    };
    const [bundles, paired] = [groupedBy(ours, keyIn('ours')), new Set<number>()];
    for (const [key, bundle] of groupedBy(theirs, keyIn('theirs'))) {
      for (const [p, q] of pairUp(bundles.get(key) ?? [], bundle, distance)) {
        entries.get(p)!.theirs = { index: q, attributes: facingOurs(p, q) };
        paired.add(q);
      }
    }
    for (const at of theirs) if (!paired.has(at)) this.newEdge('theirs', at);
  }

  private newEdge(side: Choice, index: number): AlignedEdge {
    const { source, target, directed, attributes } = this.graphs[side].edges[index];
    const entryOf = this.entryOf[side];
    const entry = {
      key: `edge ${side} ${index}`,
      source: entryOf[source],
      target: entryOf[target],
      directed,
      [side]: { index, attributes },
    };
    this.edges.push(entry);
    return entry;
  }
}
