// Lines the three graphs up: one entry for each node and each edge that any of them has.
import { facing } from '../formats/writing/orientation';
import { groupedBy } from '../graph/collections';
import type { Attributes, Graph } from '../graph/graph';
import { ID } from '../graph/roles';
import { isContainment } from '../graph/structure';
import { valuesEqual } from '../graph/value';
import type { Meanings } from './meanings';
import type { Choice } from './result';
import { bundleKey, NONE, pairUp, type Side } from './side';

export type Version = 'base' | Choice;
export const SIDES = ['ours', 'theirs'] as const;

/** An element as each version has it. */
export type Entry = Partial<Record<Version, { index: number; attributes: Attributes }>>;

export interface EdgeEntry extends Entry {
  /** Positions among the node entries. Each version's attributes are those for this order of the ends. */
  source: number;
  target: number;
  directed: boolean;
}

/** How often added nodes without a name look at their neighbours' neighbours, to be told apart. */
const ROUNDS = 8;

export class Lineup {
  /** Those of the base come first, in its order. */
  readonly nodes: Entry[];
  readonly edges: EdgeEntry[];
  readonly graphs: Record<Version, Graph>;
  /** For each node of a version, the position of its entry. */
  readonly entryOf: Record<Version, number[]>;

  constructor(
    readonly sides: Record<Choice, Side>,
    private readonly meanings: Meanings,
    /** Whether one name can only be one node, as in DOT. */
    private readonly namesAreIds: boolean,
  ) {
    const { base } = sides.ours;
    this.graphs = { base, ours: sides.ours.graph, theirs: sides.theirs.graph };
    this.entryOf = { base: [], ours: [], theirs: [] };
    this.nodes = [];
    base.nodes.forEach((_, at) =>
      this.addNode({ base: at, ours: sides.ours.nodeMap[at], theirs: sides.theirs.nodeMap[at] }),
    );
    this.addNewNodes();
    this.edges = base.edges.map(({ source, target, directed, attributes }, index) => {
      const entry: EdgeEntry = { source, target, directed, base: { index, attributes } };
      for (const side of SIDES) {
        const at = sides[side].edgeMap[index];
        if (at !== NONE) entry[side] = { index: at, attributes: sides[side].edgeAttributes(index) };
      }
      return entry;
    });
    this.addNewEdges();
  }

  hasEnds(side: Choice, { source, target }: EdgeEntry): boolean {
    return !!this.nodes[source][side] && !!this.nodes[target][side];
  }

  private addNode(indices: Partial<Record<Version, number>>): void {
    const entry: Entry = {};
    for (const [version, index] of Object.entries(indices) as [Version, number][]) {
      if (index === NONE) continue;
      entry[version] = { index, attributes: this.meanings.attributesOf(this.graphs[version].nodes[index]) };
      this.entryOf[version][index] = this.nodes.length;
    }
    this.nodes.push(entry);
  }

  private newNodes(side: Choice): number[] {
    return [...this.graphs[side].nodes.keys()].filter(node => this.entryOf[side][node] === undefined);
  }

  /** Both sides added one node if it has one name, or else if all about it is the same, its edges too. */
  private addNewNodes(): void {
    const [ourTitles, theirTitles] = SIDES.map(side => {
      const { nameKeys, kinds } = this.meanings.profileOf(this.graphs[side]);
      return groupedBy(
        nameKeys.keys(),
        node => nameKeys[node] && `${kinds[node] === 'group'} ${nameKeys[node]}`,
      );
    });
    for (const [title, [ours, ...others]] of ourTitles) {
      const [theirs, ...more] = theirTitles.get(title) ?? [];
      if (!title || theirs === undefined || others.length || more.length) continue;
      const areNew = this.entryOf.ours[ours] === undefined && this.entryOf.theirs[theirs] === undefined;
      if (areNew && !this.shareOnlyId(ours, theirs)) this.addNode({ ours, theirs });
    }
    const [ourShapes, theirShapes] = this.shapes();
    for (const [shape, nodes] of ourShapes)
      nodes.forEach((ours, at) => this.addNode({ ours, theirs: theirShapes.get(shape)?.[at] ?? NONE }));
    for (const theirs of this.newNodes('theirs')) this.addNode({ theirs });
  }

  /** Two new nodes that are called by one id, and disagree about an attribute, merely chose the same id. */
  private shareOnlyId(ours: number, theirs: number): boolean {
    const [p, q] = [this.graphs.ours.nodes[ours], this.graphs.theirs.nodes[theirs]];
    if (this.namesAreIds || !this.meanings.attributesOf(p).has(ID)) return false;
    const disagree = [...p.attributes].some(
      ([name, value]) => q.attributes.has(name) && !valuesEqual(value, q.attributes.get(name)!),
    );
    return disagree && this.meanings.profileOf(this.graphs.ours).nameKeys[ours] === p.id;
  }

  /** Each side's new nodes by their attributes and surroundings, in the order of a walk along their edges. */
  private shapes(): Map<string, number[]>[] {
    const numbers = new Map<string, string>();
    const short = (key: string): string => numbers.get(key) ?? numbers.set(key, `#${numbers.size}`).get(key)!;
    return SIDES.map(side => {
      const { nodes, edges } = this.graphs[side];
      const fresh = this.newNodes(side);
      let shapes = new Map(
        fresh.map(node => [
          node,
          short(this.meanings.keyOf('node', this.meanings.attributesOf(nodes[node]), true)),
        ]),
      );
      const links = new Map(fresh.map((node): [number, [string, number][]] => [node, []]));
      for (const { source, target, directed, attributes } of edges) {
        const key = (isTurned: boolean): string =>
          this.meanings.keyOf('edge', facing(attributes, isTurned && !directed), true);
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

  /** Two new edges between the same nodes are one if they are equal, or if no version has parallel edges. */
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
      return facing(attributes, this.entryOf.theirs[source] !== entries.get(p)!.source);
    };
    const distance = (p: number, q: number): number => {
      const [own, other] = [entries.get(p)!.ours!.attributes, facingOurs(p, q)];
      if (this.meanings.keyOf('edge', own, true) === this.meanings.keyOf('edge', other, true)) return 0;
      return isSimple || isContainment({ attributes: own }) ? 1 : Infinity;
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

  private newEdge(side: Choice, index: number): EdgeEntry {
    const { source, target, directed, attributes } = this.graphs[side].edges[index];
    const entryOf = this.entryOf[side];
    const entry = {
      source: entryOf[source],
      target: entryOf[target],
      directed,
      [side]: { index, attributes },
    };
    this.edges.push(entry);
    return entry;
  }
}
