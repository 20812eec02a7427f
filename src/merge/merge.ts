// The three-way merge. docs/merging.md has its rules.
import { syntaxOf } from '../edit/syntaxes';
import { lineEndOf } from '../formats/writing/document';
import { sourcesOf, Unwritable, type Source } from '../formats/writing/plan';
import type { Sources } from './alignment';
import { GraphMerge, type CostsFor } from './graph-merge';
import { checkLines, newDefects } from './line-check';
import { withMarkers } from './markers';
import type { Budget } from './matching';
import { RecordMerge } from './records/record-merge';
import { STALE_PICTURE, type Choice, type Choices, type Conflict, type Merged } from './result';
import { mergeSettings, withText, type MergedSettings } from './settings';
import { mergeLines, mergeWords, type LineMerge } from './text-merge';

export type { Sources };

/** Choosing a side can bring up a conflict that the other side hid, but not without end. */
const MAX_ROUNDS = 10;
/** Enough for fifty new nodes on each side. */
const MAX_PAIRS_KEPT_APART = 2500;

/** The trivial merge, where at most one side's text differs from the base, or both are the same. */
export function mergeAtOnce({ base, ours, theirs }: Sources): Merged | undefined {
  const isOurs = theirs.text === base.text || theirs.text === ours.text;
  if (!isOurs && (ours.text !== base.text || ours.format !== theirs.format)) return undefined;
  return { text: isOurs ? ours.text : theirs.text, conflicts: [], notes: [], by: 'text' };
}

/** Matches three graphs once, and then gives their merge under any choices. */
export class Merge {
  private readonly sources: Sources;
  /** By the choices about settings, since those change the graphs that are matched. */
  private readonly stages = new Map<string, { settings: MergedSettings; graphs: GraphMerge }>();
  private readonly lines?: string;
  /** Present for a format whose files are merged record by record. */
  private readonly records?: RecordMerge;

  constructor(
    given: Sources,
    private readonly costsFor: CostsFor,
    private readonly budget: Budget,
    mergeAsGit: LineMerge = mergeLines,
  ) {
    const [base, ours, theirs] = sourcesOf([given.base, given.ours, given.theirs]);
    this.sources = { base, ours, theirs };
    // A format that cannot be edited is refused before any work is done.
    const { records } = syntaxOf(ours.format);
    if (ours.format === theirs.format) this.lines = mergeAsGit(base.text, ours.text, theirs.text);
    this.records = records && new RecordMerge(given, records, this.lines);
  }

  /** Throws `Unwritable` if our file cannot hold the result. Without `usesText` it is always our text, edited. */
  result(choices: Choices = {}, usesText = true): Merged {
    if (this.records) return this.records.result(choices, usesText);
    const { settings, graphs } = this.stageFor(choices);
    const { base, ours, theirs } = settings.sources;
    const mayUseText = usesText && !settings.conflicts.length && ours.format === theirs.format;
    const byGit = mayUseText && !Object.keys(choices).length ? this.linesBeside(settings.sources) : undefined;
    const notes = byGit && graphs.trustsLines && checkLines(byGit, settings, graphs.renames.all);
    if (notes) return { text: this.lines!, conflicts: [], notes, by: 'text' };

    const withOurLineEnds = ({ text }: Source): string =>
      lineEndOf(text) === lineEndOf(ours.text) ? text : text.replace(/\r?\n/g, lineEndOf(ours.text));
    const byWords = (): Source | undefined => {
      const text = mergeWords(withOurLineEnds(base), ours.text, withOurLineEnds(theirs));
      return text === undefined ? undefined : withText(ours, text);
    };
    const merged = graphs.result(choices, mayUseText ? [() => byGit, byWords] : []);
    const text =
      merged.text === byGit?.text
        ? this.lines!
        : (syntaxOf(ours.format).sharedTable?.prune(merged.text, this.sources.ours.text) ?? merged.text);
    return { ...merged, text, conflicts: [...settings.conflicts, ...merged.conflicts] };
  }

  /** The result with each conflict settled for one side. `settled` are those conflicts. */
  preferring(side: Choice, given: Choices = {}, usesText = true): Merged & { settled: Conflict[] } {
    const choices = { ...given };
    const settled: Conflict[] = [];
    for (let round = 0; ; round++) {
      const result = this.result(choices, usesText);
      const open = result.conflicts.filter(({ id }) => id !== STALE_PICTURE && !Object.hasOwn(choices, id));
      if (!open.length || round === MAX_ROUNDS) return { ...result, settled };
      // What our file cannot hold cannot be chosen.
      for (const conflict of open) choices[conflict.id] = conflict.isUnwritable && !usesText ? 'ours' : side;
      settled.push(...open);
    }
  }

  /** The result with git's markers around the lines that depend on its conflicts. */
  marked(choices: Choices, size: number): Merged {
    const merged = this.result(choices);
    // With markers in it, a picture would not open.
    if (!merged.conflicts.length || this.records?.isPicture) return merged;
    let [theirs, unwritten] = [merged.text, merged.conflicts];
    try {
      const { text, settled } = this.preferring('theirs', choices, false);
      if (text !== merged.text)
        [theirs, unwritten] = [text, settled.filter(({ isUnwritable }) => isUnwritable)];
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
    }
    const read = (text: string): Source | undefined => {
      const source = withText(this.sources.ours, text);
      return source && !newDefects(source, this.sources).length ? source : undefined;
    };
    // Records have fields that their graph does not show, so nothing could check a move of their lines.
    return {
      ...merged,
      text: withMarkers(merged.text, theirs, unwritten, size, this.records ? undefined : read),
    };
  }

  /** Nodes that are two in the merge, though a comparison of the two sides might take them for one. */
  pairsKeptApart(): Record<Choice, string>[] {
    const pairs: Record<Choice, string>[] = [];
    for (const pair of this.records ? [] : this.stageFor({}).graphs.pairsKeptApart())
      if (pairs.push(pair) === MAX_PAIRS_KEPT_APART) break;
    return pairs;
  }

  private stageFor(choices: Choices): { settings: MergedSettings; graphs: GraphMerge } {
    const key = JSON.stringify(
      Object.entries(choices)
        .filter(([id]) => id.startsWith('setting '))
        .sort(),
    );
    if (!this.stages.has(key)) {
      const settings = mergeSettings(this.sources, choices);
      this.stages.set(key, {
        settings,
        graphs: new GraphMerge(settings.sources, this.sources, this.costsFor, this.budget),
      });
    }
    return this.stages.get(key)!;
  }

  /** Git's result, with its icons numbered as they are in the sources that it is checked against. */
  private linesBeside(sources: Sources): Source | undefined {
    if (this.lines === undefined) return undefined;
    const { sharedTable } = syntaxOf(sources.ours.format);
    const read = withText(sources.ours, this.lines);
    return read && sharedTable ? withText(read, sharedTable.unify([sources.ours.text, this.lines])[1]) : read;
  }
}
