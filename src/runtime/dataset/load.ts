import { randomUUID } from 'node:crypto';
import { tablesOf } from '../../costs/cost-model';
import type { CostSource } from '../../costs/cost-source';
import { needsFit } from '../../costs/fitted/resolve';
import { listTables } from '../../costs/tables/table';
import { storeOf, StoreReader, subsetOf } from '../../dataset/store';
import { describeMissingGraph, indexOfGraph } from '../../formats/graph-ids';
import { InputError, type Fault } from '../../graph/diagnostic';
import { elementsOf } from '../../graph/graph';
import { faultOf } from '../faults';
import type { Files } from '../files';
import type { SolverPool } from '../solver-pool';
import type { Pack } from '../tasks/dataset-tasks';
import type { CostInput } from '../tasks/inputs';
import { FolderIndexes } from './folder-index';
import type { Member } from './member';
import { listMembers } from './members';
import { batchOf, packedAlone, type PackedGraph } from './packing';

/** The members that can be read and priced, and why the others cannot. */
export interface DataSet {
  members: Member[];
  /** For each member, a whole number that stands for its content. */
  contentIds: number[];
  /** The legacy ids of formats/corrections.ts; NaN where the distances cached under them no longer hold. */
  releasedIds: number[];
  pack: Pack;
  /** Those asked for, with their fit if they need one. */
  costs: CostInput;
  faults: Fault[];
  /** Doubts that keep no member from being used. */
  warnings: Fault[];
}

export interface LoadOptions {
  /** Where to keep an index of each folder. Only for files as they are on disk. */
  cacheFolder?: string;
  /** A search needs none. They are then NaN where they would take time. */
  skipsContentIds?: boolean;
  /** Which members `fitted` costs are fitted to; else all. */
  isFitOn?(member: Member): boolean;
  signal?: AbortSignal;
}

type Loaded = Member & { content: Uint8Array };

const READS_AT_ONCE = 64;
const BATCH_BYTES = 2 ** 19;

export async function loadDataSet(
  files: Files,
  listed: Member[],
  wanted: CostInput,
  pool: SolverPool,
  options: LoadOptions = {},
): Promise<DataSet> {
  const { signal } = options;
  const faults: Fault[] = [];
  const { members, graphs } = await packMembers(files, listed, pool, options, faults);
  const whole = storeOf(graphs, randomUUID());
  let costs = wanted;
  if (needsFit(wanted.source)) {
    const chosen = [...members.keys()].filter(at => options.isFitOn?.(members[at]));
    // A fit needs graphs to compare, so with only one chosen it is made on all.
    const pack = chosen.length > 1 ? subsetOf(whole, chosen, randomUUID()) : whole;
    costs = await pool.run('fitCosts', { pack, costs: wanted }, { signal });
  }
  const unpriced = await pool.run('checkGraphs', { pack: whole, costs }, { signal });
  for (const [at, fault] of unpriced) faults.push(placed(fault, members[at]));
  const usable = [...members.keys()].filter(at => !unpriced.has(at));
  const reader = new StoreReader(whole);
  const leavesDefaultOpen = (at: number): boolean =>
    !options.skipsContentIds && reader.mixesDefaults() && !!reader.graph(at).edgeDefaults;
  return {
    members: usable.map(at => members[at]),
    contentIds: usable.map(at => graphs[at].contentId),
    releasedIds: usable.map(at => (leavesDefaultOpen(at) ? NaN : graphs[at].releasedId)),
    pack: unpriced.size ? subsetOf(whole, usable, randomUUID()) : whole,
    costs,
    faults,
    warnings: [...listed.flatMap(({ warning }) => warning ?? []), ...unusedTables(reader, wanted.source)],
  };
}

/** An element that lacks a table's attribute has the other costs, so a misspelt attribute fails nowhere. */
function unusedTables(reader: StoreReader, source: CostSource): Fault[] {
  return listTables(tablesOf(source)).flatMap(({ element, attribute }) => {
    for (let index = 0; index < reader.size; index++)
      if (elementsOf(reader.graph(index), element).some(({ attributes }) => attributes.has(attribute)))
        return [];
    return {
      file: source.name,
      cause: `The table of "${attribute}" is not used: no ${element} has that attribute.`,
    };
  });
}

/** Has the workers read the members in batches, so that few texts are in memory at a time. */
async function packMembers(
  files: Files,
  listed: Member[],
  pool: SolverPool,
  { cacheFolder, skipsContentIds, signal }: LoadOptions,
  faults: Fault[],
): Promise<{ members: Member[]; graphs: PackedGraph[] }> {
  const indexes = cacheFolder === undefined ? undefined : new FolderIndexes(cacheFolder, listed);
  const outcomes: (PackedGraph | Fault | undefined)[] = listed.map(
    member => member.fault ?? (member.graph ? packedAlone(member.graph) : indexes?.find(member)),
  );
  const members = [...listed];
  const unread = [...listed.keys()].filter(at => !outcomes[at]);
  const loader = new Loader(files, pool);
  const load = async (at: number): Promise<void> => {
    try {
      members[at] = await loader.load(listed[at]);
    } catch (error) {
      outcomes[at] = faultOf(error);
    }
  };
  let next = 0;
  const packBatches = async (): Promise<void> => {
    while (next < unread.length) {
      const batch: number[] = [];
      const texts = new Set<Uint8Array>();
      // The graphs of one text go together, since it is read whole.
      for (
        let size = 0;
        next < unread.length && (size < BATCH_BYTES || texts.has(listed[unread[next]].content!));
      ) {
        const some = unread.slice(next, (next += READS_AT_ONCE));
        await Promise.all(some.filter(at => !listed[at].content).map(load));
        for (const at of some.filter(each => !outcomes[each])) {
          const { content } = members[at] as Loaded;
          if (!texts.has(content)) size += content.length;
          texts.add(content);
          batch.push(at);
        }
      }
      const input = batchOf(
        batch.map(at => members[at] as Loaded),
        !skipsContentIds || batch.some(at => indexes?.covers(listed[at])),
      );
      const {
        chunk,
        contentIds,
        releasedIds,
        faults: unreadable,
      } = await pool.run('packGraphs', input, { signal });
      let index = 0;
      batch.forEach((at, place) => {
        const fault = unreadable.get(place);
        outcomes[at] = fault
          ? placed(fault, members[at])
          : { chunk, index, contentId: contentIds[index], releasedId: releasedIds[index++] };
        const { name, file, graphId, label, listedIn } = members[at];
        members[at] = { name, file, graphId, label, listedIn };
      });
    }
  };
  await Promise.all(Array.from({ length: pool.size + 1 }, packBatches));

  const packed = { members: [] as Member[], graphs: [] as PackedGraph[] };
  outcomes.forEach((outcome, at) => {
    if ('cause' in outcome!) return faults.push(outcome);
    packed.members.push(members[at]);
    packed.graphs.push(outcome!);
    indexes?.note(listed[at], outcome!);
  });
  indexes?.save();
  return packed;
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
      return { ...member, content: content ?? (await this.files.read(file, 'regular')) };
    if (!this.listings.has(file)) this.listings.set(file, this.list(file));
    const { members, ids } = await this.listings.get(file)!;
    const found = members[indexOfGraph(ids, graphId)];
    if (!found?.content) throw new InputError({ file, cause: describeMissingGraph(ids, graphId) });
    return { ...found, ...member, content: found.content, label: member.label ?? found.label };
  }

  private async list(file: string): Promise<{ members: Member[]; ids: string[] }> {
    const { members } = await listMembers(
      { ...this.files, read: each => this.files.read(each, 'regular') },
      file,
      this.pool,
    );
    const [{ graphId, content }] = members;
    if (graphId === undefined && content) return { members, ids: await this.pool.run('graphIdsIn', content) };
    return { members, ids: members.flatMap(member => member.graphId ?? []) };
  }
}

function placed(fault: Fault, { file, graphId, linesBefore }: Member): Fault {
  if (fault.line !== undefined) return { ...fault, file, line: fault.line + (linesBefore?.() ?? 0) };
  return { cause: graphId === undefined ? fault.cause : `In graph ${graphId}: ${fault.cause}`, file };
}
