import { parentPort, workerData } from 'node:worker_threads';
import { runWorker } from '../solver/threads/worker';

parentPort!.on('message', (job: unknown) => runWorker(job, workerData as number));
