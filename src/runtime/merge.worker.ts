import { gzipSync } from 'node:zlib';
import { encodeLike } from '../edit/encoding';
import type { Source } from '../formats/writing/plan';
import { decode } from '../formats/decode';
import { emptyGraph } from '../formats/read-graph';
import type { Version } from '../merge/alignment';
import { Merge, mergeAtOnce, type Sources } from '../merge/merge';
import { mergeOverAncestors } from '../merge/ancestors';
import { sidesOf } from '../merge/markers';
import type { Budget } from '../merge/matching';
import { describeConflict, type Choice, type Merged, type ResolveOptions } from '../merge/result';
import { mergeAsGit } from './git-merge-file';
import { isGzip, unpacked } from './gzip';
import { serveTasks } from './serve-tasks';
import type { TaskContext } from './task-messages';
import { costsFor, modelOf, validReadingOf, type CostInput } from './tasks/inputs';

export interface MergeInput extends ResolveOptions {
  /** Each as text, or as the bytes of its file. The name is for messages. */
  files: Record<Version, { name: string; content: string | Uint8Array }>;
  costs: CostInput;
  /** Seconds for matching; no limit when absent. */
  timeLimit?: number;
}

export interface MergeResult extends Merged {
  /** The text in our file's encoding, and gzipped if that file is. */
  bytes: Uint8Array;
}

type DecodedFile = Pick<Source, 'text' | 'isInContainer'> & { name: string };

function decoded({ name, content }: MergeInput['files'][Version]): DecodedFile {
  return { name, ...(typeof content === 'string' ? { text: content } : decode(unpacked(content, name))) };
}

function sourceOf(file: DecodedFile, mayBeEmpty = false): Source {
  // Where both sides added the file, git gives an empty base.
  if (mayBeEmpty && !file.text.trim()) return { text: file.text, graph: emptyGraph() };
  const { graph, format } = validReadingOf(file);
  return { text: file.text, graph, format, isInContainer: file.isInContainer };
}

/** Each choice in the view asks again about the same files. It keeps two merges, as there are if the ancestors conflict. */
class MergeCache {
  private recent: { key: string; texts: string[]; merge: Merge }[] = [];

  mergeOf(sources: Sources, { costs, timeLimit = Infinity }: MergeInput, budget: Budget): Merge {
    const key = JSON.stringify([costs, timeLimit, sources.ours.isInContainer]);
    const texts = Object.values(sources).map(({ text }) => text);
    const known = this.recent.find(
      each => each.key === key && each.texts.every((text, at) => text === texts[at]),
    );
    if (known) return known.merge;
    // What a cost file excludes from a comparison must still be merged.
    const merge = new Merge(
      sources,
      (...graphs) => ({ ...modelOf(costsFor(costs, graphs)), exclude: { node: [], edge: [] } }),
      budget,
      mergeAsGit,
    );
    this.recent = [
      { key, texts, merge },
      ...this.recent.filter(each => each.texts[1] === texts[1]).slice(0, 1),
    ];
    return merge;
  }

  clear(): void {
    this.recent = [];
  }
}

function resultOf(merges: MergeCache, sources: Sources, input: MergeInput, budget: Budget): Merged {
  const { choices = {}, prefer, markerSize } = input;
  const atOnce = mergeAtOnce(sources);
  if (atOnce) return atOnce;
  const merge = merges.mergeOf(sources, input, budget);
  if (!prefer) return markerSize ? merge.marked(choices, markerSize) : merge.result(choices);
  const { settled, ...result } = merge.preferring(prefer, choices);
  const notes = settled.map(conflict => `Settled for ${prefer}: ${describeConflict(conflict)}`);
  return { ...result, notes: [...notes, ...result.notes] };
}

function bytesOf(text: string, { files }: MergeInput, { ours, theirs }: Sources): Uint8Array {
  // If they alone changed the file, its encoding may be part of that.
  const { name, content } = text === theirs.text && text !== ours.text ? files.theirs : files.ours;
  const original = typeof content === 'string' ? Buffer.from(content) : content;
  const plain = unpacked(original, name);
  const bytes = encodeLike(plain, text, ours.format);
  return bytes === plain ? original : isGzip(original) ? gzipSync(bytes) : bytes;
}

function prepared(
  input: MergeInput,
  isCancelled: () => boolean,
): Record<Choice, Source> & { bases: Source[]; budget: Budget } {
  const [ours, theirs] = [input.files.ours, input.files.theirs].map(file => sourceOf(decoded(file)));
  const file = decoded(input.files.base);
  const budget = { deadline: performance.now() + 1000 * (input.timeLimit ?? Infinity), isCancelled };
  const bases = (sidesOf(file.text) ?? [file.text]).map(text => sourceOf({ ...file, text }, true));
  return { ours, theirs, bases, budget };
}

const merges = new MergeCache();

const tasks = {
  pairsKeptApart(input: MergeInput, { isCancelled }: TaskContext<never>): Record<Choice, string>[] {
    const { ours, theirs, bases, budget } = prepared(input, isCancelled);
    return merges.mergeOf({ base: bases[0], ours, theirs }, input, budget).pairsKeptApart();
  },

  merge(input: MergeInput, { isCancelled }: TaskContext<never>): MergeResult {
    const { ours, theirs, bases, budget } = prepared(input, isCancelled);
    const merged =
      bases.length === 1
        ? resultOf(merges, { base: bases[0], ours, theirs }, input, budget)
        : mergeOverAncestors(bases, ours, input, (base, request) =>
            resultOf(merges, { base, ours, theirs }, { ...input, ...request }, budget),
          );
    if (isCancelled()) merges.clear();
    return { ...merged, bytes: bytesOf(merged.text, input, { base: bases[0], ours, theirs }) };
  },
};

export type MergeTasks = typeof tasks;

serveTasks(tasks);
