// Matches the base with each side, combines their edits, checks the outcome, and writes it into our text.
import { compileCosts, type CostModel } from '../costs/cost-model';
import { presetSource } from '../costs/cost-source';
import { applyPlan } from '../edit/apply';
import { Unwritable, type Plan, type Source, type Written } from '../formats/writing/plan';
import type { Defect } from '../formats/writing/settings';
import type { Graph } from '../graph/graph';
import { fitGraphs } from '../meaning/fit';
import { idAttributeOf } from '../meaning/naming';
import { Alignment, SIDES, type AlignedElement, type Sources } from './alignment';
import { findAmbiguities, type Ambiguity } from './ambiguity';
import { keyedById, signatureOf, type KeyedGraph } from './audit';
import { carryComments } from './carry-comments';
import { combine, type Combined } from './combine';
import { mayBeShuffled, readingsOf } from './kept-ids';
import { newDefects } from './line-check';
import { Matching, secondsLeft, type Budget } from './matching';
import { mergeOrder } from './order';
import { Renames } from './renames';
import type { Choice, Choices, Merged } from './result';
import { MergeRoles } from './roles';
import type { Refusal, Rules } from './rules';
import { isSameGraph } from './same-graph';
import { NONE, MergeSide } from './side';
import { mayEditRemovedTwin } from './twin-edges';
import { unaccountedEdits } from './unaccounted';

/** What our file cannot hold becomes a conflict, and the file is written anew, at most so often. */
const MAX_REWRITES = 8;
/** So many of those are made even when the time is up. */
const MIN_REWRITES = 2;

/** The costs for matching the base with one side. */
export type CostsFor = (base: Graph, side: Graph) => CostModel;

export class GraphMerge {
  readonly renames: Renames;
  private readonly keepsIds: boolean;
  private readonly roles: MergeRoles;
  private readonly sides: MergeSide[];
  private readonly search: () => Ambiguity[];
  private ambiguities?: Ambiguity[];

  constructor(
    private readonly sources: Sources,
    /** The versions as their authors wrote them. Only their defects are excused in the result. */
    private readonly given: Sources,
    costsFor: CostsFor,
    private readonly budget: Budget,
  ) {
    const base = sources.base.graph;
    const graphs = [sources.ours.graph, sources.theirs.graph];
    const models = graphs.map(graph => costsFor(base, graph));
    const fits = models.map(({ fit }, at) => (fit ?? fitGraphs([base, graphs[at]])).roles);
    const roles = (this.roles = new MergeRoles([base, ...graphs], fits));
    const matchings = graphs.map((graph, at) => new Matching(base, graph, models[at], budget));
    const readings = graphs.map((graph, at) => {
      const first = readingsOf(base, graph, matchings[at].nodeMap, roles);
      if (!mayBeShuffled(first.side, roles)) return first;
      // Fitted costs would follow these doubtful ids, so the match is made again under unit costs, which ignore ids.
      matchings[at] = new Matching(base, graph, compileCosts(presetSource('unit')), budget);
      return readingsOf(base, graph, matchings[at].nodeMap, roles);
    });
    roles.confirm(readings.map(({ side }) => side));
    const sides = (this.sides = readings.map(
      ({ side }) => new MergeSide(base, side.graph, side.nodeMap, roles),
    ));
    this.keepsIds = readings.every(({ side }) => side.keepsIds);
    this.renames = new Renames(sides, roles);
    this.search = () => {
      let first: Combined | undefined;
      const givesSameMerge = (at: number, rival: MergeSide): boolean => {
        first ??= this.combined(sides);
        const second = this.combined(sides.with(at, rival));
        return (
          first.log.conflicts.length === second.log.conflicts.length &&
          isSameGraph(first.plan, second.plan, roles, budget, true)
        );
      };
      return findAmbiguities(sides, matchings, readings, { roles, givesSameMerge });
    };
  }

  /** Whether a line diff shows what each side edited: neither side renumbered, or it would make no difference. */
  get trustsLines(): boolean {
    return (
      this.keepsIds &&
      !(this.ambiguities ??= this.search()).length &&
      !mayEditRemovedTwin(this.aligned(this.sides), this.roles)
    );
  }

  /** Ids of a node of ours and one of theirs that have no counterpart, and of which at least one is new. */
  *pairsKeptApart(): Generator<Record<Choice, string>> {
    const { nodes, graphs } = this.aligned(this.sides);
    const [ours, theirs] = SIDES.map(side =>
      nodes.flatMap(entry =>
        entry[side] && !(entry.ours && entry.theirs)
          ? { id: graphs[side].nodes[entry[side].index].id, isNew: !entry.base }
          : [],
      ),
    );
    for (const own of ours)
      for (const other of theirs) if (own.isNew || other.isNew) yield { ours: own.id, theirs: other.id };
  }

  /** `texts` give merges of the text, of which the first that reads as the merged graph is used. */
  result(choices: Choices, texts: (() => Source | undefined)[]): Merged {
    const { sources, renames, budget } = this;
    const sides = renames.sidesUnder(choices);
    const ambiguities = (this.ambiguities ??= this.search());
    const refusals = new Map<string, Refusal>();
    const refuse = (found: Refusal[]): boolean => {
      const count = refusals.size;
      for (const refusal of found) if (!refusals.has(refusal.id)) refusals.set(refusal.id, refusal);
      return refusals.size > count;
    };
    for (let round = 0; ; round++) {
      const combined = this.combined(sides, {
        ambiguities,
        choices,
        refusals: [...refusals.values()],
        renames,
      });
      const { plan, log, origins } = combined;
      if (refuse(unaccountedEdits(combined))) continue;
      for (const textOf of log.conflicts.length ? [] : texts) {
        const source = textOf();
        if (!source || !this.holds(source, plan)) continue;
        const { text } = mergeOrder(source, combined);
        if (log.conflicts.length) break;
        return { text, conflicts: [], notes: log.notes, by: 'text' };
      }
      const mayRewrite = round < (secondsLeft(budget) === 0 ? MIN_REWRITES : MAX_REWRITES);
      try {
        const written = applyPlan(sources.ours, sources.theirs, plan);
        const defects = newDefects(written, this.given).map(defect => refusalOf(defect, written, combined));
        if (!refuse(defects)) return this.finished(written, combined);
      } catch (error) {
        if (!(error instanceof Unwritable) || !mayRewrite) throw error;
        const found = error.culprits.map(({ element, index, cause }): Refusal => {
          const { key } = origins[element][index];
          return { id: `format ${key}`, kind: 'format', cause, keys: [key], isUnwritable: true };
        });
        if (!refuse(found)) throw error;
      }
    }
  }

  private finished(written: Written, combined: Combined): Merged {
    const { plan, log } = combined;
    const carried = carryComments(this.sources, plan, written);
    const { text } = mergeOrder(carried.merged, combined);
    const order = isRearranged(this.sides[1])
      ? ['They renumbered or reordered the file. Our ids and order are kept.']
      : [];
    return { text, conflicts: log.conflicts, notes: [...log.notes, ...order, ...carried.notes], by: 'graph' };
  }

  private aligned([ours, theirs]: MergeSide[]): Alignment {
    return new Alignment({ ours, theirs }, this.roles, idAttributeOf(this.sources.ours.graph));
  }

  private combined(sides: MergeSide[], rules?: Partial<Rules>): Combined {
    const { roles } = this;
    const idAttribute = idAttributeOf(this.sources.ours.graph);
    const alignment = this.aligned(sides);
    return combine(alignment, { ambiguities: [], choices: {}, refusals: [], ...rules, roles, idAttribute });
  }

  /** Whether a text reads as the planned graph, and its own tools would open it. */
  private holds(source: Source, plan: Plan): boolean {
    const [found, wanted] = [source.graph, { ...source.graph, ...plan }].map(keyedById);
    // An undirected edge is to be written from the same end too, as ours has it.
    const asDirected = ({ graph, keys }: KeyedGraph): string =>
      signatureOf({
        keys,
        graph: { ...graph, edges: graph.edges.map(edge => ({ ...edge, directed: true })) },
      });
    if (
      this.keepsIds &&
      (signatureOf(found) !== signatureOf(wanted) || asDirected(found) !== asDirected(wanted))
    )
      return false;
    const isCertain = this.keepsIds && new Set(found.keys).size === found.keys.length;
    return (
      (isCertain || isSameGraph(plan, source.graph, this.roles, this.budget)) &&
      !newDefects(source, this.given).length
    );
  }
}

function refusalOf(defect: Defect, { graph, nodeAt }: Written, { plan, origins }: Combined): Refusal {
  const nodes = new Set(defect.nodes);
  const ends = new Set(defect.edges?.map(at => `${graph.edges[at].source} ${graph.edges[at].target}`));
  const entries: AlignedElement[] = [
    ...origins.node.filter((_, at) => nodes.has(nodeAt[at]!)),
    ...origins.edge.filter((_, at) =>
      ends.has(`${nodeAt[plan.edges[at].source]} ${nodeAt[plan.edges[at].target]}`),
    ),
  ];
  const kind = defect.isName ? 'name' : 'format';
  const keys = entries.map(({ key }) => key);
  return {
    id: `${kind} of ${keys.join() || defect.kind}`,
    kind,
    cause: defect.cause,
    keys,
    ...(defect.isUnwritable && { isUnwritable: true }),
  };
}

function isRearranged({ base, graph, nodeMap }: MergeSide): boolean {
  const kept = nodeMap.filter(node => node !== NONE);
  const isRenumbered = base.nodes.some(
    ({ id, attributes }, at) =>
      nodeMap[at] !== NONE &&
      !attributes.has(idAttributeOf(base) ?? '') &&
      graph.nodes[nodeMap[at]].id !== id,
  );
  return isRenumbered || kept.some((node, at) => node < kept[at - 1]);
}
