import type { PairComparer } from '../../comparison/compare';
import type { Comparison } from '../../comparison/comparison';
import type { Incumbent } from '../../solver/solver';

export type SolveProgress =
  | { kind: 'bounds'; distance: number; lowerBound: number; elapsedMs: number }
  | { kind: 'path'; comparison: Comparison };

const MIN_PAUSE_MS = 100;
/** Describing paths may take this share of a solve's time. */
const MAX_SHARE = 0.1;

/** Passes a solver's progress on, no more often than is worth it. */
export class Reporter {
  private latest?: Incumbent;
  private described?: Incumbent;
  private nextBoundsAt = MIN_PAUSE_MS;
  private nextPathAt = MIN_PAUSE_MS;

  /** `atOnce` is for a solver that may never poll again. */
  constructor(
    private readonly pair: PairComparer,
    private readonly send: (progress: SolveProgress) => void,
    private readonly atOnce: boolean,
  ) {}

  note(incumbent: Incumbent): void {
    this.latest = incumbent;
    if (this.atOnce) this.sendPath(incumbent);
    else this.poll();
  }

  poll(): void {
    const { latest, pair } = this;
    const elapsedMs = pair.elapsedMs();
    if (!latest || elapsedMs < this.nextBoundsAt) return;
    if (elapsedMs >= this.nextPathAt && latest.nodeMap !== this.described?.nodeMap) this.sendPath(latest);
    this.send({ kind: 'bounds', distance: latest.cost, lowerBound: latest.lowerBound, elapsedMs });
    this.nextBoundsAt = pair.elapsedMs() + MIN_PAUSE_MS;
  }

  private sendPath(incumbent: Incumbent): void {
    const before = this.pair.elapsedMs();
    this.described = incumbent;
    this.send({ kind: 'path', comparison: this.pair.describe(incumbent, 'running') });
    this.nextPathAt = before + Math.max(3 * MIN_PAUSE_MS, (this.pair.elapsedMs() - before) / MAX_SHARE);
  }
}
