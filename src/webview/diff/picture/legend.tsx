import type { JSX } from 'preact';
import type { Status } from '../../../diff/describe';
import { Glyph } from '../../../picture/glyph';

export function Legend({ statuses }: { statuses: Status[] }): JSX.Element {
  return (
    <span class="legend">
      {statuses.map(status => (
        <span class="group muted">
          <svg class={`sample ${status}`} viewBox="-6 -6 12 12" aria-hidden="true">
            <Glyph status={status} at={{ x: 0, y: 0 }} />
          </svg>
          {status}
        </span>
      ))}
    </span>
  );
}
