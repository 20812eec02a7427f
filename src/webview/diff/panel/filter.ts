import { isChange } from '../../../diff/describe';
import type { Operation } from '../../../diff/edit-path';
import type { Union } from '../../../picture/union';

export interface Filter {
  /** `changes`, `all`, or an element and an operation kind such as `node delete`. */
  kind: string;
  term?: string;
  text: string;
  /** `story` tells the changes in brief while nothing is filtered out. */
  order: 'story' | 'path' | 'dearest' | 'cheapest';
}

export const NO_FILTER: Filter = { kind: 'all', text: '', order: 'story' };

export function isFiltering({ kind, term, text }: Filter): boolean {
  return kind !== 'all' || term !== undefined || text.trim() !== '';
}

export function kindOf({ element, kind }: Pick<Operation, 'element' | 'kind'>): string {
  return `${element} ${kind}`;
}

/** The operations that the list shows, the changes first. */
export function filtered(union: Union, { kind, term, text, order }: Filter): number[] {
  const { operations } = union;
  const wanted = text.trim().toLowerCase();
  const isWanted = (at: number): boolean =>
    (kind === 'all' || kind === 'changes' || kindOf(operations[at]) === kind) &&
    (term === undefined || operations[at].terms.some(({ name }) => name === term)) &&
    (!wanted || union.matches(at, wanted));
  const sign = { story: 0, path: 0, dearest: -1, cheapest: 1 }[order];
  const changes = union.steps
    .filter(isWanted)
    .sort((p, q) => sign * (operations[p].cost - operations[q].cost) || Math.abs(sign) * (p - q));
  return kind === 'all'
    ? changes.concat([...operations.keys()].filter(at => !isChange(operations[at]) && isWanted(at)))
    : changes;
}
