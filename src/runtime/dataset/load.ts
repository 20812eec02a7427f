import { createHash } from 'node:crypto';
import { needsFit } from '../../costs/fitted/resolve';
import { READING_REVISION } from '../../formats/corrections';
import { describeMissingGraph, indexOfGraph } from '../../formats/graph-ids';
import { InputError, type Fault } from '../../graph/diagnostic';
import { faultOf } from '../faults';
import type { Files } from '../files';
import type { SolverPool } from '../solver-pool';
import type { Pack } from '../tasks/dataset-tasks';
import type { CostInput } from '../tasks/inputs';
import type { Member } from './member';
import { listMembers } from './members';

/** The members that can be read and priced, and why the others cannot. */
export interface DataSet {
  members: Member[];
  /** For each member, a whole number that stands for its content. */
  contentIds: number[];
  pack: Pack;
  /** Those asked for, with their fit if they need one. */
  costs: CostInput;
  faults: Fault[];
}

type Loaded = Member & { content: Uint8Array };

const READS_AT_ONCE = 64;

export async function loadDataSet(
  files: Files,
  listed: Member[],
  wanted: CostInput,
  pool: SolverPool,
): Promise<DataSet> {
  const faults: Fault[] = [];
  const loader = new Loader(files, pool);
  const loaded: Loaded[] = [];
  for (let at = 0; at < listed.length; at += READS_AT_ONCE) {
    const batch = listed.slice(at, at + READS_AT_ONCE);
    for (const outcome of await Promise.allSettled(batch.map(member => loader.load(member)))) {
      if (outcome.status === 'fulfilled') loaded.push(outcome.value);
      else faults.push(faultOf(outcome.reason));
    }
  }
  const whole = packOf(loaded);
  const costs = needsFit(wanted.source) ? await pool.run('fitCosts', { pack: whole, costs: wanted }) : wanted;
  const checks = await pool.run('checkGraphs', { pack: whole, costs });
  checks.forEach(({ fault }, at) => fault && faults.push(placed(fault, loaded[at])));
  const usable = [...loaded.keys()].filter(at => !checks[at].fault);
  const members = usable.map(at => loaded[at]);
  const digests = new Map<Uint8Array, Buffer>();
  const contentIds = usable.map(at => contentIdOf(loaded[at], !!checks[at].isCorrected, digests));
  const pack = members.length < loaded.length ? packOf(members) : whole;
  // The pack has the texts now.
  return {
    members: members.map(member => ({ ...member, content: undefined })),
    contentIds,
    pack,
    costs,
    faults,
  };
}

/** Gives members their content. A file that several graphs are picked from is listed once. */
class Loader {
  private readonly listings = new Map<string, Promise<{ members: Member[]; ids: string[] }>>();

  constructor(
    private readonly files: Files,
    private readonly pool: SolverPool,
  ) {}

  async load(member: Member): Promise<Loaded> {
    const { file, graphId, content } = member;
    if (content || graphId === undefined)
      return { ...member, content: content ?? (await this.files.read(file)) };
    if (!this.listings.has(file)) this.listings.set(file, this.list(file));
    const { members, ids } = await this.listings.get(file)!;
    const found = members[indexOfGraph(ids, graphId)];
    if (!found?.content) throw new InputError({ file, cause: describeMissingGraph(ids, graphId) });
    return { ...found, ...member, content: found.content, label: member.label ?? found.label };
  }

  private async list(file: string): Promise<{ members: Member[]; ids: string[] }> {
    const { members } = await listMembers(this.files, file, this.pool);
    const [{ graphId, content }] = members;
    if (graphId === undefined && content) return { members, ids: await this.pool.run('graphIdsIn', content) };
    return { members, ids: members.flatMap(member => member.graphId ?? []) };
  }
}

function placed(fault: Fault, { file, graphId, linesBefore = 0 }: Member): Fault {
  if (fault.line !== undefined) return { ...fault, file, line: fault.line + linesBefore };
  return { cause: graphId === undefined ? fault.cause : `In graph ${graphId}: ${fault.cause}`, file };
}

/** The hash of a file's bytes, as long as they are read as they were when the cache's format was fixed. */
function contentIdOf(
  { content, part }: Loaded,
  isCorrected: boolean,
  digests: Map<Uint8Array, Buffer>,
): number {
  let digest = digests.get(content) ?? createHash('sha256').update(content).digest();
  if (part !== undefined) digests.set(content, digest);
  if (part !== undefined || isCorrected)
    digest = createHash('sha256')
      .update(digest)
      .update(`${part} ${isCorrected && READING_REVISION}`)
      .digest();
  return Number(digest.readBigUInt64BE() >> 11n);
}

function packOf(members: Loaded[]): Pack {
  const starts = new Map<Uint8Array, number>();
  const places = new Float64Array(new SharedArrayBuffer(8 * 3 * members.length));
  let length = 0;
  members.forEach(({ content, part = -1 }, at) => {
    if (!starts.has(content)) starts.set(content, (length += content.length) - content.length);
    places.set([starts.get(content)!, starts.get(content)! + content.length, part], 3 * at);
  });
  const bytes = new Uint8Array(new SharedArrayBuffer(length));
  for (const [content, start] of starts) bytes.set(content, start);
  return { key: createHash('sha256').update(places).update(bytes).digest('hex'), bytes, places };
}
