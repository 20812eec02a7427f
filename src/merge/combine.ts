// Decides, entry by entry, what the merged graph has.
import { grouped } from '../edit/keys';
import { facing } from '../edit/orientation';
import { matchingPart, partOf, type Plan, type PlannedEdge, type PlannedNode } from '../edit/plan';
import type { ElementKind } from '../graph/graph';
import { ID } from '../graph/roles';
import { isContainment, STRUCTURE } from '../graph/structure';
import { AttributeMerge } from './attributes';
import type { Doubt } from './doubts';
import { GroupMerge } from './groups';
import { Ledger, listed } from './ledger';
import { SIDES, type EdgeEntry, type Entry, type Lineup } from './lineup';
import type { Meanings } from './meanings';
import { numbersToTake, settleNames } from './names';
import type { Choice, Choices, Conflict } from './result';
import { bundleKey } from './side';

export interface Combined {
  plan: Plan;
  conflicts: Conflict[];
  notes: string[];
  /** For each node and edge of the plan, the key of the entry that decided it. */
  origins: Record<ElementKind, string[]>;
}

export interface Rules {
  meanings: Meanings;
  doubts: Doubt[];
  choices: Choices;
  /** By the key of an entry, why our file cannot take their change to it. */
  refusals: Map<string, string>;
  /** The attribute that no two nodes of our file can share. */
  idAttribute?: string;
}

const CONTAINS = new Map([[STRUCTURE, 'contains']]);

export function combine(lineup: Lineup, rules: Rules): Combined {
  return new Combination(lineup, rules).run();
}

class Combination {
  private readonly ledger: Ledger;
  private readonly attributes: AttributeMerge;
  private readonly groups: GroupMerge;
  private readonly edgesAt: EdgeEntry[][];
  /** The entries whose changes of theirs wait for a choice. */
  private readonly withheld = new Set<Entry>();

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
    this.edgesAt = lineup.nodes.map(() => []);
    for (const edge of lineup.edges)
      for (const end of new Set([edge.source, edge.target])) this.edgesAt[end].push(edge);
  }

  run(): Combined {
    const { lineup, ledger, rules } = this;
    for (const doubt of rules.doubts) this.withhold(doubt);
    this.withholdTwinEdges();
    this.withholdRefused();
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

  private withhold({ nodes, isUnproven }: Doubt): void {
    const { lineup } = this;
    const ordered = [...nodes].sort((p, q) => p - q);
    const deeds = (side: Choice): string => listed(ordered.flatMap(node => this.deedsAt(side, node, true)));
    if (!deeds('theirs')) return;
    const why = isUnproven
      ? 'the match was not proven in the time allowed'
      : 'the match could as well be another';
    const conflict = {
      kind: 'match',
      ours: deeds('ours') || 'changed other things',
      theirs: `${deeds('theirs')}, but ${why}`,
    } as const;
    if (
      this.ledger.takesTheirs(
        `match ${ordered[0]}`,
        ordered.map(node => lineup.nodes[node]),
        conflict,
      )
    )
      return;
    // What they added there would otherwise be left hanging.
    const reached = new Set(nodes);
    for (const node of reached) {
      this.withheld.add(lineup.nodes[node]);
      for (const edge of this.edgesAt[node]) {
        this.withheld.add(edge);
        for (const end of [edge.source, edge.target])
          if (!lineup.nodes[end].base && !lineup.nodes[end].ours) reached.add(end);
      }
    }
  }

  /** Of parallel edges that were alike, nothing tells which one each side changed, unless their ids do. */
  private withholdTwinEdges(): void {
    const { lineup, rules } = this;
    const keyOf = (attributes?: Entry['base']): string =>
      attributes ? rules.meanings.keyOf('edge', attributes.attributes, true) : 'none';
    const bundles = grouped(
      lineup.edges.filter(edge => edge.base && !this.withheld.has(edge)),
      edge => bundleKey(edge.source, edge.target, { ...edge, ...edge.base! }),
    );
    for (const bundle of bundles.values()) {
      for (const twins of bundle.length > 1 ? grouped(bundle, edge => keyOf(edge.base)).values() : []) {
        const [base, ours, theirs] = (['base', ...SIDES] as const).map(version =>
          twins
            .map(edge => keyOf(edge[version]))
            .sort()
            .join('\n'),
        );
        if (twins.length < 2 || base === ours || base === theirs || ours === theirs) continue;
        const idOf = (edge: EdgeEntry, version: 'base' | Choice): string | undefined =>
          lineup.graphs[version].edges[edge[version]!.index].id;
        const idsTell = twins.every(
          edge =>
            idOf(edge, 'base') !== undefined &&
            SIDES.every(
              side => lineup.sides[side].keepsIds && (!edge[side] || idOf(edge, side) === idOf(edge, 'base')),
            ),
        );
        if (idsTell || !this.hasEnds('ours', twins[0]) || !this.hasEnds('theirs', twins[0])) continue;
        const deeds = (side: Choice): string =>
          listed(twins.flatMap(edge => this.deedsOn(side, edge, 'edge')));
        const conflict = {
          kind: 'match',
          ours: deeds('ours'),
          theirs: `${deeds('theirs')}, but ${twins.length} such edges are alike`,
        } as const;
        if (!this.ledger.takesTheirs(`twins ${twins[0].base!.index}`, twins, conflict))
          for (const edge of twins) this.withheld.add(edge);
      }
    }
  }

  private withholdRefused(): void {
    for (const [key, cause] of this.rules.refusals) {
      const [element, at] = key.split(' ');
      const entry = (element === 'node' ? this.lineup.nodes : this.lineup.edges)[Number(at)];
      const conflict = {
        kind: 'format',
        ours: 'stays as it is',
        theirs: `${entry.base ? 'changed' : 'added'} it. ${cause}`,
      } as const;
      if (!this.ledger.takesTheirs(`format ${key}`, [entry], conflict)) this.withheld.add(entry);
    }
  }

  private hasEnds(side: Choice, { source, target }: EdgeEntry): boolean {
    return !!this.lineup.nodes[source][side] && !!this.lineup.nodes[target][side];
  }

  private deedsOn(side: Choice, entry: Entry, owner: 'node' | 'edge'): string[] {
    if (!entry[side]) return ['removed it'];
    const names = this.rules.meanings.changes(owner, entry.base!.attributes, entry[side].attributes);
    return names.length ? [`changed ${listed(names)}`] : [];
  }

  /** What a side did to a node of the base, in words. Taking edges away from it counts only `withRemovals`. */
  private deedsAt(side: Choice, node: number, withRemovals = false): string[] {
    const { lineup, groups, ledger } = this;
    const deeds = this.deedsOn(side, lineup.nodes[node], 'node');
    if (!lineup.nodes[node][side]) return deeds;
    if (groups.wasMoved(side, node)) deeds.push('moved it to another group');
    for (const edge of this.edgesAt[node]) {
      if (side === 'theirs' && !withRemovals && this.withheld.has(edge)) continue;
      const isNesting = isContainment((edge.base ?? edge.ours ?? edge.theirs)!);
      if (
        isNesting &&
        edge.source === node &&
        !edge.base &&
        edge[side] &&
        (!groups.handles(edge) || groups.wasMoved(side, edge.target))
      )
        deeds.push(`put ${ledger.nameOf(lineup.nodes[edge.target])} in it`);
      else if (isNesting) continue;
      else if (edge[side] && !edge.base) deeds.push(`added the edge ${ledger.nameOf(edge)}`);
      else if (edge.base && (edge[side] ? this.deedsOn(side, edge, 'edge').length : withRemovals))
        deeds.push(`${edge[side] ? 'changed' : 'removed'} the edge ${ledger.nameOf(edge)}`);
    }
    return deeds;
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
    return this.outlivesRemoval(`removal of node ${at}`, entry, remover, this.deedsAt(keeper, at));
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
    const removers = SIDES.filter(side => edge.base && !edge[side] && this.hasEnds(side, edge));
    if (!removers.length) return true;
    const keeper = removers[0] === 'ours' ? 'theirs' : 'ours';
    return (
      !!edge[keeper] &&
      this.outlivesRemoval(`removal of edge ${at}`, edge, removers[0], this.deedsOn(keeper, edge, 'edge'))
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
