import type { JSX } from 'preact';
import { describeCost, describeValue, sidesOf, termParts, GLYPHS, titleOf } from '../../../diff/describe';
import type { AttributeChange, TermCost } from '../../../diff/edit-path';
import type { PathIndex } from '../../../story/path-index';
import type { Union } from '../../../picture/union';

/** Until it is selected, a row keeps to these. */
const MAX_CHANGES = 4;
const MAX_VALUE_LENGTH = 48;

interface OperationRowProps {
  union: Union;
  index: PathIndex;
  at: number;
  isSelected: boolean;
  isFresh: boolean;
}

export function OperationRow({ union, index, at, isSelected, isFresh }: OperationRowProps): JSX.Element {
  const operation = union.operations[at];
  const status = union.status[at];
  const names = index.namesOf(at);
  return (
    <div class={`operation ${status}`}>
      <span class="sign" role="img" aria-label={status}>
        {GLYPHS[status]}
      </span>
      <span class="title">
        <span class="muted">{index.nounOf(at)}</span> <b>{names}</b>{' '}
        {names !== titleOf(operation) && <span class="ids">{titleOf(operation)}</span>}{' '}
        {isFresh && <span class="tag fresh">new</span>}
      </span>
      <span class={operation.cost ? 'number' : status === 'unchanged' ? '' : 'tag'}>
        {status !== 'unchanged' && describeCost(operation)}
      </span>
      <div class="details">
        <OperationDetails union={union} at={at} isWhole={isSelected} />
      </div>
    </div>
  );
}

/** An operation's changes, appearance last, and the reasons for its cost; `isWhole` adds what stayed. */
export function OperationDetails({
  union,
  at,
  isWhole,
}: {
  union: Union;
  at: number;
  isWhole: boolean;
}): JSX.Element {
  const { kind, terms, changes: unsorted } = union.operations[at];
  const changes = unsorted.toSorted((p, q) => Number(!!p.appearance) - Number(!!q.appearance));
  const listed = isWhole || changes.length <= MAX_CHANGES + 1 ? changes : changes.slice(0, MAX_CHANGES);
  const kept = isWhole
    ? union.attributesOf(at, 'first').filter(([name]) => !changes.some(change => change.name === name))
    : [];
  const maxLength = isWhole ? 2000 : MAX_VALUE_LENGTH;
  return (
    <>
      {listed.map(change => (
        <Change change={change} showsBoth={kind === 'substitute'} maxLength={maxLength} />
      ))}
      {listed.length < changes.length && <div class="muted">and {changes.length - listed.length} more</div>}
      {kept.map(([name, value]) => (
        <div class="muted">
          {name}: {describeValue(value, maxLength)}
        </div>
      ))}
      {terms.map(term => (
        <Reason term={term} isFull={isWhole} />
      ))}
    </>
  );
}

function Change({
  change,
  showsBoth,
  maxLength,
}: {
  change: AttributeChange;
  showsBoth: boolean;
  maxLength: number;
}): JSX.Element {
  return (
    <div>
      <span class="muted">{change.name}:</span>{' '}
      {showsBoth ? (
        <BeforeAndAfter change={change} maxLength={maxLength} />
      ) : (
        describeValue(change.from ?? change.to, maxLength)
      )}
    </div>
  );
}

function BeforeAndAfter({ change, maxLength }: { change: AttributeChange; maxLength: number }): JSX.Element {
  const [before, after, remark] = sidesOf(change, maxLength);
  return (
    <>
      <span class="old">{before}</span> → <span class="new">{after}</span>
      {remark}
    </>
  );
}

function Reason({ term, isFull }: { term: TermCost; isFull: boolean }): JSX.Element {
  const [cost, formula, given] = termParts(term, 24);
  return (
    <div class="reason">
      {cost}
      {isFull && <span class="expression">{formula}</span>}
      {given}
    </div>
  );
}
