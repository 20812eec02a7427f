import type { JSX } from 'preact';
import { describeCost, describeValue, sidesOf, termParts, GLYPHS, titleOf } from '../../../diff/describe';
import type { AttributeChange, TermCost } from '../../../diff/edit-path';
import type { PathIndex } from '../../../story/path-index';
import type { Union } from '../../../picture/union';

/** Until it is selected, a row keeps to these. */
const MOST_CHANGES = 4;
const LONGEST_VALUE = 48;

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
  const listed = isWhole || changes.length <= MOST_CHANGES + 1 ? changes : changes.slice(0, MOST_CHANGES);
  const kept = isWhole
    ? union.attributesOf(at, 'first').filter(([name]) => !changes.some(change => change.name === name))
    : [];
  const longest = isWhole ? 2000 : LONGEST_VALUE;
  return (
    <>
      {listed.map(change => (
        <Change change={change} showsBoth={kind === 'substitute'} longest={longest} />
      ))}
      {listed.length < changes.length && <div class="muted">and {changes.length - listed.length} more</div>}
      {kept.map(([name, value]) => (
        <div class="muted">
          {name}: {describeValue(value, longest)}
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
