// The three-way merge. docs/merging.md has its rules.
import { fitGraphs } from '../meaning/fit';
import type { CostModel } from '../costs/cost-model';
import { applyPlan } from '../edit/apply';
import { sourceOf, Unwritable, type Plan, type Source } from '../formats/writing/plan';
import { readGraph } from '../formats/read-graph';
import type { Graph } from '../graph/graph';
import { idAttributeOf } from '../meaning/naming';
import { carryAsides } from './carry';
import { combine, type Combined } from './combine';
import { findDoubts, type Doubt } from './doubts';
import { mergeLines } from './lines';
import { Lineup, type Version } from './lineup';
import { Matching, type Budget } from './matching';
import { Meanings } from './meanings';
import type { Choices, Merged } from './result';
import type { Rules } from './rules';
import { isSameGraph } from './same-graph';
import { NONE, Side } from './side';
import { withSuccessors } from './successors';

/** Each change that our file cannot hold becomes a conflict, and the file is written anew. */
const MOST_REFUSALS = 20;

export type Sources = Record<Version, Source>;

/** The costs for matching the base with one side. */
export type CostsFor = (base: Graph, side: Graph) => CostModel;

/** The merge where at most one side has changed a letter. */
export function mergeAtOnce({ base, ours, theirs }: Sources): Merged | undefined {
  const isOurs = theirs.text === base.text || theirs.text === ours.text;
  if (!isOurs && (ours.text !== base.text || ours.format !== theirs.format)) return undefined;
  return { text: isOurs ? ours.text : theirs.text, conflicts: [], notes: [], by: 'text' };
}

/** Matches three graphs once, and then gives their merge under any choices. */
export class Merge {
  private readonly sources: Sources;
  private readonly meanings: Meanings;
  private readonly sides: Side[];
  private readonly doubts: Doubt[];

  constructor(
    { base, ours, theirs }: Sources,
    costsFor: CostsFor,
    private readonly budget: Budget,
  ) {
    this.sources = { base: sourceOf(base), ours: sourceOf(ours), theirs: sourceOf(theirs) };
    const graphs = [ours.graph, theirs.graph];
    const models = graphs.map(graph => costsFor(base.graph, graph));
    const roles = models.map(({ fit }, at) => (fit ?? fitGraphs([base.graph, graphs[at]])).roles);
    const meanings = (this.meanings = new Meanings([base.graph, ...graphs], roles));
    const matchings = graphs.map((graph, at) => new Matching(base.graph, graph, models[at], budget));
    const sides = (this.sides = withSuccessors(
      [this.sources.ours, this.sources.theirs].map(
        ({ graph }, at) => new Side(this.sources.base.graph, graph, matchings[at].nodeMap, meanings),
      ),
      meanings,
    ));
    let first: Combined | undefined;
    const givesSameMerge = (replaced: Side, rival: Side): boolean => {
      first ??= this.combined(sides);
      const second = this.combined(sides.map(side => (side === replaced ? rival : side)));
      return (
        first.conflicts.length === second.conflicts.length &&
        isSameGraph(first.plan, second.plan, meanings, budget, true)
      );
    };
    const areAlike = isSameGraph(sides[0].graph, sides[1].graph, meanings, budget);
    // Sides that did the same did it to the same nodes, as far as anyone can tell.
    if (areAlike) this.sides = [sides[0], sides[0]];
    this.doubts = areAlike ? [] : findDoubts(sides, matchings, { meanings, givesSameMerge });
  }

  /** Throws `Unwritable` if our file cannot hold the result. */
  result(choices: Choices = {}): Merged {
    for (const refusals = new Map<string, string>(); ;) {
      const combined = this.combined(this.sides, { doubts: this.doubts, choices, refusals });
      try {
        return this.written(combined);
      } catch (error) {
        const culprit = error instanceof Unwritable && error.culprit;
        const origin = culprit && combined.origins[culprit.element][culprit.index];
        if (!origin || refusals.has(origin) || refusals.size === MOST_REFUSALS) throw error;
        refusals.set(origin, error.message);
      }
    }
  }

  private written({ plan, conflicts, notes }: Combined): Merged {
    const { sources, sides } = this;
    const byLines = conflicts.length ? undefined : this.mergedLines(plan);
    if (byLines !== undefined) return { text: byLines, conflicts, notes: [], by: 'text' };
    const written = applyPlan(sources.ours, sides[1] === sides[0] ? sources.ours : sources.theirs, plan);
    const carried = carryAsides(
      sources,
      sides[1] === sides[0] ? { ...plan, nodes: [], edges: [] } : plan,
      written,
    );
    const order = isRearranged(sides[1])
      ? ['They renumbered or reordered the file. Our ids and order are kept.']
      : [];
    return { text: carried.text, conflicts, notes: [...notes, ...order, ...carried.notes], by: 'graph' };
  }

  private combined([ours, theirs]: Side[], rules?: Pick<Rules, 'doubts' | 'choices' | 'refusals'>): Combined {
    const idAttribute = idAttributeOf({ format: this.sources.ours.format });
    const { meanings } = this;
    return combine(new Lineup({ ours, theirs }, meanings, !!idAttribute), {
      doubts: [],
      choices: {},
      refusals: new Map(),
      ...rules,
      meanings,
      idAttribute,
    });
  }

  /** The merge of the lines, if it is clean and reads as the planned graph. */
  private mergedLines(plan: Plan): string | undefined {
    const { base, ours, theirs } = this.sources;
    const text = ours.format === theirs.format ? mergeLines(base.text, ours.text, theirs.text) : undefined;
    if (text === undefined) return undefined;
    const { graph, diagnostics } = readGraph(text);
    if (diagnostics.some(({ severity }) => severity === 'error')) return undefined;
    const repeats = [{ text, graph }, ours, theirs].map(repeatsIn);
    if (repeats[0].some((isRepeated, at) => isRepeated && !repeats[1][at] && !repeats[2][at]))
      return undefined;
    return isSameGraph(plan, graph, this.meanings, this.budget) ? text : undefined;
  }
}

/** Whether two edges have one id, two keys have, or two edges have the same ends. Other programs mind these. */
function repeatsIn({ text, graph: { edges } }: Source): boolean[] {
  const keys = [...text.matchAll(/<key\s[^>]*?\bid=["']([^"']*)/g)].map(([, id]) => id);
  const ends = edges.map(({ source, target, directed }) =>
    (directed ? [source, target] : [source, target].sort()).join(),
  );
  return [edges.flatMap(({ id }) => id ?? []), keys, ends].map(list => new Set(list).size < list.length);
}

function isRearranged({ keepsIds, nodeMap }: Side): boolean {
  const kept = nodeMap.filter(node => node !== NONE);
  return !keepsIds || kept.some((node, at) => node < kept[at - 1]);
}
