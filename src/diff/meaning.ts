import { termsOf, type CostModel } from '../costs/cost-model';
import { asText } from '../costs/expression/operands';
import { isFormatAppearance } from '../costs/fitted/appearance';
import type { Profile } from '../costs/fitted/profile';
import { elementsOf, type ElementKind, type GraphElement } from '../graph/graph';
import { STRUCTURE, structureOf } from '../graph/structure';
import { valuesEqual, type Value } from '../graph/value';
import { attributeChanges } from './changes';
import type { AttributeChange, Operation } from './edit-path';
import { displayNames, isRenamed, kindOf } from './names';

type Telling = Pick<
  Operation,
  'changes' | 'fromName' | 'toName' | 'renamed' | 'appearance' | 'isGroup' | 'structure' | 'label'
>;

/** What the differences between two graphs' elements mean to their author. */
export class Meaning {
  private readonly names: string[][];
  /** An attribute that a term names is what the user compares by, and so never mere appearance. */
  private readonly priced: Set<string>;

  constructor(
    private readonly profiles: [Profile, Profile],
    private readonly model: CostModel,
  ) {
    this.names = profiles.map(displayNames);
    const terms = [model.node, model.edge].flatMap(termsOf);
    this.priced = new Set(terms.flatMap(({ attributes }) => attributes.map(({ name }) => name)));
  }

  ofNodes(i: number | null, k: number | null): Telling {
    const [from, to] = this.elementsAt('node', i, k);
    const telling = this.ofElements('node', i, k);
    if (from && this.names[0][i!] !== from.id) telling.fromName = this.names[0][i!];
    if (to && this.names[1][k!] !== to.id) telling.toName = this.names[1][k!];
    if (from && to && isRenamed(this.profiles, i!, k!)) telling.renamed = true;
    const kind = to ? this.profiles[1].kinds[k!] : this.profiles[0].kinds[i!];
    if (kind === 'group' || kind === 'holder' || kind === 'layout') telling.isGroup = true;
    return telling;
  }

  ofElements(element: ElementKind, fromIndex: number | null, toIndex: number | null): Telling {
    const [first, second] = this.profiles;
    const [from, to] = this.elementsAt(element, fromIndex, toIndex);
    const changes = attributeChanges(from?.attributes, to?.attributes).filter(
      change => !this.isNoChange(change, { element, fromIndex, toIndex }),
    );
    for (const change of changes) {
      const { name } = change;
      const role = to ? second.roleOn(to, name) : first.roleOn(from!, name);
      const isMarkup =
        from &&
        to &&
        role !== 'generated' &&
        same(first.meaningOf(from, name, change.from), second.meaningOf(to, name, change.to));
      if ((role === 'appearance' || isMarkup) && !this.priced.has(name)) change.appearance = true;
    }
    const telling: Telling = { changes };
    const structure = structureOf((to ?? from)!);
    if (structure) telling.structure = structure;
    if ((!from || first.isLayoutOnly(from)) && (!to || second.isLayoutOnly(to))) telling.appearance = true;
    const label =
      element === 'edge' &&
      (changes.length || !from || !to) &&
      (to ? kindOf(second, to) : kindOf(first, from!));
    if (label) telling.label = label;
    return telling;
  }

  ofGraphs(): AttributeChange[] {
    const graphs = this.profiles.map(({ graph }) => graph);
    return attributeChanges(graphs[0].attributes, graphs[1].attributes)
      .filter(change => !this.isNoChange(change))
      .map(change =>
        graphs.some(graph => isFormatAppearance(graph, change.name))
          ? { ...change, appearance: true }
          : change,
      );
  }

  /** Under `fitted` costs, what a tool made up and what is empty is no change. Without a place, it is the graph's. */
  isNoChange(change: AttributeChange, place?: Pick<Operation, 'element' | 'fromIndex' | 'toIndex'>): boolean {
    const { name } = change;
    if (!this.model.roles || name === STRUCTURE) return false;
    if (!place) return (change.from ?? '') === '' && (change.to ?? '') === '';
    const [first, second] = this.profiles;
    const [from, to] = this.elementsAt(place.element, place.fromIndex, place.toIndex);
    if (
      same(
        from && first.withoutNoise(from, name, change.from),
        to && second.withoutNoise(to, name, change.to),
      )
    )
      return true;
    if (place.element === 'edge' || !from || !to || (change.from !== null && change.to !== null))
      return false;
    // One file may write out a name that the other leaves to the id.
    const role = second.roleOn(to, name);
    const [i, k] = [place.fromIndex!, place.toIndex!];
    if (role === 'number') return first.numberOf(i) === second.numberOf(k);
    return (
      role === 'name' &&
      first.titles[i] === second.titles[k] &&
      asText((change.from ?? change.to)!) === first.titles[i]
    );
  }

  private elementsAt(element: ElementKind, ...indices: (number | null)[]): (GraphElement | undefined)[] {
    return indices.map((at, side) =>
      at === null ? undefined : elementsOf(this.profiles[side].graph, element)[at],
    );
  }
}

function same(p: Value | undefined, q: Value | undefined): boolean {
  return p === q || (p !== undefined && q !== undefined && valuesEqual(p, q));
}
