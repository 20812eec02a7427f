import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SIDES } from '../../../graph/side';
import type { Constraint } from '../../../comparison/comparison';
import type { PathIndex } from '../../../story/path-index';
import { abridge } from '../../../graph/wording';
import type { Side } from '../../../protocol/diff-view';
import type { DiffModel, Selection } from '../model';
import type { Union } from '../../../picture/union';

interface SelectionBarProps {
  model: DiffModel;
  union: Union;
  index: PathIndex;
  selection: Selection;
}

/** What can be done with the selected element: go to its text, and for a node pin or forbid a match. */
export function SelectionBar({ model, union, index, selection }: SelectionBarProps): JSX.Element {
  const [waiting, setWaiting] = useState<{ side: Side; id: string; name: string }>();
  const { at } = selection;
  const { isPreview } = union.snapshot;
  const idOn = (side: Side): string | undefined =>
    at !== undefined && at < union.nodeCount && !isPreview ? union.nodeAt(at, side)?.id : undefined;
  const [from, to] = SIDES.map(idOn);

  function constrain(added: Constraint): void {
    const clashes = (other: Constraint): boolean =>
      other.kind === 'pin' && added.kind === 'pin'
        ? other.from === added.from || other.to === added.to
        : other.from === added.from && other.to === added.to;
    model.markBaseline();
    model.send({
      type: 'setConstraints',
      constraints: [...(model.controls?.constraints ?? []).filter(other => !clashes(other)), added],
    });
    setWaiting(undefined);
  }

  if (waiting) {
    const pin = waiting.side === 'first' ? { from: waiting.id, to } : { from, to: waiting.id };
    const isNew = idOn(waiting.side) !== waiting.id && pin.from !== undefined && pin.to !== undefined;
    return (
      <div class="bar actions">
        {isNew ? (
          <button class="primary" onClick={() => constrain({ kind: 'pin', from: pin.from!, to: pin.to! })}>
            Pin {abridge(waiting.name, 20)} to{' '}
            {abridge(index.nameOf(at!, waiting.side === 'first' ? 1 : 0), 20)}
          </button>
        ) : (
          <span role="status">
            Select the node of {union.snapshot[waiting.side === 'first' ? 'second' : 'first'].title} to pin{' '}
            {waiting.name} to.
          </span>
        )}
        <button onClick={() => setWaiting(undefined)}>Cancel</button>
      </div>
    );
  }
  if (at === undefined)
    return (
      <div class="bar actions idle muted">
        Select an element to go to its text{isPreview ? '' : ', or to pin it'}.
      </div>
    );
  return (
    <div class="bar actions">
      {(isPreview ? SIDES.slice(1) : SIDES).map(
        side =>
          union.addressOf(at, side) && (
            <button
              title={`Go to its line in ${union.snapshot[side].title}`}
              onClick={() => selection.open(at, side)}
            >
              {isPreview ? 'Go to its text' : `${side === 'first' ? 'First' : 'Second'} file`}
            </button>
          ),
      )}
      {from !== undefined && to !== undefined && (
        <>
          <button
            title="Keep these two nodes matched, and solve again"
            onClick={() => constrain({ kind: 'pin', from, to })}
          >
            Pin
          </button>
          <button
            title="Keep these two nodes apart, and solve again"
            onClick={() => constrain({ kind: 'forbid', from, to })}
          >
            Forbid
          </button>
        </>
      )}
      {(from ?? to) !== undefined && (
        <button
          title="Match it with a node of your choice"
          onClick={() =>
            setWaiting({
              side: from === undefined ? 'second' : 'first',
              id: (from ?? to)!,
              name: index.nameOf(at, 0),
            })
          }
        >
          Pin to…
        </button>
      )}
    </div>
  );
}
