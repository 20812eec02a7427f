import path from 'node:path';
import { formatShare } from '../../src/graph/wording';
import { timeCommand } from '../command-line';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

/** Whole runs of `nearest` and `matrix` on the Letter sets, reading and writing included. */
export function dataSets(): void {
  const row = startTable(
    'Set',
    '1-NN accuracy',
    'Seconds',
    'Pairs solved a second, 1 thread',
    'Matrix cells a second, 2 threads',
  );
  for (const set of ['low', 'med', 'high']) {
    const [test, train] = ['test', 'train'].map(name =>
      path.join(sharedFolder, `data/letter/${set}/${name}.cxl`),
    );
    const costs = ['--costs', `letter-${set}`];
    const search = timeCommand('nearest', test, train, ...costs, '--threads', '2', '--json');
    const { correct, total, exact } = JSON.parse(search.stdout).accuracy;
    const [one, two] = ['1', '2'].map(
      threads => timeCommand('matrix', test, ...costs, '--threads', threads, '--no-cache').seconds,
    );
    row(
      set,
      formatShare(correct, total) + (exact < total ? ', not exact' : ''),
      search.seconds,
      (total * (total + 1)) / 2 / one,
      total ** 2 / two,
    );
  }
}
