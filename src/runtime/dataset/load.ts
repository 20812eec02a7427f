import { createHash } from 'node:crypto';
import type { Fault } from '../../graph/diagnostic';
import { faultOf } from '../faults';
import type { Files } from '../files';
import type { SolverPool } from '../solver-pool';
import type { Pack } from '../tasks/dataset-tasks';
import type { CostInput } from '../tasks/inputs';
import type { Member } from './members';

/** The members that can be read and priced, and why the others cannot. */
export interface DataSet {
  members: Member[];
  /** For each member, a whole number that stands for its content. */
  contentIds: number[];
  pack: Pack;
  faults: Fault[];
}

const READS_AT_ONCE = 64;

export async function loadDataSet(
  files: Files,
  listed: Member[],
  costs: CostInput,
  pool: SolverPool,
): Promise<DataSet> {
  const faults: Fault[] = [];
  let contents: [Member, Uint8Array][] = [];
  for (let at = 0; at < listed.length; at += READS_AT_ONCE) {
    const batch = listed.slice(at, at + READS_AT_ONCE);
    (await Promise.allSettled(batch.map(({ file }) => files.read(file)))).forEach((outcome, place) => {
      if (outcome.status === 'fulfilled') contents.push([batch[place], outcome.value]);
      else faults.push(faultOf(outcome.reason));
    });
  }
  const checks = await pool.run('checkGraphs', { pack: packOf(contents), costs });
  checks.forEach((fault, at) => fault && faults.push({ ...fault, file: contents[at][0].file }));
  contents = contents.filter((_, at) => !checks[at]);
  const contentIds = contents.map(([, bytes]) =>
    Number(createHash('sha256').update(bytes).digest().readBigUInt64BE() >> 11n),
  );
  return { members: contents.map(([member]) => member), contentIds, pack: packOf(contents), faults };
}

function packOf(contents: [Member, Uint8Array][]): Pack {
  const offsets = new Float64Array(new SharedArrayBuffer(8 * (contents.length + 1)));
  contents.forEach(([, content], at) => (offsets[at + 1] = offsets[at] + content.length));
  const bytes = new Uint8Array(new SharedArrayBuffer(offsets[contents.length]));
  contents.forEach(([, content], at) => bytes.set(content, offsets[at]));
  return { key: createHash('sha256').update(offsets).update(bytes).digest('hex'), bytes, offsets };
}
