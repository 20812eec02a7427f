// Runs git, and reads what it stores.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { MAX_FILE_BYTES, TOO_LARGE } from '../../formats/limits';
import { InputError } from '../../graph/diagnostic';
import { Interrupted } from '../pool';

export interface GitOptions {
  /** The git to run, if not the one on the path. */
  program?: string;
  signal?: AbortSignal;
}

const LFS_POINTER =
  /^version https:\/\/git-lfs\.github\.com\/spec\/[^]*^oid sha256:([\da-f]{64})\r?\nsize (\d+)/m;
const MAX_POINTER_BYTES = 1024;

/** There is no terminal to ask for a password on. A look at the work tree must not write the index, which editors watch. */
const ENVIRONMENT = { GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0' };

export class Repository {
  root = '';
  private blobs?: BlobReader;
  private readonly inner: Repository[] = [];

  private constructor(
    readonly folder: string,
    private readonly options: GitOptions,
  ) {}

  /** Commands run in `folder`, so that paths are taken from there. Close it when done. */
  static async open(folder: string, options: GitOptions = {}): Promise<Repository> {
    const repository = new Repository(path.resolve(folder), options);
    const up = await repository.text('rev-parse', '--show-cdup').catch((error: unknown) => {
      if (!(error instanceof InputError) || !/not a git repository/i.test(error.message)) throw error;
      throw new InputError({ file: repository.folder, cause: 'This is not in a git repository.' });
    });
    // Git goes up from the real folder. The root keeps the user's spelling where a link allows that.
    const root = path.resolve(repository.folder, up);
    const isRoot = !up || existsSync(path.join(root, '.git'));
    repository.root = isRoot ? root : path.resolve(await repository.text('rev-parse', '--show-toplevel'));
    return repository;
  }

  /** Nothing if it is not checked out. It is closed with this one. */
  async submodule(file: string): Promise<Repository | undefined> {
    const folder = path.join(this.root, file);
    if (!existsSync(path.join(folder, '.git'))) return undefined;
    const repository = await Repository.open(folder, this.options);
    this.inner.push(repository);
    return repository;
  }

  /** It can be used again, and must then be closed again. */
  close(): void {
    this.blobs?.close();
    this.blobs = undefined;
    for (const repository of this.inner) repository.close();
  }

  /** Without its last line break. A failure is an `InputError` with git's own words. */
  async text(...words: string[]): Promise<string> {
    return (await this.run(words)).toString().replace(/\n$/, '');
  }

  /** Nothing where git refuses. */
  attempt(...words: string[]): Promise<string | undefined> {
    return this.text(...words).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return undefined;
    });
  }

  async isShallow(): Promise<boolean> {
    return (await this.text('rev-parse', '--is-shallow-repository')) === 'true';
  }

  /** The commits at which a shallow clone's history is cut. */
  async cutCommits(): Promise<string[]> {
    const file = path.resolve(this.folder, await this.text('rev-parse', '--git-path', 'shallow'));
    return existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  }

  emptyTree(): Promise<string> {
    return this.text('hash-object', '-t', 'tree', '--stdin');
  }

  /** For each id, or name such as `COMMIT:PATH`, the blob if there is one. */
  async findBlobs(names: string[]): Promise<({ id: string; size: number } | undefined)[]> {
    let input = '';
    // Git reads a name a line.
    for (const name of names)
      input += `${/[\r\n]/.test(name) ? ((await this.attempt('rev-parse', '--verify', '--quiet', name)) ?? '') : name}\n`;
    const lines = input
      ? (await this.run(['cat-file', '--batch-check'], Buffer.from(input))).toString().split('\n')
      : [];
    return names.map((_, at) => {
      const [, id, size] = /^([\da-f]+) blob (\d+)$/.exec(lines[at]) ?? [];
      return id ? { id, size: Number(size) } : undefined;
    });
  }

  blob(id: string): Promise<Uint8Array> {
    return (this.blobs ??= new BlobReader(this.start(['cat-file', '--batch']))).read(id);
  }

  /** What a pointer of Git LFS stands for. As in a checkout, this downloads what the repository lacks. */
  async outOfLfs(stored: Uint8Array): Promise<Uint8Array> {
    const [, id, size] = lfsPointerIn(stored) ?? [];
    if (!id) return stored;
    if (Number(size) > MAX_FILE_BYTES) throw new InputError({ cause: TOO_LARGE });
    const store = path.resolve(this.folder, await this.text('rev-parse', '--git-common-dir'), 'lfs/objects');
    const file = path.join(store, id.slice(0, 2), id.slice(2, 4), id);
    if (existsSync(file)) return readFileSync(file);
    const content = await this.run(['lfs', 'smudge'], stored).catch(() => stored);
    if (!lfsPointerIn(content)) return content;
    throw new InputError({
      cause:
        'This version is in Git LFS, and git-lfs is not installed or could not fetch it: try "git lfs fetch --all".',
    });
  }

  private start(words: string[]): ChildProcessWithoutNullStreams {
    const { program = 'git', signal } = this.options;
    const child = spawn(program, words, {
      cwd: this.folder,
      env: { ...process.env, ...ENVIRONMENT },
      signal,
    });
    child.stdin.on('error', () => undefined);
    return child;
  }

  private run(words: string[], input?: Uint8Array): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      const child = this.start(words);
      const [output, errors]: Buffer[][] = [[], []];
      child.stdout.on('data', chunk => output.push(chunk));
      child.stderr.on('data', chunk => errors.push(chunk));
      child.on('error', error => reject(startError(error)));
      child.on('close', (status, signal) => {
        if (status === 0) return resolve(Buffer.concat(output));
        const said = Buffer.concat(errors)
          .toString()
          .trim()
          .split('\n')[0]
          .replace(/^(fatal|error): /, '');
        reject(
          signal === 'SIGINT'
            ? new Interrupted()
            : new InputError({ cause: `git ${words.find(word => /^\w[\w-]*$/.test(word))}: ${said}` }),
        );
      });
      child.stdin.end(input);
    });
  }
}

export function lfsPointerIn(bytes: Uint8Array): RegExpExecArray | null {
  return bytes.length <= MAX_POINTER_BYTES ? LFS_POINTER.exec(Buffer.from(bytes).toString()) : null;
}

function startError(error: NodeJS.ErrnoException): Error {
  if (error.name === 'AbortError') return new Interrupted();
  return new InputError({
    cause: `git cannot be run: ${error.code === 'ENOENT' ? 'it is not installed.' : error.message}`,
  });
}

/** One `git cat-file --batch` for all blobs: a process for each would take longer than comparing them. */
class BlobReader {
  private readonly waiting: { resolve(bytes: Uint8Array): void; reject(error: Error): void }[] = [];
  private header = '';
  /** The blob that is coming in. `left` counts the line break after it too. */
  private body?: { chunks?: Buffer[]; left: number };
  private failure?: Error;

  constructor(private readonly child: ChildProcessWithoutNullStreams) {
    child.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    child.stderr.resume();
    child.on('error', error => this.fail(startError(error)));
    child.on('close', (_, signal) =>
      this.fail(signal ? new Interrupted() : new InputError({ cause: 'git could not read this version.' })),
    );
  }

  read(id: string): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.push({ resolve, reject });
      this.child.stdin.write(`${id}\n`);
    });
  }

  close(): void {
    this.child.stdin.end();
  }

  private receive(chunk: Buffer): void {
    while (chunk.length) {
      const { body } = this;
      const length = body ? Math.min(body.left, chunk.length) : chunk.indexOf('\n') + 1 || chunk.length;
      const part = chunk.subarray(0, length);
      chunk = chunk.subarray(length);
      if (!body) {
        this.header += part.toString();
        if (this.header.endsWith('\n')) this.begin();
        continue;
      }
      body.chunks?.push(part);
      if ((body.left -= length)) continue;
      this.body = undefined;
      if (body.chunks) this.waiting.shift()?.resolve(Buffer.concat(body.chunks).subarray(0, -1));
      else this.waiting.shift()?.reject(new InputError({ cause: TOO_LARGE }));
    }
  }

  private begin(): void {
    const size = Number(this.header.split(' ')[2]);
    this.header = '';
    if (size >= 0) this.body = { chunks: size > MAX_FILE_BYTES ? undefined : [], left: size + 1 };
    else this.waiting.shift()?.reject(new InputError({ cause: 'The repository lacks this version.' }));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}
