// A table prices the label, and the other terms price the rest: where it has a cost for turning C into N, they see
// two elements that are both C. A cost for a deletion or an insertion replaces theirs.
import type { Attributes } from '../../graph/graph';
import type { CostLayer } from '../cost-source';
import type { KnownDifference } from '../expression/known-difference';
import { CONTENT, withContentOf } from '../fitted/priced';
import type { ElementCosts, Term } from '../term';
import { labelOf, type CostTable } from './table';

type LookUp = (a: Attributes, b: Attributes) => number | undefined;

export function withTable(
  costs: ElementCosts,
  attribute: string,
  table: CostTable,
  layer: CostLayer,
): ElementCosts {
  const termOf = (lookUp: LookUp, owners: ('a' | 'b')[], floor: Term['floor'] = () => 0): Term => ({
    name: `${attribute} table`,
    expression: `the table of ${attribute}`,
    span: { start: 0, end: 0 },
    layer,
    evaluate: (a, b) => lookUp(a, b) ?? 0,
    floor,
    parameters: [],
    attributes: owners.map(owner => ({ owner, name: attribute })),
    prefixes: [],
  });

  const single = (kind: 'delete' | 'insert'): Term[] => {
    const entries = new Map(Object.entries(table[kind] ?? {}));
    const fallback = table.default?.[kind];
    if (!entries.size && fallback === undefined) return costs[kind];
    const lookUp: LookUp = (a, b) => {
      const label = labelOf(kind === 'delete' ? a : b, attribute);
      return label === undefined ? undefined : (entries.get(label) ?? fallback);
    };
    const others = costs[kind].map((term): Term => ({
      ...term,
      evaluate: (a, b) => (lookUp(a, b) === undefined ? term.evaluate(a, b) : 0),
    }));
    return [...others, termOf(lookUp, [kind === 'delete' ? 'a' : 'b'])];
  };

  const rows = new Map(
    Object.entries(table.substitute ?? {}).map(([label, row]) => [label, new Map(Object.entries(row))]),
  );
  const lookUp: LookUp = (a, b) => {
    const [from, to] = [labelOf(a, attribute), labelOf(b, attribute)];
    if (from === undefined || to === undefined) return undefined;
    return (
      rows.get(from)?.get(to) ??
      rows.get(to)?.get(from) ??
      (from === to ? undefined : table.default?.substitute)
    );
  };
  let min = table.default?.substitute ?? Infinity;
  for (const row of rows.values()) for (const cost of row.values()) min = Math.min(min, cost);
  // A difference in the label costs either an entry or what the terms ask, so only their sum has a floor.
  const isInLabel = ({ name }: KnownDifference): boolean => name === attribute || name === CONTENT;
  const floor = (known: KnownDifference): number =>
    isInLabel(known)
      ? Math.min(
          min,
          costs.substitute.reduce((sum, term) => sum + Math.max(0, term.floor(known)), 0),
        )
      : 0;
  const others = costs.substitute.map((term): Term => ({
    ...term,
    evaluate: (a, b) => term.evaluate(a, lookUp(a, b) === undefined ? b : withLabelOf(b, a, attribute)),
    floor: known => (isInLabel(known) ? 0 : term.floor(known)),
  }));
  return {
    substitute: [...others, termOf(lookUp, ['a', 'b'], floor)],
    delete: single('delete'),
    insert: single('insert'),
  };
}

/** An element's attributes with the label of a donor that has one. */
export function withLabelOf(attributes: Attributes, donor: Attributes, attribute: string): Attributes {
  return withContentOf(new Map(attributes).set(attribute, donor.get(attribute)!), donor, attribute);
}
