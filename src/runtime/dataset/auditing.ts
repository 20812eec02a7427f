import { audit, type Audit, type AuditPlan } from '../../dataset/audit';
import type { Duplicates } from '../../dataset/duplicates';
import { Interrupted } from '../pool';
import type { DataSetJobs, JobControl } from './jobs';
import { rectangleOf } from './rectangle';

export type AuditRequest = Pick<AuditPlan, 'own' | 'other' | 'checks' | 'onPart'>;

export async function duplicatesIn(
  { pool, data, measure }: DataSetJobs,
  signal?: AbortSignal,
): Promise<Duplicates> {
  const found = await pool.run('duplicates', { ...measure, pack: data.pack }, { signal });
  if (signal?.aborted) throw new Interrupted();
  return found;
}

export function auditDataSet(
  jobs: DataSetJobs,
  order: AuditRequest,
  control: JobControl = {},
): Promise<Audit> {
  return audit({
    ...order,
    labels: jobs.data.members.map(({ label }) => label),
    duplicates: () => duplicatesIn(jobs, control.signal),
    search: (queries, references, count) => jobs.neighbours(queries, references, count, control),
    async distances(rows, columns) {
      const { matrix } = await rectangleOf(jobs, rows, columns, control);
      return { distance: matrix.distance, unproven: matrix.unprovenCount() };
    },
  });
}
