import type { ComponentChildren, JSX } from 'preact';
import { describeFault } from '../../graph/diagnostic';
import { formatCount, formatDuration } from '../../graph/wording';
import type { DataSetJob, JobStatus } from '../../protocol/dataset-view';
import { Banner } from '../shared/controls';
import { send } from './model';

const UNITS: Record<DataSetJob, string> = {
  matrix: 'distances',
  similar: 'graphs',
  classify: 'graphs',
  tune: 'steps',
  learn: 'steps',
  table: 'steps',
  audit: 'steps',
  map: 'distances',
};

interface JobBarProps {
  job: DataSetJob;
  status?: JobStatus;
  /** The words on the button that starts it; none hides the button. */
  action?: string;
  parameters?: string[];
  children?: ComponentChildren;
}

export function JobBar({ job, status, action, parameters, children }: JobBarProps): JSX.Element {
  return (
    <>
      <div class="bar" data-job={job} data-state={status?.state}>
        {status?.state === 'running' ? (
          <>
            <progress
              aria-label="Progress"
              {...(status.total ? { value: status.done, max: status.total } : {})}
            />
            <span class="number">
              {status.total
                ? `${formatCount(status.done)} of ${formatCount(status.total)} ${UNITS[job]}, about ${formatDuration(Math.max(1000, status.msLeft ?? 0))} left`
                : 'Starting…'}
            </span>
            <button onClick={() => send({ type: 'cancel', job })}>Cancel</button>
          </>
        ) : (
          <>
            {action && (
              <button
                class="primary"
                disabled={parameters?.length === 0}
                onClick={() => send({ type: 'run', job, parameters })}
              >
                {action}
              </button>
            )}
            {status?.state === 'cancelled' && <span class="muted">Cancelled.</span>}
            {children}
          </>
        )}
      </div>
      {status?.state === 'failed' && <Banner kind="error">{describeFault(status.fault)}</Banner>}
    </>
  );
}
