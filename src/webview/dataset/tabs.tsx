import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Accuracy } from '../../dataset/accuracy';
import { formatShare, plural } from '../../graph/format';
import type { DataSetSummary } from '../../protocol/dataset-view';
import { IconButton } from '../shared/icon';
import { HeatMap } from './heat-map';
import { JobBar } from './job-bar';
import { send, titleOf, type Received } from './model';
import { PairTable } from './pair-table';

export type TabProps = Received & { summary: DataSetSummary };

export function MatrixTab({ summary, cells, statuses }: TabProps): JSX.Element {
  const isDone = statuses.matrix?.state === 'done';
  return (
    <>
      <JobBar
        job="matrix"
        status={statuses.matrix}
        action={isDone ? undefined : cells ? 'Resume' : 'Compare all graphs'}
      >
        {isDone && cells && (
          <span>
            {plural(cells.known, 'distance')},{' '}
            {cells.unproven ? `${cells.unproven} not proven` : 'all proven optimal'}. Click a cell to open its
            pair.
          </span>
        )}
      </JobBar>
      {cells && <HeatMap summary={summary} cells={cells} />}
    </>
  );
}

export function SimilarTab({ summary, similar, statuses }: TabProps): JSX.Element {
  const query = summary.query ?? 0;
  const candidates = summary.ownCount - Number(query < summary.ownCount);
  return (
    <>
      <JobBar job="similar" status={statuses.similar} action={similar ? undefined : 'Find similar graphs'}>
        {similar && (
          <span>
            {similar.exact ? 'Proven nearest' : 'The nearest found within the time limit, not proven'}. Lower
            bounds ruled out {candidates - similar.solved} of {plural(candidates, 'graph')}.
          </span>
        )}
      </JobBar>
      {similar && (
        <div class="results">
          <PairTable
            summary={summary}
            title={`Nearest to ${titleOf(summary, query)}`}
            pairs={similar.nearest.map(({ index, distance }) => ({ query, neighbour: index, distance }))}
          />
        </div>
      )}
    </>
  );
}

function TestSet({
  summary: { testTitle },
  otherwise,
}: {
  summary: DataSetSummary;
  otherwise: string;
}): JSX.Element {
  return testTitle ? (
    <span class="group">
      Tested on {testTitle}
      <IconButton
        icon="close"
        label="Use no test collection"
        onClick={() => send({ type: 'clearTestSet' })}
      />
    </span>
  ) : (
    <>
      <span class="muted">{otherwise}</span>
      <button onClick={() => send({ type: 'chooseTestSet' })}>Choose a test collection…</button>
    </>
  );
}

export function ClassifyTab({ summary, classified, statuses }: TabProps): JSX.Element {
  return (
    <>
      <JobBar
        job="classify"
        status={statuses.classify}
        action={classified ? undefined : "Find each graph's nearest"}
      >
        <TestSet summary={summary} otherwise="Each graph is compared with all the others (leave-one-out)." />
      </JobBar>
      {classified && (
        <div class="results">
          {classified.accuracy.total > 0 && <Confusion accuracy={classified.accuracy} />}
          <PairTable summary={summary} title="Near duplicates" pairs={classified.findings.nearDuplicates} />
          {classified.accuracy.total > 0 && (
            <PairTable
              summary={summary}
              title="Nearest to another class"
              pairs={classified.findings.suspects}
            />
          )}
        </div>
      )}
    </>
  );
}

function Confusion({
  accuracy: { correct, total, exact, classes, confusion },
}: {
  accuracy: Accuracy;
}): JSX.Element {
  return (
    <section aria-label="Accuracy">
      <h2 id="accuracy">Nearest-neighbour accuracy {formatShare(correct, total)}</h2>
      {exact < total && (
        <p class="muted">The neighbours of {plural(total - exact, 'graph')} are not proven.</p>
      )}
      <table class="confusion">
        <thead>
          <tr>
            <th>Class \ predicted</th>
            {classes.map(label => (
              <th scope="col" class="number">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {confusion.map((counts, row) => (
            <tr>
              <th scope="row">{classes[row]}</th>
              {counts.map((count, column) => (
                <td class={`number ${!count ? '' : row === column ? 'right' : 'wrong'}`}>{count || '·'}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function TuneTab({ summary, tuning, statuses }: TabProps): JSX.Element {
  const [left, setLeft] = useState<string[]>([]);
  const chosen = summary.parameters.map(({ name }) => name).filter(name => !left.includes(name));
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
                  {tuning && (
                    <td class="number">{Object.hasOwn(tuning.values, name) ? tuning.values[name] : value}</td>
                  )}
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
            <button class="primary" onClick={() => send({ type: 'saveCosts' })}>
              Save these costs
            </button>
          </section>
        )}
      </div>
    </>
  );
}
