import type { JSX } from 'preact';
import type { Breakdown } from '../../../diff/edit-path';
import { Select } from '../../shared/controls';
import { kindOf, type Filter } from './filter';

const ORDERS: [Filter['order'], string][] = [
  ['story', 'In brief'],
  ['dearest', 'Cost ↓'],
  ['cheapest', 'Cost ↑'],
  ['path', 'In order'],
];

interface FilterBarProps {
  filter: Filter;
  /** Absent in a preview, which has no operations to choose among. */
  breakdown?: Breakdown;
  onChange(filter: Filter): void;
}

export function FilterBar({ filter, breakdown, onChange }: FilterBarProps): JSX.Element {
  return (
    <div class="bar filters">
      <input
        type="search"
        placeholder="Filter"
        aria-label="Filter the list"
        value={filter.text}
        onInput={event => onChange({ ...filter, text: event.currentTarget.value })}
      />
      {breakdown && (
        <>
          <Select
            bare
            label="Kind of operation"
            value={filter.kind}
            options={[['all', 'All kinds'], ['changes', 'Changes only'], ...breakdown.byKind.map(kindOf)]}
            onChange={kind => onChange({ ...filter, kind, term: undefined })}
          />
          <Select
            bare
            label="Order"
            value={filter.order}
            options={ORDERS}
            onChange={order => onChange({ ...filter, order: order as Filter['order'] })}
          />
        </>
      )}
    </div>
  );
}
