import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { describeFault, type Fault } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import type { Choice as Side, Choices, Conflict } from '../../merge/result';
import type { Resolution } from '../../protocol/editing';
import { Banner, Choice } from '../shared/controls';
import type { DiffModel, Selection } from '../diff/model';
import type { Union } from '../../picture/union';
import { ask, useAnswers } from './answers';
import './editing.css';

export interface Merging {
  /** The conflicted file's name. */
  file: string;
  resolution?: Resolution;
  choices: Choices;
  choose(choices: Choices): void;
  /** How the last request ended, if it failed or wrote the file. */
  outcome?: { fault?: Fault };
  /** The operations that a conflict is about. */
  operationsOf(conflict: Conflict): number[];
  /** Those of the conflicts that are not settled, for the picture to mark. */
  open: Set<number>;
}

/** The state of the merge, if the two graphs are the sides of one. */
export function useMerging(model: DiffModel, union: Union): Merging | undefined {
  const [file, setFile] = useState<string>();
  const [resolution, setResolution] = useState<Resolution>();
  const [outcome, setOutcome] = useState<Merging['outcome']>();
  const [choices, choose] = useState<Choices>({});
  const { first, second, comparison } = union.snapshot;
  useAnswers(answer => {
    if (answer.type === 'editable') setFile(answer.merging);
    if (answer.type === 'resolution') setResolution(answer.resolution);
    if (answer.type === 'edited') setOutcome(answer);
  });
  useEffect(() => ask({ type: 'askEditable' }), [first, second]);
  // Other costs or files give other conflicts.
  const costs = JSON.stringify([comparison.costs, model.controls?.parameters]);
  useEffect(() => choose({}), [costs, first, second]);
  useEffect(() => {
    setOutcome(undefined);
    if (file) ask({ type: 'resolve', choices, write: false });
  }, [file, choices]);

  const oursIsFirst = first.title.endsWith('(ours)');
  const operationsOf = ({ places }: Conflict): number[] =>
    places.flatMap(
      ({ side, ...place }) =>
        union.find({ side: (side === 'ours') === oursIsFirst ? 'first' : 'second', ...place }) ?? [],
    );
  const open = useMemo(
    () => new Set(resolution?.conflicts.filter(({ id }) => !choices[id]).flatMap(operationsOf)),
    [union, resolution, choices],
  );
  return file === undefined ? undefined : { file, resolution, choices, choose, outcome, operationsOf, open };
}

/** The conflicts of a merge, each with its choice of Ours or Theirs. */
export function Resolver({ merging, selection }: { merging: Merging; selection: Selection }): JSX.Element {
  const { file, resolution, choices, choose, outcome, operationsOf } = merging;
  const conflicts = resolution?.conflicts ?? [];
  const left = conflicts.filter(({ id }) => !choices[id]);
  const list = useRef<HTMLUListElement>(null);
  useEffect(
    () => list.current?.querySelector('.selected')?.scrollIntoView({ block: 'nearest' }),
    [selection.at],
  );
  const chooseRest = (side: Side) => (): void =>
    choose({ ...choices, ...Object.fromEntries<Side>(left.map(({ id }) => [id, side])) });
  const heading = conflicts.length
    ? `${conflicts.length - left.length} of ${plural(conflicts.length, 'conflict')} settled`
    : 'The graphs merge without conflicts';
  return (
    <section class="side resolver" aria-label="Conflicts">
      <div class="bar">
        <h2 id="conflicts" role="status">
          {resolution ? heading : outcome ? 'Cannot merge' : 'Merging…'}
        </h2>
      </div>
      <ul ref={list}>
        {conflicts.map(conflict => (
          <li key={conflict.id} class={operationsOf(conflict).includes(selection.at ?? -1) ? 'selected' : ''}>
            <button
              class="subject"
              title="Show it in the picture"
              onClick={() => selection.set(operationsOf(conflict)[0])}
            >
              {conflict.attribute !== undefined && `${conflict.attribute} of `}
              <b>{conflict.subject}</b>
            </button>
            <Choice<Side>
              label={`Side for ${conflict.subject}`}
              value={choices[conflict.id]}
              options={[
                ['ours', 'Ours'],
                ['theirs', 'Theirs'],
              ]}
              onChange={side => choose({ ...choices, [conflict.id]: side })}
            />
            {(['ours', 'theirs'] as const).map(side => (
              <div class={choices[conflict.id] && choices[conflict.id] !== side ? 'dropped' : ''}>
                <span class="muted">{side === 'ours' ? 'Ours' : 'Theirs'}</span> {conflict[side]}
              </div>
            ))}
          </li>
        ))}
        {resolution?.notes.map(note => (
          <li class="note muted">{note}</li>
        ))}
      </ul>
      {outcome?.fault && (
        <Banner kind="error">
          <span>{describeFault(outcome.fault)}</span>
        </Banner>
      )}
      {outcome && !outcome.fault && (
        <Banner>
          <span>{file} has the result. Save it, and stage it.</span>
        </Banner>
      )}
      <div class="bar actions">
        <button
          class="primary"
          disabled={!resolution || left.length > 0}
          title={`Edit ${file} to hold all that merged and the sides chosen. Undo takes it back.`}
          onClick={() => ask({ type: 'resolve', choices, write: true })}
        >
          Write the result
        </button>
        {left.length > 1 && <button onClick={chooseRest('ours')}>Rest ours</button>}
        {left.length > 1 && <button onClick={chooseRest('theirs')}>Rest theirs</button>}
      </div>
    </section>
  );
}
