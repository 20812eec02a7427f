// What a shard says of its origin, so that `merge` joins only the parts of one run.
import { InvalidArgumentError } from 'commander';
import { createHash } from 'node:crypto';
import type { Shard } from '../dataset/matrix-plan';
import { InputError } from '../graph/diagnostic';
import { hashOfCosts } from '../runtime/dataset/cache';
import type { OpenDataSet } from './data-set';

const STAMP = /^shard (\d+)\/(\d+) of (\S+) costs:(\w+) method:(\w+) graphs:(\w+)$/;
const DIFFERENCES = [
  'It holds other results',
  'It was made with other costs',
  'It was made with another method',
  'It was made from other graphs',
];
const HASH_LENGTH = 12;

export function parseShard(text: string): Shard {
  const [, part, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(part >= 1 && part <= count)) throw new InvalidArgumentError('Write it as 2/8, counting from 1.');
  return { index: part - 1, count };
}

/** `what` is one word for the kind of result. */
export function stampOf({ index, count }: Shard, what: string, set: OpenDataSet): string {
  const { costs, method, contentIds, parts, members } = set;
  const graphs = createHash('sha256').update(
    JSON.stringify([contentIds, parts, members.map(({ label }) => label)]),
  );
  const [costsHash, graphsHash] = [hashOfCosts(costs), graphs.digest('hex')].map(hash =>
    hash.slice(0, HASH_LENGTH),
  );
  return `shard ${index + 1}/${count} of ${what} costs:${costsHash} method:${method} graphs:${graphsHash}`;
}

/** A shard without a stamp is accepted unchecked: see formats/corrections.ts. */
export function requireOneRun(shards: { file: string; stamp: string }[]): void {
  const stamped = shards.flatMap(({ file, stamp }) => {
    const [, part, count, ...origin] = STAMP.exec(stamp) ?? [];
    return part ? { file, part: Number(part), count: Number(count), origin } : [];
  });
  const [first] = stamped;
  for (const { file, origin } of stamped) {
    // Fitted costs change with the graphs, so those are named first.
    const at = origin.findLastIndex((each, place) => each !== first.origin[place]);
    if (at >= 0) throw new InputError({ file, cause: `${DIFFERENCES[at]} than ${first.file}.` });
  }
  if (stamped.length < shards.length || stamped.some(({ count }) => count !== first.count)) return;
  const present = new Set(stamped.map(({ part }) => part));
  let missing = 1;
  while (present.has(missing)) missing++;
  if (missing <= first.count)
    throw new InputError({ cause: `A shard is missing: no file is ${missing}/${first.count}.` });
}
