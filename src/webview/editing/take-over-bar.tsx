import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { describeFault, type Fault } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import type { Side } from '../../protocol/diff-view';
import type { OperationKey } from '../../protocol/editing';
import type { StoryItem } from '../diff/panel/entries';
import { Banner, Select } from '../shared/controls';
import { useRemembered } from '../shared/host';
import { IconButton } from '../shared/icon';
import type { Union } from '../../picture/union';
import { ask, useAnswers, useUndo } from './answers';
import './editing.css';

interface TakeOverBarProps {
  union: Union;
  /** The row of the list that is selected, or else the one operation. */
  row?: StoryItem;
  at?: number;
}

/** Edits one of the files so that it agrees with the other: in the selected row, or in everything. */
export function TakeOverBar({ union, row, at }: TakeOverBarProps): JSX.Element | null {
  const { snapshot, operations } = union;
  const [sides, setSides] = useState<Side[]>([]);
  const [wanted, setWanted] = useRemembered<Side>('edited side', 'second');
  const [fault, setFault] = useState<Fault>();
  const [edited, setEdited] = useState<string>();
  useUndo(edited);
  useAnswers(answer => {
    if (answer.type === 'editable') setSides(answer.sides);
    if (answer.type === 'edited') setFault(answer.fault);
    if (answer.type === 'edited' && answer.uri) setEdited(answer.uri);
  });
  useEffect(() => ask({ type: 'askEditable' }), [snapshot.first, snapshot.second]);
  useEffect(() => setFault(undefined), [snapshot, at]);
  const into = sides.includes(wanted) ? wanted : sides[0];
  if (!into || snapshot.comparison.identical) return null;

  const chosen = (row?.operations ?? (at === undefined ? [] : [at])).filter(
    each => union.status[each] !== 'unchanged',
  );
  // A row about the graph itself stands for no operation.
  const graphNames = row && !row.operations.length ? (row.attributes ?? []) : [];
  const count = chosen.length + graphNames.length;
  const keyOf = (each: number): OperationKey => {
    const { element, fromIndex, toIndex } = operations[each];
    return { element, fromIndex, toIndex };
  };
  const [own, other] = [snapshot[into].title, snapshot[into === 'first' ? 'second' : 'first'].title];
  return (
    <>
      {fault && (
        <Banner kind="error">
          <span>{describeFault(fault)} Nothing was changed.</span>
          <IconButton icon="close" label="Dismiss" onClick={() => setFault(undefined)} />
        </Banner>
      )}
      <div class="bar take-over" role="group" aria-label="Take changes over">
        <button
          disabled={!count}
          title={`Edit ${own} to agree with ${other} in what is selected${count > 1 ? `: ${plural(count, 'operation')}` : ''}`}
          onClick={() =>
            ask({ type: 'takeOver', into, operations: chosen.map(keyOf), graphNames, only: row?.attributes })
          }
        >
          Take over
        </button>
        <button
          title={`Edit ${own} to have the graph of ${other}`}
          onClick={() => ask({ type: 'takeOver', into, operations: 'all', graphNames: [] })}
        >
          Take all
        </button>
        {sides.length > 1 ? (
          <Select
            bare
            label="The file to edit"
            value={into}
            options={sides.map(side => [side, `into ${snapshot[side].title}`])}
            onChange={side => setWanted(side as Side)}
          />
        ) : (
          <span class="muted">into {own}</span>
        )}
      </div>
    </>
  );
}
