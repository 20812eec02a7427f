import type { JSX } from 'preact';
import { plural } from '../../graph/wording';
import { HeatMap } from './heat-map';
import { JobBar } from './job-bar';
import type { TabProps } from './model';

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
            {cells.unproven
              ? `${cells.unproven} not proven`
              : `all proven optimal${summary.fit ? ' among likely pairs' : ''}`}
            . Click a cell to open its pair.
          </span>
        )}
      </JobBar>
      {cells && <HeatMap summary={summary} cells={cells} />}
    </>
  );
}
