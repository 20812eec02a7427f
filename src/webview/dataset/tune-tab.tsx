import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Accuracy } from '../../dataset/accuracy';
import { formatShare } from '../../graph/format';
import { JobBar } from './job-bar';
import { send, type TabProps } from './model';
import { TestSet } from './test-set';

export function TuneTab({ summary, tuning, statuses }: TabProps): JSX.Element {
  const [left, setLeft] = useState<string[]>([]);
  const chosen = summary.parameters.map(({ name }) => name).filter(name => !left.includes(name));
  const bestOf = ({ name, value }: { name: string; value: number }): number =>
    tuning && Object.hasOwn(tuning.values, name) ? tuning.values[name] : value;
  const isNew = summary.parameters.some(parameter => bestOf(parameter) !== parameter.value);
  const accuracyRow = (
    title: string,
    { before, after }: Record<'before' | 'after', Accuracy>,
  ): JSX.Element => (
    <tr>
      <th scope="row">{title}</th>
      {[before, after].map(({ correct, total }) => (
        <td class="number">{formatShare(correct, total)}</td>
      ))}
    </tr>
  );
  return (
    <>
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
            <table>
              <thead>
                <tr>
                  <th>Nearest-neighbour accuracy</th>
                  <th class="number">Now</th>
                  <th class="number">Best of {tuning.trials}</th>
                </tr>
              </thead>
              <tbody>
                {accuracyRow('On the graphs searched on', tuning.searched)}
                {accuracyRow('On graphs the search did not see', tuning.unseen)}
              </tbody>
            </table>
            {isNew ? (
              <button class="primary" onClick={() => send({ type: 'saveCosts' })}>
                Save these costs
              </button>
            ) : (
              <p class="muted">The search found nothing better than the costs in force.</p>
            )}
          </section>
        )}
      </div>
    </>
  );
}
