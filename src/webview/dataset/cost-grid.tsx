import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TableEntry } from '../../costs/tables/table';
import type { LabelPrices } from '../../dataset/labels';
import { formatShortCost, plural } from '../../graph/wording';
import { send } from './model';
import { RAMP_GRADIENT, shadeAt } from './ramp';

/** Past this share of the scale, white text has more contrast than black. */
const DARK_FROM = 0.56;

/** A table of costs as cells to type in, each coloured by its cost. */
export function CostGrid({ prices }: { prices: LabelPrices }): JSX.Element {
  const { element, attribute, labels, counts, omitted } = prices;
  const max = Math.max(...[prices.substitute, prices.delete, prices.insert].flat(2).map(Number)) || 1;
  const cell = (name: string, cost: number | null, entry: Omit<TableEntry, 'cost'>): JSX.Element => (
    <CostCell
      name={name}
      cost={cost}
      share={cost === null ? 1 : cost / max}
      onChange={next =>
        send({ type: 'setTableEntry', table: { element, attribute }, entry: { ...entry, cost: next } })
      }
    />
  );
  return (
    <section aria-label="Cost table">
      <p class="group muted">
        0 <span class="ramp" style={{ background: RAMP_GRADIENT }} /> {formatShortCost(max)}
        {omitted > 0 && `. Not shown: ${plural(omitted, 'rarer label')}`}
      </p>
      <div class="cost-grid">
        <table>
          <thead>
            <tr>
              <th>From \ to</th>
              {labels.map(label => (
                <th scope="col" title={label}>
                  {label}
                </th>
              ))}
              <th scope="col" class="apart">
                Delete
              </th>
              <th scope="col">Insert</th>
            </tr>
          </thead>
          <tbody>
            {labels.map((label, from) => (
              <tr key={label}>
                <th scope="row" title={`${label}: ${plural(counts[from], element)}`}>
                  {label}
                </th>
                {labels.map((other, to) => (
                  <td key={other}>
                    {from !== to &&
                      cell(`${label} to ${other}`, prices.substitute[from][to], {
                        kind: 'substitute',
                        label,
                        other,
                      })}
                  </td>
                ))}
                <td class="apart">
                  {cell(`Delete ${label}`, prices.delete[from], { kind: 'delete', label })}
                </td>
                <td>{cell(`Insert ${label}`, prices.insert[from], { kind: 'insert', label })}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

interface CostCellProps {
  name: string;
  cost: number | null;
  share: number;
  onChange(cost: number): void;
}

/** A cost counts once it is entered. Anything else that is typed is dropped. */
function CostCell({ name, cost, share, onChange }: CostCellProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      aria-label={name}
      title={name}
      inputMode="decimal"
      size={4}
      value={draft ?? (cost === null ? '∞' : formatShortCost(cost))}
      style={{ background: `rgb(${shadeAt(share)})`, color: share < DARK_FROM ? '#000' : '#fff' }}
      onFocus={({ currentTarget }) => currentTarget.select()}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onChange={({ currentTarget: { value } }) => {
        const next = value.trim() ? Number(value.replace(',', '.')) : NaN;
        if (next >= 0 && next < 1e300) onChange(next);
        setDraft(undefined);
      }}
    />
  );
}
