import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Status } from '../../../diff/describe';
import { Glyph } from '../../../picture/glyph';

/** Other words for the statuses, where the two graphs are not an old and a new version. */
export const StatusWords = createContext<Partial<Record<Status, string>>>({});

export function Legend({ statuses }: { statuses: Status[] }): JSX.Element {
  const words = useContext(StatusWords);
  return (
    <span class="legend">
      {statuses.map(status => (
        <span class="group muted">
          <svg class={`sample ${status}`} viewBox="-6 -6 12 12" aria-hidden="true">
            <Glyph status={status} at={{ x: 0, y: 0 }} />
          </svg>
          {words[status] ?? status}
        </span>
      ))}
    </span>
  );
}
