import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Status } from '../../diff/describe';
import { describeFault, type Fault } from '../../graph/diagnostic';
import { plural } from '../../graph/wording';
import type { Answer, Choice as Side, Choices, Conflict } from '../../merge/result';
import type { MergeState, Resolution } from '../../protocol/editing';
import { Banner, Choice } from '../shared/controls';
import { useRemembered } from '../shared/host';
import type { DiffModel, Selection } from '../diff/model';
import type { Union } from '../../picture/union';
import { ask, useAnswers, useUndo } from './answers';
import './editing.css';

export interface Merging {
  /** The conflicted file's name. */
  file: string;
  resolution?: Resolution;
  choices: Choices;
  choose(choices: Choices): void;
  /** How the last request ended, if it failed or wrote the file. */
  outcome?: { fault?: Fault; uri?: string };
  git: { state: MergeState; isSaved: boolean };
  /** The operations that a conflict is about. */
  operationsOf(conflict: Conflict): number[];
  /** Those of the conflicts that are not settled, for the picture to mark. */
  open: Set<number>;
  /** What the picture's legend says. A node that only one side has was not deleted: the merge may well keep it. */
  words: Partial<Record<Status, string>>;
}

const NO_CHOICES: Choices = {};

/** The state of the merge, if the two graphs are the sides of one. */
export function useMerging(model: DiffModel, union: Union): Merging | undefined {
  const [file, setFile] = useState<string>();
  const [resolution, setResolution] = useState<Resolution>();
  const [outcome, setOutcome] = useState<Merging['outcome']>();
  const [git, setGit] = useState<Merging['git']>({ state: 'conflicted', isSaved: true });
  const { first, second, comparison } = union.snapshot;
  // Other costs give other conflicts. The three versions never change.
  const costs = JSON.stringify([comparison.costs, model.controls?.parameters]);
  const [made, setMade] = useRemembered('merge choices', { costs, choices: NO_CHOICES });
  const choices = made.costs === costs ? made.choices : NO_CHOICES;
  const choose = (next: Choices): void => setMade({ costs, choices: next });
  useAnswers(answer => {
    if (answer.type === 'editable') setFile(answer.merging);
    if (answer.type === 'resolution') setResolution(answer.resolution);
    if (answer.type === 'edited') setOutcome(answer);
    if (answer.type === 'mergeState') setGit(answer);
  });
  useEffect(() => ask({ type: 'askEditable' }), [first, second]);
  useEffect(() => setOutcome(undefined), [choices]);
  // The file's text is looked at again whenever it, or git's view of it, changes.
  useEffect(
    () => void (file && ask({ type: 'resolve', choices, write: false })),
    [file, choices, costs, git],
  );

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
  const [left, right] = oursIsFirst ? ['ours', 'theirs'] : ['theirs', 'ours'];
  const words = { deleted: `only in ${left}`, inserted: `only in ${right}`, changed: 'differs' };
  return file === undefined
    ? undefined
    : { file, resolution, choices, choose, outcome, git, operationsOf, open, words };
}

const ANSWERS: [Answer, string][] = [
  ['ours', 'Ours'],
  ['theirs', 'Theirs'],
  ['both', 'Both'],
];

function statusOf({ file, resolution, outcome, git: { state, isSaved } }: Merging): string | undefined {
  if (state === 'abandoned') return `The merge was abandoned, and ${file} has no conflict now.`;
  if (state !== 'conflicted' && !isSaved)
    return `${file} was staged without its unsaved changes. Save it, and stage it again.`;
  if (state === 'changedSinceStaged') return `${file} has changed since it was staged. Stage it again.`;
  if (state === 'stagedWithMarkers')
    return `${file} was staged with conflict markers in it. Write the result, save it, and stage it again.`;
  if (state === 'resolved') return `Resolved: ${file} is staged.`;
  if (resolution?.isInFile)
    return `${file} has the result. ${isSaved ? 'Stage it.' : 'Save it, and stage it.'}`;
  return outcome?.uri && `The result was undone or edited: ${file} no longer has it.`;
}

/** The conflicts of a merge, each with its choices. */
export function Resolver({ merging, selection }: { merging: Merging; selection: Selection }): JSX.Element {
  const { file, resolution, choices, choose, outcome, git, operationsOf } = merging;
  const status = statusOf(merging);
  useUndo(resolution?.isInFile ? outcome?.uri : undefined);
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
            <Choice<Answer>
              label={`Side for ${conflict.subject}`}
              value={choices[conflict.id]}
              options={ANSWERS.filter(([answer]) => conflict[answer])}
              onChange={side => choose({ ...choices, [conflict.id]: side })}
            />
            {ANSWERS.map(
              ([answer, title]) =>
                conflict[answer] && (
                  <div class={[answer, 'both', undefined].includes(choices[conflict.id]) ? '' : 'dropped'}>
                    <span class="muted">{title}</span> {conflict[answer]}
                  </div>
                ),
            )}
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
      {status && (
        <Banner>
          <span>{status}</span>
        </Banner>
      )}
      <div class="bar actions">
        <button
          class="primary"
          disabled={!resolution || left.length > 0 || git.state === 'abandoned'}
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
