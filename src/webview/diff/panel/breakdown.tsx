import type { JSX } from 'preact';
import type { Breakdown as Totals, BreakdownRow, Operation } from '../../../diff/edit-path';
import { formatCost } from '../../../graph/wording';
import { kindOf, type Filter } from './filter';

const STATUS = { substitute: 'changed', delete: 'deleted', insert: 'inserted' };

interface BreakdownProps {
  breakdown: Totals;
  distance: number;
  selected?: Operation;
  filter: Filter;
  onFilter(filter: Filter): void;
}

/** A table by operation kind and cost term, with a bar chart in it. A click on a row filters the list. */
export function Breakdown({ breakdown, distance, selected, filter, onFilter }: BreakdownProps): JSX.Element {
  function row(total: BreakdownRow, term?: string): JSX.Element {
    const kind = kindOf(total);
    const isActive = filter.kind === kind && filter.term === term;
    const holdsSelection =
      selected &&
      kindOf(selected) === kind &&
      (term
        ? selected.terms.some(({ name }) => name === term)
        : selected.cost > 0 || selected.changes.length > 0);
    return (
      <tr
        class={`${STATUS[total.kind]} ${term ? 'term' : ''} ${holdsSelection ? 'selected' : ''}`}
        onClick={() =>
          onFilter({ ...filter, kind: isActive ? 'all' : kind, term: isActive ? undefined : term })
        }
      >
        <th scope="row">
          <button
            aria-pressed={isActive}
            aria-label={term && `${kind}: ${term}`}
            title="Show only these in the list"
          >
            {term ?? kind}
          </button>
        </th>
        <td class="number">{total.count}</td>
        <td class="number">{formatCost(total.cost)}</td>
        <td class="share">
          <div
            role="img"
            aria-label={`${Math.round(distance && (100 * total.cost) / distance)}%`}
            style={{ width: `${distance && (100 * total.cost) / distance}%` }}
          />
        </td>
      </tr>
    );
  }
  return (
    <table class="breakdown">
      <thead>
        <tr>
          <th>Operation, term</th>
          <th class="number">Count</th>
          <th class="number">Cost</th>
          <th>Share</th>
        </tr>
      </thead>
      <tbody>
        {breakdown.byKind
          .filter(({ count }) => count)
          .map(total => [
            row(total),
            breakdown.byTerm
              .filter(part => kindOf(part) === kindOf(total) && part.term !== total.kind)
              .map(part => row(part, part.term)),
          ])}
      </tbody>
    </table>
  );
}
