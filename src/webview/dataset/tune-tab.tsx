import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { AccuracyReport } from './accuracy-report';
import { JobBar } from './job-bar';
import { send, type TabProps } from './model';
import { TestSet } from './test-set';
import { TuningFigures } from './tuning-figures';

export function TuneTab(props: TabProps): JSX.Element {
  const { summary, tuning, statuses, classified } = props;
  const [left, setLeft] = useState<string[]>([]);
  const chosen = summary.parameters.map(({ name }) => name).filter(name => !left.includes(name));
  const bestOf = ({ name, value }: { name: string; value: number }): number =>
    tuning && Object.hasOwn(tuning.values, name) ? tuning.values[name] : value;
  const isNew = !!tuning && tuning.searched.after.correct > tuning.searched.before.correct;
  return (
    <>
      <JobBar
        job="classify"
        status={statuses.classify}
        action={statuses.classify && statuses.classify.state !== 'done' ? 'Measure the accuracy' : undefined}
      >
        <span class="muted">
          {classified && !classified.accuracy.total
            ? 'Accuracy needs classes: use a collection file, or a subfolder for each class.'
            : 'Move a slider, and the accuracy follows. Click a number in the table to see its graphs.'}
        </span>
      </JobBar>
      <AccuracyReport {...props} />
      <JobBar job="tune" status={statuses.tune} action="Search for better costs" parameters={chosen}>
        <TestSet summary={summary} otherwise="A third of the graphs is kept back to test the result on." />
      </JobBar>
      <div class="results">
        <section aria-label="Parameters">
          <table>
            <thead>
              <tr>
                <th>Parameter to search</th>
                <th class="number">Range</th>
                <th class="number">Now</th>
                {tuning && <th class="number">Best found</th>}
              </tr>
            </thead>
            <tbody>
              {summary.parameters.map(({ name, value, min, max }) => (
                <tr>
                  <td>
                    <label class="field">
                      <input
                        type="checkbox"
                        checked={chosen.includes(name)}
                        onChange={() =>
                          setLeft(left.includes(name) ? left.filter(each => each !== name) : [...left, name])
                        }
                      />
                      {name}
                    </label>
                  </td>
                  <td class="number">
                    {min} to {max}
                  </td>
                  <td class="number">{value}</td>
                  {tuning && <td class="number">{bestOf({ name, value })}</td>}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
        {tuning && (
          <section aria-label="Result" id="tuned">
            <TuningFigures tuning={tuning} after={`Best of ${tuning.trials}`} />
            {isNew ? (
              <div class="group">
                <button class="primary" onClick={() => send({ type: 'saveCosts', values: tuning.values })}>
                  Save these costs
                </button>
                <button onClick={() => send({ type: 'setValues', values: tuning.values })}>
                  Move the sliders there
                </button>
              </div>
            ) : (
              <p class="muted">The search found nothing better than the costs it began with.</p>
            )}
          </section>
        )}
      </div>
    </>
  );
}
