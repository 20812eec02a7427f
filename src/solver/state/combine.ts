import { isProven, type Incumbent, type Solution, type Statistics } from '../solver';

export function addWork(into: Statistics['work'], work: Statistics['work']): Statistics['work'] {
  for (const name of Object.keys(work) as (keyof typeof work)[]) into[name] = (into[name] ?? 0) + work[name]!;
  return into;
}

/** The cheaper path and the higher bound of two solves of one problem. */
export function better(known: Incumbent, found: Incumbent, isPathTrue = true): Incumbent {
  const { nodeMap, cost } = isPathTrue && found.cost <= known.cost ? found : known;
  // A bound that rounding has left at or above a cheaper path must not pass for its proof.
  const earlier = isProven(cost, known.lowerBound) && cost < known.cost ? 0 : known.lowerBound;
  return { nodeMap, cost, lowerBound: Math.min(cost, Math.max(earlier, found.lowerBound)) };
}

/** The same for two whole solves, with the work of both and the ending of the later. */
export function combined(known: Solution, found: Solution, isPathTrue = true): Solution {
  const best = better(known, found, isPathTrue);
  const statistics = {
    pathBy: (best.cost < known.cost ? found : known).statistics.pathBy,
    boundBy: (best.lowerBound === known.lowerBound ? known : found).statistics.boundBy,
    work: addWork({ ...known.statistics.work }, found.statistics.work),
  };
  return { ...best, ending: found.ending, statistics };
}
