// How one attribute's change reads to people, and whether it is minor.
import { termsOf, type CostModel } from '../costs/cost-model';
import { writtenIdOf, type GraphElement, type GraphNode } from '../graph/graph';
import { STRUCTURE } from '../graph/structure';
import { squeezed } from '../graph/text';
import { spelled, valuesEqual, type Value } from '../graph/value';
import { isLayout } from '../meaning/appearance';
import type { Profile } from '../meaning/profile';
import type { AttributeChange } from './edit-path';

/** An operation's element in each graph. */
export type Pair<Element> = (Element | undefined)[];

export class ChangeClassifier {
  /** An attribute that a term names is what the user compares by, and so never mere appearance. */
  private readonly priced: Set<string>;
  private readonly isFitted: boolean;

  constructor(
    private readonly profiles: [Profile, Profile],
    { node, edge, roles }: CostModel,
  ) {
    const terms = [node, edge].flatMap(termsOf);
    this.priced = new Set(terms.flatMap(({ attributes }) => attributes.map(({ name }) => name)));
    this.isFitted = !!roles;
  }

  /** Adds what people see of the attribute and its values, where that is not what is written. */
  withTexts(change: AttributeChange, pair: Pair<GraphElement>): AttributeChange {
    const { name } = change;
    this.profiles.forEach(({ conventions }, side) => {
      const [value, owner] = [side ? change.to : change.from, pair[side]];
      let text =
        typeof value === 'string'
          ? conventions.textOf?.(name, value, owner)?.lines.join('\n')
          : owner?.spellings?.[name];
      const items =
        value === null ? [] : typeof value === 'object' && value.kind === 'seq' ? value.items : [value];
      text = (items.length ? conventions.itemsOf?.(name, items.map(spelled))?.join('\n') : undefined) ?? text;
      // In DOT a node without a label shows its id, so `a` → `a [label=""]` is a change from the text "a".
      const other = pair[1 - side] as GraphNode | undefined;
      if (value === null && name === 'label' && owner && other?.isBlank)
        text = writtenIdOf(owner as GraphNode);
      if (text !== undefined && text !== value) change[side ? 'toText' : 'fromText'] = text;
      const shortName = value === null ? undefined : conventions.shortName?.(name);
      if (shortName && shortName !== name) change.shortName = shortName;
    });
    if (pair[0] && pair[1] && this.profiles[1].conventions.wholeOf) {
      const [from, to] = this.profiles.map(({ conventions }, side) =>
        conventions.wholeOf?.(pair[side]!, name),
      );
      if (from && to) change.whole = { name: to[0], from: from[1], to: to[1] };
    }
    return change;
  }

  /** Marks a change that says nothing about the graph, so that it can be folded away. */
  classified(change: AttributeChange, pair: Pair<GraphElement>): AttributeChange {
    const { name } = change;
    const { profiles, isFitted } = this;
    const side = pair[1] ? 1 : 0;
    const role = profiles[side].roleOn(pair[side]!, name);
    if (this.priced.has(name) || name === STRUCTURE) return change;
    if (role === 'generated') return isFitted ? { ...change, appearance: true, cause: 'generated' } : change;
    if (role === 'appearance') {
      if (this.changesFact(name, pair)) return change;
      const housekeeping = this.asHousekeeping(change);
      if (housekeeping) return housekeeping;
      // yEd's drawn label is an attribute of its own only beside data that is named `label` too.
      const isLabelAgain = pair.every(each => each?.attributes.get('label') === (change.from ?? change.to));
      if (isLabelAgain && /label$/i.test(name) && (change.from === null || change.to === null))
        return { ...change, appearance: true, cause: 'housekeeping' };
      const isPlace = profiles.some(({ graph }) => isLayout(graph, name));
      return { ...change, appearance: true, ...(isPlace && { cause: 'layout' }) };
    }
    const [from, to] = pair;
    if (!from || !to || (name === 'label' && (from as GraphNode).isBlank !== (to as GraphNode).isBlank))
      return change;
    if (!same(profiles[0].keyOf(from, name, change.from), profiles[1].keyOf(to, name, change.to)))
      return change;
    if (typeof change.from !== 'string' || typeof change.to !== 'string')
      return isFitted ? { ...change, appearance: true, cause: 'notation' } : change;
    // The keys agree. Either the markup differs, or a part that a tool made up, such as an address.
    const isMarkup = squeezed(change.fromText ?? change.from) === squeezed(change.toText ?? change.to);
    const [before, after] = [change.from, change.to].map(
      (text, each) => profiles[each].captions.textOf(name, text, pair[each]).cells,
    );
    // In a DOT record, `a|b c` and `a b|c` have the same words in other cells. That is more than appearance.
    if (isMarkup)
      return before && after && String(before) !== String(after) ? change : { ...change, appearance: true };
    return isFitted ? { ...change, appearance: true, cause: 'generated' } : change;
  }

  asHousekeeping(change: AttributeChange): AttributeChange | undefined {
    const isOwn = this.profiles.some(({ conventions }) =>
      conventions.isHousekeeping?.(change.name, change.from, change.to),
    );
    return isOwn ? { ...change, appearance: true, cause: 'housekeeping' } : undefined;
  }

  private changesFact(name: string, pair: Pair<GraphElement>): boolean {
    const facts = pair.flatMap((each, side) => (each && this.profiles[side].factOf(each, name)?.[0]) ?? []);
    if (!facts.length) return false;
    const [before, after] = pair.map((each, side) => each && this.profiles[side].factsOf(each));
    return facts.some(fact => before?.get(fact) !== after?.get(fact));
  }
}

function same(p: Value | undefined, q: Value | undefined): boolean {
  return p === q || (p !== undefined && q !== undefined && valuesEqual(p, q));
}
