import type { JSX } from 'preact';
import { describeCost, describeValue, sidesOf, termParts, GLYPHS, titleOf } from '../../../diff/describe';
import type { AttributeChange, TermCost } from '../../../diff/edit-path';
import type { Union } from '../union';

/** Until it is selected, a row keeps to these. */
const MOST_CHANGES = 4;
const LONGEST_VALUE = 48;

interface OperationRowProps {
  union: Union;
  at: number;
  /** Says more than the ids, which then come second. */
  caption?: string;
  isSelected: boolean;
  isFresh: boolean;
}

export function OperationRow({ union, at, caption, isSelected, isFresh }: OperationRowProps): JSX.Element {
  const operation = union.operations[at];
  const status = union.status[at];
  const { changes, kind } = operation;
  const listed = isSelected
    ? changes
    : changes.slice(0, changes.length > MOST_CHANGES + 1 ? MOST_CHANGES : undefined);
  const kept = isSelected
    ? union.attributesOf(at, 'first').filter(([name]) => !changes.some(change => change.name === name))
    : [];
  const longest = isSelected ? 2000 : LONGEST_VALUE;
  return (
    <div class={`operation ${status}`}>
      <span class="sign" role="img" aria-label={status}>
        {GLYPHS[status]}
      </span>
      <span>
        <span class="muted">{operation.element}</span> <b>{caption ?? titleOf(operation)}</b>{' '}
        {caption && <span class="ids">{titleOf(operation)}</span>}{' '}
        {isFresh && <span class="tag fresh">new</span>}
      </span>
      <span class={operation.cost ? 'number' : status === 'unchanged' ? '' : 'tag'}>
        {status !== 'unchanged' && describeCost(operation)}
      </span>
      <div class="details">
        {listed.map(change => (
          <Change change={change} showsBoth={kind === 'substitute'} longest={longest} />
        ))}
        {listed.length < changes.length && <div class="muted">and {changes.length - listed.length} more</div>}
        {kept.map(([name, value]) => (
          <div class="muted">
            {name}: {describeValue(value, longest)}
          </div>
        ))}
        {operation.terms.map(term => (
          <Reason term={term} isFull={isSelected} />
        ))}
      </div>
    </div>
  );
}

export function Change({
  change,
  showsBoth,
  longest,
}: {
  change: AttributeChange;
  showsBoth: boolean;
  longest: number;
}): JSX.Element {
  return (
    <div>
      <span class="muted">{change.name}:</span>{' '}
      {showsBoth ? (
        <Sides change={change} longest={longest} />
      ) : (
        describeValue(change.from ?? change.to, longest)
      )}
    </div>
  );
}

function Sides({ change, longest }: { change: AttributeChange; longest: number }): JSX.Element {
  const [before, after, remark] = sidesOf(change, longest);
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
