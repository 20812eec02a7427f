import type { JSX } from 'preact';
import { plural } from '../../graph/wording';
import { JobBar } from './job-bar';
import { send, titleOf, type TabProps } from './model';
import { PairTable } from './pair-table';

export function SimilarTab({ summary, similar: found, statuses }: TabProps): JSX.Element {
  const { neighbours: similar, within } = found ?? {};
  const query = summary.query ?? 0;
  const candidates = summary.ownCount - Number(query < summary.ownCount);
  return (
    <>
      <JobBar job="similar" status={statuses.similar} action={similar ? undefined : 'Find similar graphs'}>
        {similar && (
          <span>
            {!similar.exact
              ? 'The nearest found within the time limit, not proven'
              : within === undefined
                ? 'Proven nearest'
                : 'Proven complete'}
            . Lower bounds ruled out {candidates - similar.solved} of {plural(candidates, 'graph')}.
          </span>
        )}
      </JobBar>
      <label class="bar">
        All graphs within distance
        <input
          type="number"
          min={0}
          step="any"
          placeholder="the ten nearest"
          key={within}
          defaultValue={within}
          onChange={({ currentTarget: { valueAsNumber } }) =>
            send({ type: 'setWithin', within: valueAsNumber >= 0 ? valueAsNumber : undefined })
          }
        />
      </label>
      {similar && (
        <div class="results">
          <PairTable
            summary={summary}
            title={`${within === undefined ? 'Nearest to' : `Within ${within} of`} ${titleOf(summary, query)}`}
            pairs={similar.nearest.map(({ index, distance }) => ({ query, neighbour: index, distance }))}
          />
        </div>
      )}
    </>
  );
}
