import type { JSX } from 'preact';
import { Banner } from '../shared/controls';
import type { DiffModel } from './model';

/** Leads from all the pages of two files to one pair of them, and back. */
export function PageBar({ model: { snapshot, send } }: { model: DiffModel }): JSX.Element | null {
  if (!snapshot || snapshot.isPreview) return null;
  const { first, second, comparison } = snapshot;
  const isPicked = [first, second].some(
    ({ graphNames = [], pickedGraph }) => graphNames.length > 1 && pickedGraph,
  );
  const changed = (comparison.pages ?? []).filter(
    ({ status }) => status === 'changed' || status === 'restyled',
  );
  // A new or a removed block is shown against nothing, and all the others would look new or removed too.
  const lacksFile = [first, second].some(({ graphNames, nodes }) => !graphNames && !nodes.length);
  if (isPicked ? lacksFile : !changed.length) return null;
  return (
    <Banner>
      {isPicked ? (
        <button onClick={() => send({ type: 'pickPages' })}>Show all diagrams</button>
      ) : (
        changed.map(({ from, to, name }) => (
          <button onClick={() => send({ type: 'pickPages', ids: [from!, to!] })}>Show only {name}</button>
        ))
      )}
    </Banner>
  );
}
