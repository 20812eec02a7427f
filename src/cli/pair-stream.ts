// `batch --stream`: another program writes a pair a line, and may wait for each answer before it writes the next.
import { memberTextsOf } from '../formats/json-line';
import { describeFault, InputError } from '../graph/diagnostic';
import { isRecord } from '../runtime/arguments';
import { faultOf } from '../runtime/faults';
import { diskFiles } from '../runtime/files';
import { findCosts } from '../runtime/find-costs';
import { folderOnDisk } from '../runtime/graph-files';
import { printable } from '../runtime/printable';
import { SolverPool } from '../runtime/solver-pool';
import type { CostInput, GraphInput } from '../runtime/tasks/inputs';
import { settingsOf, type PairFlags } from './options';
import { STANDARD_INPUT } from './standard-input';
import { EXIT, jsonLine, print, reportFault } from './terminal';

const MAX_KEPT_COSTS = 100;

export async function answerPairs(flags: PairFlags): Promise<void> {
  const pool = new SolverPool(1);
  const knownCosts = new Map<string, Promise<CostInput>>();
  /** A line's own costs outrank the flag. */
  const costsFor = (own: unknown, folder: string): Promise<CostInput> => {
    if (own !== undefined && typeof own !== 'string' && !isRecord(own))
      throw new InputError({ cause: '"costs" must be a preset, a path, or a cost file as an object.' });
    const chosen = own ?? flags.costs;
    const key = JSON.stringify(chosen ?? [folder]);
    if (knownCosts.size > MAX_KEPT_COSTS) knownCosts.clear();
    if (!knownCosts.has(key))
      knownCosts.set(
        key,
        findCosts(diskFiles, { chosen, folder }).then(source => ({ source, values: flags.set })),
      );
    return knownCosts.get(key)!;
  };

  let line = 0;
  for await (const text of linesOf(process.stdin.setEncoding('utf8'))) {
    line++;
    if (!text.trim()) continue;
    const echo: Record<string, unknown> = {};
    let id: string | undefined;
    try {
      const fields = memberTextsOf(text);
      if (valueOf(fields, 'id') !== undefined) id = fields.get('id');
      if (fields.has('cost')) throw new InputError({ cause: 'Unknown field "cost". Did you mean "costs"?' });
      const [first, second] = ['a', 'b'].map(side => graphOf(fields, side));
      Object.assign(echo, { a: first.path, b: second.path });
      const costs = await costsFor(valueOf(fields, 'costs'), folderOnDisk(first.path ?? second.path ?? '.'));
      const comparison = await pool.compare({
        first,
        second,
        costs,
        settings: settingsOf(flags),
        threads: flags.threads,
      });
      if (flags.exitCode && !comparison.identical) process.exitCode ||= EXIT.different;
      await print(answerOf({ ...comparison, ...echo }, id));
    } catch (error) {
      const cause = describeFault(faultOf(error));
      reportFault({ file: STANDARD_INPUT, line, cause });
      await print(answerOf({ error: cause, line, ...echo }, id));
    }
  }
}

/** The id goes back as it was written, since a double would round a 64-bit hash. */
function answerOf(answer: object, id?: string): string {
  const line = jsonLine(answer);
  return id === undefined
    ? line
    : `${line.trimEnd().slice(0, -1)},"id":${printable(id.replace(/[\t\r]/g, ''))}}\n`;
}

/** `readline` would also end a line at U+2028, which JSON allows in a string. */
async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of chunks) {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
  yield rest;
}

function valueOf(fields: Map<string, string>, name: string): unknown {
  try {
    return JSON.parse(fields.get(name) ?? 'null') ?? undefined;
  } catch {
    throw new InputError({ cause: `"${name}" is not plain JSON.` });
  }
}

function graphOf(fields: Map<string, string>, side: string): GraphInput {
  const text = fields.get(side);
  if (text?.startsWith('{')) return { name: side, text };
  const path = valueOf(fields, side);
  if (path && typeof path === 'string') return { name: path, path };
  throw new InputError({ cause: `"${side}" must be a path or a node-link object.` });
}
