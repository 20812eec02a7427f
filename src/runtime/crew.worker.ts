import { parentPort, workerData } from 'node:worker_threads';
import { assist } from '../solver/engine/engine';

parentPort!.on('message', (job: unknown) => assist(job, workerData as number));
