import { ELEMENT_KINDS, OPERATION_KINDS } from '../costs/cost-file';
import type { Breakdown, Operation } from './edit-path';

/** Totals of the operations that change or cost something. */
export function breakDown(changes: Operation[]): Breakdown {
  const breakdown: Breakdown = { byKind: [], byTerm: [] };
  for (const element of ELEMENT_KINDS) {
    for (const kind of OPERATION_KINDS) {
      const total = { element, kind, count: 0, cost: 0 };
      const terms = new Map<string, Breakdown['byTerm'][number]>();
      for (const operation of changes) {
        if (operation.element !== element || operation.kind !== kind) continue;
        total.count++;
        total.cost += operation.cost;
        for (const { name, cost } of operation.terms) {
          const row = terms.get(name) ?? { element, kind, term: name, count: 0, cost: 0 };
          row.count++;
          row.cost += cost;
          terms.set(name, row);
        }
      }
      breakdown.byKind.push(total);
      breakdown.byTerm.push(...terms.values());
    }
  }
  return breakdown;
}
