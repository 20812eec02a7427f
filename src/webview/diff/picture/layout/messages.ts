import type { Jobs } from '../../../../picture/layouts';

export interface JobRequest {
  id: number;
  kind: keyof Jobs;
  input: Jobs[keyof Jobs]['input'];
}

export type JobReply = { id: number; output: unknown } | { id: number; error: string };
