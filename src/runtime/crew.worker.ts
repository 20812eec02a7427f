import { parentPort, workerData } from 'node:worker_threads';
import { assist } from '../solver/crew/assist';

parentPort!.on('message', (job: unknown) => assist(job, workerData as number));
