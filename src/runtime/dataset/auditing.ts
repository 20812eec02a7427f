import { audit, type Audit, type AuditPlan } from '../../dataset/audit';
import { Interrupted } from '../pool';
import type { DataSetJobs, JobControl } from './jobs';
import { rectangleOf } from './rectangle';

export type AuditOrder = Pick<AuditPlan, 'own' | 'other' | 'checks' | 'onPart'>;

export function auditDataSet(jobs: DataSetJobs, order: AuditOrder, control: JobControl = {}): Promise<Audit> {
  const { pool, data, measure } = jobs;
  const { signal } = control;
  return audit({
    ...order,
    labels: data.members.map(({ label }) => label),
    async duplicates() {
      const found = await pool.run('duplicates', { ...measure, pack: data.pack }, { signal });
      if (signal?.aborted) throw new Interrupted();
      return found;
    },
    search: (queries, references, count) => jobs.neighbours(queries, references, count, control),
    async distances(rows, columns) {
      const { matrix } = await rectangleOf(jobs, rows, columns, control);
      return { distance: matrix.distance, unproven: matrix.unprovenCount() };
    },
  });
}
