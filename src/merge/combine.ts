// Decides, entry by entry, what the merged graph has.
import { facing } from '../formats/writing/orientation';
import { matchingPart, partOf, type Plan, type PlannedEdge, type PlannedNode } from '../formats/writing/plan';
import type { Attributes, ElementKind } from '../graph/graph';
import { ID } from '../graph/roles';
import { STRUCTURE } from '../graph/structure';
import { AttributeMerge } from './attributes';
import { Edits } from './edits';
import { GroupMerge } from './groups';
import { ConflictLog, listed } from './conflict-log';
import { SIDES, type AlignedEdge, type AlignedElement, type Alignment } from './alignment';
import { numbersToTake, settleNames } from './names';
import { removalId, type Rename } from './renames';
import { mergeRepointed, type Repointing } from './repointing';
import type { Choice } from './result';
import type { Owner } from './roles';
import type { Rules } from './rules';
import { deferredEntries } from './deferred';

export interface Combined {
  plan: Plan;
  alignment: Alignment;
  log: ConflictLog;
  /** For each node and edge of the plan, the entry that decided it. */
  origins: Record<ElementKind, AlignedElement[]>;
}

type Decided = PlannedEdge & { entry: AlignedElement };

const CONTAINS = new Map([[STRUCTURE, 'contains']]);

export function combine(alignment: Alignment, rules: Rules): Combined {
  return new Combination(alignment, rules).run();
}

class Combination {
  private readonly log: ConflictLog;
  private readonly attributes: AttributeMerge;
  private readonly groups: GroupMerge;
  private readonly deferred: Map<AlignedElement, Choice>;
  private readonly edits: Edits;
  private readonly repointing: Repointing;

  constructor(
    private readonly alignment: Alignment,
    private readonly rules: Rules,
  ) {
    const { roles } = rules;
    this.log = new ConflictLog(alignment, roles, rules.choices);
    this.attributes = new AttributeMerge(roles, this.log, numbersToTake(alignment, roles));
    this.groups = new GroupMerge(alignment, roles, this.log);
    this.edits = new Edits(alignment, roles, this.groups, this.log);
    this.deferred = deferredEntries(alignment, rules, this.edits, this.log);
    this.repointing = mergeRepointed(alignment, roles, this.log);
  }

  run(): Combined {
    const { alignment, rules, log } = this;
    const nodes = alignment.nodes.map((entry, at) =>
      this.nodeStays(entry, at) ? this.plannedNode(entry, at) : undefined,
    );
    const groupOf = (at: number): number | undefined =>
      this.groups.groupsOf(alignment.nodes[at].ours ? 'ours' : 'theirs', at)[0];
    settleNames(nodes, alignment, rules, log, groupOf);
    const staying: PlannedNode[] = [];
    const places = nodes.map(node => (node ? staying.push(node) - 1 : -1));
    const edges = [...this.plannedEdges(places), ...this.containments(places)];
    const attributes = this.mergedAttributes('graph', alignment.graph);
    for (const entry of alignment.nodes) this.attributes.leaveNumbers('node', entry);
    for (const entry of alignment.edges) this.attributes.leaveNumbers('edge', entry);
    this.attributes.writeNotes();
    this.noteRenames();
    const origins = {
      node: alignment.nodes.filter((_, at) => nodes[at]),
      edge: edges.map(({ entry }) => entry),
    };
    return { plan: { nodes: staying, edges, attributes }, alignment, log, origins };
  }

  private newNameOf({ side, partner }: Rename): string {
    return this.rules.roles.nameOf(this.alignment.graphs[side], partner);
  }

  private noteRenames(): void {
    for (const rename of this.rules.renames?.crossed.values() ?? []) {
      const [old, name] = [this.log.nameOf(this.alignment.nodes[rename.node]), this.newNameOf(rename)];
      const [own, other] = rename.side === 'ours' ? ['our', 'their'] : ['their', 'our'];
      if (rename.isStrong)
        this.log.note(`${old} is taken to be ${own} ${name}, which gets ${other} changes to it.`);
    }
  }

  /** Whether something that one side removed stays, given what the other did to it. */
  private outlivesRemoval(
    id: string,
    entry: AlignedElement,
    remover: Choice,
    edits: string[],
    rename?: Rename,
  ): boolean {
    if (!edits.length) return false;
    const removal = rename ? `replaced it with ${this.newNameOf(rename)}` : 'removed it';
    const [ours, theirs] = SIDES.map(side => (side === remover ? removal : listed(edits)));
    const both = rename && `treats that as a rename: ${this.editsUnderNewName(rename, edits)}`;
    return (
      this.log.takesTheirs(id, [entry], { kind: 'removal', ours, theirs, both }) === (remover === 'ours')
    );
  }

  private editsUnderNewName(rename: Rename, edits: string[]): string {
    const [old, name] = [this.log.nameOf(this.alignment.nodes[rename.node]), this.newNameOf(rename)];
    return listed(
      edits.map(edit =>
        edit
          .replace(`edge ${old} `, () => `edge ${name} `)
          .replace(/(?<= [→–] ).*$/s, end => (end === old ? name : end)),
      ),
    );
  }

  private nodeStays(entry: AlignedElement, at: number): boolean {
    const side = this.deferred.get(entry);
    if (side) return !!entry[side];
    if (!entry.base || !entry.ours === !entry.theirs) return !!(entry.ours ?? entry.theirs);
    const [remover, keeper] = entry.ours ? SIDES.toReversed() : SIDES;
    const rename = this.rules.renames?.crossed.get(at);
    const edits = [
      ...this.edits.atNode(keeper, at, edge => (this.deferred.get(edge) ?? keeper) === keeper),
      // If the node was only renamed, the edges that were taken from it must go from the new one.
      ...(rename ? this.edits.removalsAt(keeper, at, remover) : []),
    ];
    return this.outlivesRemoval(removalId(at), entry, remover, edits, rename);
  }

  private mergedAttributes(owner: Owner, entry: AlignedElement, twoElements?: string): Attributes {
    const side = this.deferred.get(entry);
    return side ? entry[side]!.attributes : this.attributes.merge(owner, entry, twoElements);
  }

  private plannedNode(entry: AlignedElement, at: number): PlannedNode {
    const { base, ours, theirs } = this.alignment.graphs;
    const isReplaced = this.rules.renames?.replacedTwice.has(at);
    const attributes = this.mergedAttributes(
      'node',
      entry,
      isReplaced ? 'keeps them as two nodes' : undefined,
    );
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
    if (isInOtherPart && this.deferred.get(entry) !== 'ours')
      node.part = matchingPart(theirs, entry.theirs!.index, ours);
    return node;
  }

  private edgeStays(edge: AlignedEdge): boolean {
    const side = this.deferred.get(edge);
    if (side) return !!edge[side];
    if (this.repointing.dropped.has(edge)) return false;
    // An edge that went with one of its ends was not removed for its own sake.
    const removers = SIDES.filter(each => edge.base && !edge[each] && this.alignment.hasEnds(each, edge));
    if (!removers.length || this.repointing.kept.has(edge)) return true;
    const keeper = removers[0] === 'ours' ? 'theirs' : 'ours';
    return (
      !!edge[keeper] &&
      this.outlivesRemoval(`removal of ${edge.key}`, edge, removers[0], this.edits.on(keeper, edge, 'edge'))
    );
  }

  private plannedEdges(places: number[]): Decided[] {
    const { edges, graphs, entryOf } = this.alignment;
    const doubled = Object.keys(this.rules.choices).filter(id => this.rules.choices[id] === 'both');
    const planned = (edge: AlignedEdge, entry: AlignedElement, attributes: Attributes): Decided => {
      const version = entry.ours ? 'ours' : entry.theirs ? 'theirs' : 'base';
      const { id, source, target, directed } = graphs[version].edges[entry[version]!.index];
      const [from, to] = [source, target].map(end => entryOf[version][end]);
      return {
        entry: edge,
        id,
        source: places[from],
        target: places[to],
        directed,
        attributes: facing(attributes, from !== edge.source, graphs.ours),
        own: entry.ours?.index,
        donor: entry.theirs?.index,
      };
    };
    return edges.flatMap(edge => {
      if (
        places[edge.source] < 0 ||
        places[edge.target] < 0 ||
        this.groups.handles(edge) ||
        !this.edgeStays(edge)
      )
        return [];
      const isAddedTwice =
        !edge.base && !!edge.ours && !!edge.theirs && !graphs.ours.attributes.get('strict');
      if (isAddedTwice && doubled.some(id => id.startsWith(`${edge.key} `))) {
        this.log.cover([edge]);
        return SIDES.map(side =>
          planned(edge, { key: edge.key, [side]: edge[side] }, edge[side]!.attributes),
        );
      }
      const versions = (!this.deferred.has(edge) && this.repointing.versions.get(edge)) || edge;
      return planned(
        edge,
        edge,
        this.mergedAttributes('edge', versions, isAddedTwice ? 'keeps them as two edges' : undefined),
      );
    });
  }

  private containments(places: number[]): Decided[] {
    const { nodes } = this.alignment;
    const groups = this.groups.merge(
      places.map(place => place >= 0),
      node => this.deferred.get(nodes[node]) === 'ours',
    );
    return [...groups].flatMap(([node, outers]) =>
      outers.map(group => ({
        entry: nodes[node],
        source: places[group],
        target: places[node],
        directed: true,
        attributes: CONTAINS,
      })),
    );
  }
}
