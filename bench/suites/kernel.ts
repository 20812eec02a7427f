import path from 'node:path';
import { compileCosts } from '../../src/costs/cost-model';
import { presetSource } from '../../src/costs/cost-source';
import { priceGraphs } from '../../src/costs/price';
import { readGraphFile } from '../../src/library';
import { solveExactly } from '../../src/solver/engine/engine';
import { plainCore } from '../../src/solver/engine/cores';
import { loadKernel } from '../../src/solver/engine/kernel/load';
import { mean, type Choices } from '../measure';
import { readReferenceTable } from '../reference';
import { figure, startTable } from '../table';

/** Whole solves with the SIMD kernel against the same engine as TypeScript, pair by pair. */
export async function kernel({
  folder,
  tables = ['prot30', 'pah', 'muta-41-50'],
  pairs,
}: Choices): Promise<void> {
  const row = startTable('Table', 'WebAssembly ms', 'TypeScript ms', 'Ratio');
  const contenders = [loadKernel(), plainCore()];
  for (const table of tables) {
    const logs: number[][] = [[], []];
    for (const { a, b, costs } of readReferenceTable(path.join(folder, `${table}.tsv`)).slice(0, pairs)) {
      const problem = priceGraphs(
        await readGraphFile(a),
        await readGraphFile(b),
        compileCosts(presetSource(costs)),
      );
      contenders.forEach((core, at) => {
        solveExactly(problem, { core, timeLimitMs: 50 });
        const startedAt = performance.now();
        solveExactly(problem, { core, timeLimitMs: 10_000 });
        logs[at].push(Math.log(performance.now() - startedAt));
      });
    }
    const [simd, plain] = logs.map(each => Math.exp(mean(each)));
    row(table, simd, plain, `${figure(plain / simd)}×`);
  }
}
