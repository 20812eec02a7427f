import type { JSX } from 'preact';
import type { Status } from '../../../diff/describe';
import { Glyph, NodeShape } from './drawing';

const ENTRIES: [status: Status, text: string, isFree?: boolean][] = [
  ['deleted', 'deleted'],
  ['inserted', 'inserted'],
  ['changed', 'changed'],
  ['changed', 'changed for free', true],
  ['unchanged', 'unchanged'],
];

export function Legend({ hasFreeChanges }: { hasFreeChanges: boolean }): JSX.Element {
  return (
    <>
      {ENTRIES.filter(([, , isFree]) => !isFree || hasFreeChanges).map(([status, text, isFree]) => (
        <span class="group muted">
          <svg class={`sample ${status} ${isFree ? 'free' : ''}`} viewBox="-10 -10 20 20" aria-hidden="true">
            <NodeShape status={status} radius={8} />
            {status !== 'unchanged' && !isFree && <Glyph status={status} at={{ x: 0, y: 0 }} />}
          </svg>
          {text}
        </span>
      ))}
    </>
  );
}
