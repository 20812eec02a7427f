import type { Fault } from '../graph/diagnostic';

/** What a task can do while it runs. It is synchronous, so it polls. */
export interface TaskContext<Progress = never> {
  isCancelled(): boolean;
  report(progress: Progress): void;
}

/** The tasks of one kind of worker, by name. */
export type TaskTable = Record<string, (input: never, context: never) => unknown>;

export interface TaskRequest {
  name: string;
  input: unknown;
}

export type TaskReply = { progress: unknown } | { result: unknown } | { fault: Fault };

export interface WorkerData {
  /** 1 while the running task is asked to end. */
  cancelFlag: Int32Array;
}
