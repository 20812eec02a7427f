import { availableParallelism } from 'node:os';
import { URI, Utils } from 'vscode-uri';
import type { CostSource } from '../costs/cost-source';
import { decodeText } from '../formats/decode';
import { InputError, type Fault } from '../graph/diagnostic';
import type { EditorRequests, Outcome, Remote, Settings } from '../protocol/server';
import { faultOf } from '../runtime/faults';
import type { Files } from '../runtime/files';
import { findCosts } from '../runtime/find-costs';
import { unpacked } from '../runtime/gzip';
import { SolverPool } from '../runtime/solver-pool';

/** So many comparisons can run at once. Threads start only when they are needed. */
const MAX_SOLVES = 8;

/** What every session uses: the editor, its files by URI, and the solvers. */
export class Host {
  readonly solvers = new SolverPool(MAX_SOLVES);

  readonly files: Files = {
    read: async uri => {
      const content = await this.read(uri);
      return 'text' in content
        ? new TextEncoder().encode(content.text)
        : unpacked(Buffer.from(content.bytes, 'base64'), uri);
    },
    list: uri =>
      this.editor.listFolder({ uri }).then(
        entries => entries ?? undefined,
        (error: Error) =>
          Promise.reject(new InputError({ file: uri, cause: `The folder cannot be read: ${error.message}` })),
      ),
    exists: uri => this.editor.exists({ uri }),
    resolve: (folder, relative) =>
      Utils.resolvePath(URI.parse(folder), relative.replaceAll('\\', '/')).toString(),
  };

  constructor(readonly editor: Remote<EditorRequests>) {}

  async readText(uri: string): Promise<string> {
    const content = await this.read(uri);
    return 'text' in content ? content.text : decodeText(unpacked(Buffer.from(content.bytes, 'base64'), uri));
  }

  /** The settings and the costs in force in a folder. */
  async setUp(
    folder: string,
    chosen?: string,
  ): Promise<{ settings: Omit<Settings, 'timeLimit'> & { timeLimit?: number }; source: CostSource }> {
    const settings = await this.editor.settings({ uri: folder });
    const source = await findCosts(this.files, { chosen, folder, fallback: settings.costs });
    const [{ file }] = source.layers;
    return {
      settings: {
        ...settings,
        timeLimit: settings.timeLimit || undefined,
        threads: settings.threads || availableParallelism(),
      },
      source: file ? { ...source, name: fileName(file) } : source,
    };
  }

  async read(uri: string): Promise<{ text: string } | { bytes: string }> {
    const outcome = await this.editor.readFile({ uri });
    if ('fault' in outcome) throw new InputError(outcome.fault);
    return outcome.value;
  }
}

export function fileName(uri: string): string {
  return Utils.basename(URI.parse(uri));
}

/** A fault with its file's name in place of its URI. */
export function forPeople(fault: Fault): Fault {
  return fault.file && /^[\w+.-]+:\//.test(fault.file) ? { ...fault, file: fileName(fault.file) } : fault;
}

export function outcomeOf<Value>(work: () => Promise<Value>): Promise<Outcome<Value>> {
  return work().then(
    value => ({ value }),
    (error: unknown) => ({ fault: forPeople(faultOf(error)) }),
  );
}
