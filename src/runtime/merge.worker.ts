import { gzipSync } from 'node:zlib';
import { encodeLike } from '../edit/encoding';
import type { Source } from '../formats/writing/plan';
import { decode } from '../formats/decode';
import { emptyGraph } from '../formats/read-graph';
import type { Version } from '../merge/lineup';
import { Merge, mergeAtOnce, type Sources } from '../merge/merge';
import type { Choices, Merged } from '../merge/result';
import { isGzip, unpacked } from './gzip';
import { serveTasks } from './serve-tasks';
import type { TaskContext } from './task-messages';
import { costsFor, modelOf, soundReadingOf, type CostInput } from './tasks/inputs';

export interface MergeInput {
  /** Each as text, or as the bytes of its file. The name is for messages. */
  files: Record<Version, { name: string; content: string | Uint8Array }>;
  costs: CostInput;
  /** Seconds for matching; no limit when absent. */
  timeLimit?: number;
  choices?: Choices;
}

export interface MergeResult extends Merged {
  /** The text in our file's encoding, and gzipped if that file is. */
  bytes: Uint8Array;
}

/** Each choice in the view asks again about the same files. */
let last: { key: string; texts: string[]; merge: Merge } | undefined;

function sourceOf({ name, content }: MergeInput['files'][Version], mayBeEmpty = false): Source {
  const decoded = typeof content === 'string' ? { text: content } : decode(unpacked(content, name));
  // Where both sides added the file, git gives an empty base.
  if (mayBeEmpty && !decoded.text.trim()) return { text: decoded.text, graph: emptyGraph() };
  const { graph, format } = soundReadingOf({ name, ...decoded });
  return { text: decoded.text, graph, format };
}

function matched(
  sources: Sources,
  { costs, timeLimit = Infinity }: MergeInput,
  isCancelled: () => boolean,
): Merge {
  const key = JSON.stringify([costs, timeLimit]);
  const texts = Object.values(sources).map(({ text }) => text);
  if (last?.key === key && last.texts.every((text, at) => text === texts[at])) return last.merge;
  const budget = { deadline: performance.now() + 1000 * timeLimit, isCancelled };
  // What a cost file excludes from a comparison must still be merged.
  const merge = new Merge(
    sources,
    (...graphs) => ({ ...modelOf(costsFor(costs, graphs)), exclude: { node: [], edge: [] } }),
    budget,
  );
  last = isCancelled() ? undefined : { key, texts, merge };
  return merge;
}

function bytesOf(text: string, { files }: MergeInput, { ours, theirs }: Sources): Uint8Array {
  // If they alone changed the file, its encoding may be part of that.
  const { name, content } = text === theirs.text && text !== ours.text ? files.theirs : files.ours;
  const original = typeof content === 'string' ? Buffer.from(content) : content;
  const plain = unpacked(original, name);
  const bytes = encodeLike(plain, text, ours.format);
  return bytes === plain ? original : isGzip(original) ? gzipSync(bytes) : bytes;
}

const tasks = {
  merge(input: MergeInput, { isCancelled }: TaskContext<never>): MergeResult {
    const { base, ours, theirs } = input.files;
    const sources = { base: sourceOf(base, true), ours: sourceOf(ours), theirs: sourceOf(theirs) };
    const merged = mergeAtOnce(sources) ?? matched(sources, input, isCancelled).result(input.choices);
    return { ...merged, bytes: bytesOf(merged.text, input, sources) };
  },
};

export type MergeTasks = typeof tasks;

serveTasks(tasks);
