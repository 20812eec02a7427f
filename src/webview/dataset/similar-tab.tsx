import type { JSX } from 'preact';
import { plural } from '../../graph/format';
import { JobBar } from './job-bar';
import { titleOf, type TabProps } from './model';
import { PairTable } from './pair-table';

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
