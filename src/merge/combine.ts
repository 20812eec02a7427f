// Decides, entry by entry, what the merged graph has.
import { facing } from '../formats/writing/orientation';
import { matchingPart, partOf, type Plan, type PlannedEdge, type PlannedNode } from '../formats/writing/plan';
import type { ElementKind } from '../graph/graph';
import { ID } from '../graph/roles';
import { STRUCTURE } from '../graph/structure';
import { AttributeMerge } from './attributes';
import { Deeds } from './deeds';
import { GroupMerge } from './groups';
import { Ledger, listed } from './ledger';
import { SIDES, type EdgeEntry, type Entry, type Lineup } from './lineup';
import { numbersToTake, settleNames } from './names';
import type { Choice, Conflict } from './result';
import type { Rules } from './rules';
import { withheldEntries } from './withholding';

export interface Combined {
  plan: Plan;
  conflicts: Conflict[];
  notes: string[];
  /** For each node and edge of the plan, the key of the entry that decided it. */
  origins: Record<ElementKind, string[]>;
}

const CONTAINS = new Map([[STRUCTURE, 'contains']]);

export function combine(lineup: Lineup, rules: Rules): Combined {
  return new Combination(lineup, rules).run();
}

class Combination {
  private readonly ledger: Ledger;
  private readonly attributes: AttributeMerge;
  private readonly groups: GroupMerge;
  /** The entries whose changes of theirs wait for a choice. */
  private readonly withheld: Set<Entry>;
  private readonly deeds: Deeds;

  constructor(
    private readonly lineup: Lineup,
    private readonly rules: Rules,
  ) {
    this.ledger = new Ledger(lineup, rules.meanings, rules.choices);
    this.attributes = new AttributeMerge(
      rules.meanings,
      this.ledger,
      numbersToTake(lineup, rules.meanings, this.ledger),
    );
    this.groups = new GroupMerge(lineup, rules.meanings, this.ledger);
    this.deeds = new Deeds(lineup, rules.meanings, this.groups, this.ledger);
    this.withheld = withheldEntries(lineup, rules, this.deeds, this.ledger);
  }

  run(): Combined {
    const { lineup, ledger, rules } = this;
    const nodes = lineup.nodes.map((entry, at) =>
      this.nodeStays(entry, at) ? this.plannedNode(entry, at) : undefined,
    );
    settleNames(nodes, lineup, rules, ledger);
    const staying: PlannedNode[] = [];
    const places = nodes.map(node => (node ? staying.push(node) - 1 : -1));
    const edges: (PlannedEdge & { entry?: number })[] = [
      ...this.plannedEdges(places),
      ...this.containments(places),
    ];
    const { base, ours, theirs } = lineup.graphs;
    const graph = {
      base: { index: 0, ...base },
      ours: { index: 0, ...ours },
      theirs: { index: 0, ...theirs },
    };
    const attributes = this.attributes.merge('graph', 'graph', graph);
    const moved = this.attributes.laidOutTwice.map(entry =>
      entry === graph ? 'the graph' : ledger.nameOf(entry),
    );
    if (moved.length) ledger.notes.push(`Both sides changed the layout of ${listed(moved)}. Ours is kept.`);
    const nodeOrigins = nodes.flatMap((node, at) => (node ? [`node ${at}`] : []));
    const origins = {
      node: nodeOrigins,
      edge: edges.map(({ entry, target }) => (entry === undefined ? nodeOrigins[target] : `edge ${entry}`)),
    };
    return {
      plan: { nodes: staying, edges, attributes },
      conflicts: ledger.conflicts,
      notes: ledger.notes,
      origins,
    };
  }

  /** Whether something that one side removed stays, given what the other did to it. */
  private outlivesRemoval(id: string, entry: Entry, remover: Choice, deeds: string[]): boolean {
    if (!deeds.length) return false;
    const [ours, theirs] = SIDES.map(side => (side === remover ? 'removed it' : listed(deeds)));
    return this.ledger.takesTheirs(id, [entry], { kind: 'removal', ours, theirs }) === (remover === 'ours');
  }

  private nodeStays(entry: Entry, at: number): boolean {
    if (this.withheld.has(entry)) return !!entry.ours;
    if (!entry.base || !entry.ours === !entry.theirs) return !!(entry.ours ?? entry.theirs);
    const [remover, keeper] = entry.ours ? SIDES.toReversed() : SIDES;
    return this.outlivesRemoval(
      `removal of node ${at}`,
      entry,
      remover,
      this.deeds.atNode(keeper, at, edge => keeper === 'ours' || !this.withheld.has(edge)),
    );
  }

  private mergedAttributes(owner: 'node' | 'edge', entry: Entry, at: number): PlannedNode['attributes'] {
    return this.withheld.has(entry)
      ? entry.ours!.attributes
      : this.attributes.merge(owner, `${owner} ${at}`, entry);
  }

  private plannedNode(entry: Entry, at: number): PlannedNode {
    const { base, ours, theirs } = this.lineup.graphs;
    const attributes = this.mergedAttributes('node', entry, at);
    const { id } = entry.ours ? ours.nodes[entry.ours.index] : theirs.nodes[entry.theirs!.index];
    const node: PlannedNode = { id, attributes, own: entry.ours?.index, donor: entry.theirs?.index };
    if (attributes.has(ID)) {
      node.id = String(attributes.get(ID));
      node.attributes = new Map([...attributes].filter(([name]) => name !== ID));
    }
    const isInOtherPart =
      entry.base &&
      entry.theirs &&
      matchingPart(theirs, entry.theirs.index, base) !== partOf(base, entry.base.index);
    if (isInOtherPart && !this.withheld.has(entry))
      node.part = matchingPart(theirs, entry.theirs!.index, ours);
    return node;
  }

  private edgeStays(edge: EdgeEntry, at: number): boolean {
    if (this.withheld.has(edge)) return !!edge.ours;
    // An edge that went with one of its ends was not removed for its own sake.
    const removers = SIDES.filter(side => edge.base && !edge[side] && this.lineup.hasEnds(side, edge));
    if (!removers.length) return true;
    const keeper = removers[0] === 'ours' ? 'theirs' : 'ours';
    return (
      !!edge[keeper] &&
      this.outlivesRemoval(`removal of edge ${at}`, edge, removers[0], this.deeds.on(keeper, edge, 'edge'))
    );
  }

  private plannedEdges(places: number[]): PlannedEdge[] {
    const { edges, graphs, entryOf } = this.lineup;
    return edges.flatMap((edge, at) => {
      if (
        places[edge.source] < 0 ||
        places[edge.target] < 0 ||
        this.groups.handles(edge) ||
        !this.edgeStays(edge, at)
      )
        return [];
      const version = edge.ours ? 'ours' : edge.theirs ? 'theirs' : 'base';
      const { id, source, target, directed } = graphs[version].edges[edge[version]!.index];
      const [from, to] = [source, target].map(end => entryOf[version][end]);
      const attributes = facing(this.mergedAttributes('edge', edge, at), from !== edge.source);
      return {
        entry: at,
        id,
        source: places[from],
        target: places[to],
        directed,
        attributes,
        own: edge.ours?.index,
        donor: edge.theirs?.index,
      };
    });
  }

  private containments(places: number[]): PlannedEdge[] {
    const { nodes } = this.lineup;
    const groups = this.groups.merge(
      places.map(place => place >= 0),
      node => this.withheld.has(nodes[node]),
    );
    return [...groups].flatMap(([node, outers]) =>
      outers.map(group => ({
        source: places[group],
        target: places[node],
        directed: true,
        attributes: CONTAINS,
      })),
    );
  }
}
