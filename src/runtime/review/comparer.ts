import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import path from 'node:path';
import type { Comparison, ComparisonSettings } from '../../comparison/comparison';
import { memoised } from '../../graph/collections';
import type { Fingerprint } from '../../review/likeness';
import { Interrupted } from '../pool';
import { SolverPool } from '../solver-pool';
import type { CostInput, GraphInput } from '../tasks/inputs';
import type { PairGraphs } from '../tasks/pair-tasks';
import type { PartPair } from '../tasks/review-tasks';
import type { Version } from './versions';

export interface ComparerOptions {
  threads: number;
  settings: ComparisonSettings;
  /** The costs for the files of a folder. */
  costsIn(folder: string): Promise<CostInput>;
  signal?: AbortSignal;
  wantsViews?: boolean;
  /** The results of the run before, as `results` had them. */
  earlier?: Map<string, Compared>;
}

export interface Compared {
  result: Comparison;
  graphs?: PairGraphs;
}

/** Compares many pairs, each on a thread of its own. Close it when done. */
export class Comparer {
  /** How many pairs to have under way, so that no thread waits for a file to be read. */
  readonly width: number;
  /** By their texts and costs. Kept only where there are `earlier` ones. */
  readonly results = new Map<string, Compared>();
  private readonly pool: SolverPool;
  private readonly costsIn: ComparerOptions['costsIn'];

  constructor(readonly options: ComparerOptions) {
    this.pool = new SolverPool(options.threads);
    this.width = 2 * options.threads;
    this.costsIn = memoised(options.costsIn);
    // Each task under way listens to the signal, and past ten Node warns of a leak.
    if (options.signal) setMaxListeners(0, options.signal);
  }

  close(): void {
    this.pool.close();
  }

  /** Those of the first version that has a cost file above it. */
  async costsOf(...versions: (Version | undefined)[]): Promise<CostInput> {
    const found = await Promise.all(
      versions.flatMap(version => (version ? this.costsIn(path.dirname(version.file)) : [])),
    );
    return found.find(({ source }) => source.layers[0].file) ?? found[0];
  }

  /** `isAlone` lets the one pair of a review have all the cores. */
  async compare(
    first: GraphInput,
    second: GraphInput,
    costs: CostInput,
    { isAlone = false, wantsGraphs = this.options.wantsViews } = {},
  ): Promise<Compared> {
    const { settings, signal, earlier, threads } = this.options;
    const input = { first, second, costs, settings };
    const key = earlier && createHash('sha256').update(JSON.stringify(input)).digest('hex');
    let compared = key ? earlier.get(key) : undefined;
    if (!compared) {
      let graphs: PairGraphs | undefined;
      const result = await this.pool.compare(
        { ...input, threads: isAlone ? threads : 1, wantsGraphs },
        {
          signal,
          graceMs: 200,
          onProgress: progress => void (progress.kind === 'graphs' && (graphs = progress.graphs)),
        },
      );
      compared = { result, graphs };
    }
    if (signal?.aborted) throw new Interrupted();
    if (key) this.results.set(key, compared);
    return compared;
  }

  changedParts(inputs: GraphInput[]): Promise<{ count: number; pairs: PartPair[] }> {
    return this.pool.run('changedParts', inputs, { signal: this.options.signal });
  }

  counterpart(graph: GraphInput, other: GraphInput): Promise<string | undefined> {
    return this.pool.run('counterpart', { graph, other }, { signal: this.options.signal });
  }

  requireReadable(input: GraphInput): Promise<void> {
    return this.pool.run('requireReadable', input, { signal: this.options.signal });
  }

  fingerprint(input: GraphInput): Promise<Fingerprint> {
    return this.pool.run('fingerprint', input, { signal: this.options.signal });
  }
}
