import { parentPort, workerData } from 'node:worker_threads';
import { faultOf } from './faults';
import type { TaskContext, TaskReply, TaskRequest, TaskTable, WorkerData } from './task-messages';

/** The main loop of a worker thread of a `WorkerPool`. */
export function serveTasks(tasks: TaskTable): void {
  const { cancelFlag } = workerData as WorkerData;
  const reply = (message: TaskReply): void => parentPort!.postMessage(message);
  const context: TaskContext<unknown> = {
    isCancelled: () => Atomics.load(cancelFlag, 0) === 1,
    report: progress => reply({ progress }),
  };
  parentPort!.on('message', async ({ name, input }: TaskRequest) => {
    try {
      reply({ result: await tasks[name](input as never, context as never) });
    } catch (error) {
      reply({ fault: faultOf(error) });
    }
  });
}
