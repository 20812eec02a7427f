// Solves the rows of one table in one way, in a process of its own so that its peak memory is its own.
import loadHighs from 'highs';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileCosts } from '../src/costs/cost-model';
import { presetSource } from '../src/costs/cost-source';
import { priceGraphs } from '../src/costs/price';
import { decodeText } from '../src/formats/decode';
import { readGraph } from '../src/formats/read-graph';
import type { compare } from '../src/library';
import { SolverPool } from '../src/runtime/solver-pool';
import type { Problem } from '../src/solver/problem';
import { lpFile } from '../src/solver/programs/lp-file';
import { programBuilder } from '../src/solver/programs/programs';
import type { Method, ProgramName } from '../src/solver/solver';
import { BRIEF_MS, BRIEF_RUNS, mean, PYTHON, type Job, type Outcome, type Timing } from './measure';
import type { ReferenceRow } from './reference';
import { withBbb, withBmao } from './rival-programs';

const job: Job = JSON.parse(readFileSync(0, 'utf8'));
const pool = new SolverPool(1);
let peerPeakMb = 0;

function problemOf({ a, b, costs }: ReferenceRow): Problem {
  const [first, second] = [a, b].map(file => readGraph(decodeText(readFileSync(file))).graph);
  return priceGraphs(first, second, compileCosts(presetSource(costs)));
}

/** The way that `graph-diff batch` goes to its table of distances. */
async function withMethod({ a, b, costs }: ReferenceRow, timeLimit: number): Promise<Timing> {
  const { distance, lowerBound, optimal, elapsedMs } = await pool.compare({
    first: { name: a, path: a },
    second: { name: b, path: b },
    costs: { source: presetSource(costs) },
    settings: { method: job.contender as Method, timeLimit, without: job.without },
    threads: job.threads,
    omitsPath: true,
  });
  return { distance, lowerBound, optimal, elapsedMs };
}

let highs: ReturnType<typeof loadHighs> | undefined;

async function withHighs(row: ReferenceRow, timeLimit: number): Promise<Timing> {
  const text = lpFile(programBuilder(job.contender.slice('highs-'.length) as ProgramName, problemOf(row))());
  const solver = await (highs ??= loadHighs());
  const startedAt = performance.now();
  const { Status, ObjectiveValue } = solver.solve(text, { time_limit: timeLimit, mip_rel_gap: 0 });
  const optimal = Status === 'Optimal';
  return {
    distance: optimal ? ObjectiveValue : Infinity,
    lowerBound: 0,
    optimal,
    elapsedMs: performance.now() - startedAt,
  };
}

async function withNetworkx(row: ReferenceRow, timeLimit: number): Promise<Timing> {
  const { first, second, nodes, edges } = problemOf(row);
  const tables = [nodes, edges].map(prices => ({
    deletion: [...prices.deletion],
    insertion: [...prices.insertion],
    substitution: [...prices.deletion.keys()].map(from =>
      [...prices.insertion.keys()].map(to => Math.min(1e12, prices.substitution(from, to))),
    ),
  }));
  const graphs = [first, second].map(({ nodeCount, source, target, directed }) => ({
    nodeCount,
    source: [...source],
    target: [...target],
    directed: directed.includes(1),
  }));
  const input = JSON.stringify({ graphs, tables, timeLimit });
  const { stdout } = spawnSync(PYTHON, [path.join(__dirname, 'networkx_peer.py')], {
    input,
    encoding: 'utf8',
    timeout: 1000 * timeLimit + 5000,
  });
  const { distance, elapsedMs = 1000 * timeLimit, peakMb = 0 } = JSON.parse(stdout || '{}');
  peerPeakMb = Math.max(peerPeakMb, peakMb);
  return { distance: distance ?? Infinity, lowerBound: 0, optimal: elapsedMs < 1000 * timeLimit, elapsedMs };
}

async function withRelease({ a, b, costs }: ReferenceRow, timeLimit: number): Promise<Timing> {
  const library: { compare: typeof compare } = createRequire(__filename)(
    path.resolve(job.location!, 'dist/node/library.js'),
  );
  const { distance, lowerBound, optimal, elapsedMs } = await library.compare(a, b, {
    costs,
    timeLimit,
    threads: job.threads,
  });
  return { distance, lowerBound, optimal, elapsedMs };
}

type Contender = (row: ReferenceRow, timeLimit: number) => Promise<Timing>;

/** These start a process for each pair, so a warm-up would do nothing for them. */
const PROCESSES: Record<string, Contender> = {
  networkx: withNetworkx,
  bmao: async (row, timeLimit) => withBmao(job.location!, row, timeLimit),
  bbb: async (row, timeLimit) => withBbb(job.location!, row, timeLimit),
};

/** The mean of several runs in a row, as BMao's time is. */
async function repeatedIfBrief(solve: Contender, row: ReferenceRow): Promise<Timing> {
  const once = await solve(row, job.timeLimit);
  if (once.elapsedMs >= BRIEF_MS) return once;
  const times: number[] = [];
  while (times.length < BRIEF_RUNS) times.push((await solve(row, job.timeLimit)).elapsedMs);
  return { ...once, elapsedMs: mean(times) };
}

async function main(): Promise<Outcome> {
  const { contender } = job;
  const solve =
    PROCESSES[contender] ??
    (contender === 'release' ? withRelease : contender.startsWith('highs-') ? withHighs : withMethod);
  const timings: Timing[] = [];
  try {
    for (
      let at = 0, end = performance.now() + job.warmUpMs;
      !PROCESSES[contender] && performance.now() < end;
      at++
    ) {
      await solve(job.rows[at % job.rows.length], job.warmUpMs / 1000).catch(() => undefined);
    }
    const repeats = job.isRace && !PROCESSES[contender];
    for (const row of job.rows)
      timings.push(await (repeats ? repeatedIfBrief(solve, row) : solve(row, job.timeLimit)));
  } catch (error) {
    return { timings, peakMb: 0, refusal: (error as Error).message };
  }
  return { timings, peakMb: peerPeakMb || process.resourceUsage().maxRSS / 1024 };
}

void main().then(outcome => console.log(JSON.stringify(outcome)));
