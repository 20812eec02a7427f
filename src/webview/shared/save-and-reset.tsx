import type { JSX } from 'preact';
import type { ViewParameter } from '../../protocol/diff-view';

/** The buttons under a set of sliders. */
export function SaveAndReset({
  parameters,
  hasUnsavedTables,
  send,
}: {
  parameters: ViewParameter[];
  hasUnsavedTables?: boolean;
  send: (message: { type: 'saveCosts' } | { type: 'resetParameters' }) => void;
}): JSX.Element {
  const isMoved = hasUnsavedTables || parameters.some(({ value, saved }) => value !== saved);
  return (
    <div class="group">
      <button
        class={isMoved ? 'primary' : ''}
        title="Write these values to the cost file, or to a new graph-costs.json"
        onClick={() => send({ type: 'saveCosts' })}
      >
        Save
      </button>
      <button disabled={!isMoved} onClick={() => send({ type: 'resetParameters' })}>
        Reset
      </button>
    </div>
  );
}
