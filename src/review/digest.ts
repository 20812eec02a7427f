// What a report says of a review, whether it is set for the terminal, as Markdown or as a page.
import { describeExcluded, describeProof, describeUnmatched } from '../comparison/verdict';
import type { Comparison } from '../comparison/comparison';
import { ignorePattern } from '../graph/attributes';
import { groupedBy } from '../graph/collections';
import { formatCount, plural } from '../graph/wording';
import { storyOf } from '../story/story';
import { headingOf, openingOf } from '../story/wording/opening';
import { counted, listed, named, type Phrase } from '../story/wording/phrase';
import {
  entriesOf,
  titleOf,
  type ReportEntry,
  type Review,
  type Reviewed,
  type ReviewedFile,
} from './review';
import { eventsAbout, rowsOf, type ReportRow } from './rows';
import { sharedEditsOf, type Remainder, type SharedEdit } from './shared-edits';

const MAX_TITLES = 6;
/** In a list, a longer path loses the folders that are not needed to tell it from the others. */
const MAX_PATH_LENGTH = 40;
const ONLY_SHARED = 'Only these edits, appearance aside';
const APART = 'apart from what is ignored or left out';
const FATES = [
  'changed',
  'renamed and changed',
  'renamed',
  'added',
  'removed',
  'with the same graph',
  'broken',
];

/** A graph that has something of its own to tell. */
export interface Section {
  entry: ReportEntry;
  /** Its summary, or a broken file's error. */
  opening: string;
  rows: ReportRow[];
  notes: string[];
}

export interface Digest {
  /** How many files were changed, added, removed and so on. It holds no text from a file. */
  headline: string;
  shared: ReportRow[];
  sections: Section[];
  /** The graphs whose changes are all among the shared edits. */
  covered: ReportEntry[];
  /** A line for each group of files that need no section, and then the remarks. */
  rest: Phrase[];
  /** What was left out, and the notes on the whole. */
  remarks: string[];
}

/** `maxTitles` is the length at which a list of files is cut. */
export function digestOf(review: Review, maxTitles = MAX_TITLES): Digest {
  const entries = entriesOf(review);
  const titlesOf = titleLister(review.files);
  const changed = entries.filter(({ status }) => status === 'changed');
  const { edits, remainders } = sharedEditsOf(changed.map(({ result }) => result!));
  const remainderOf = new Map(changed.map((entry, at) => [entry, remainders[at]]));
  const sections: Section[] = [];
  const quiet: { entry: ReportEntry; reason: string }[] = [];
  for (const entry of entries) {
    const told = sectionOf(entry, remainderOf.get(entry));
    if (typeof told === 'string') quiet.push({ entry, reason: told });
    else sections.push(told);
  }
  const covered = quiet.flatMap(({ entry, reason }) => (reason === ONLY_SHARED ? entry : []));
  quiet.sort((p, q) => Number(q.reason === ONLY_SHARED) - Number(p.reason === ONLY_SHARED));
  const lots = [...groupedBy(quiet, ({ reason }) => reason)].map(([reason, lot]) => [
    `${reason} (${formatCount(lot.length)}): `,
    ...titlesOf(
      lot.map(({ entry }) => entry),
      maxTitles,
    ),
  ]);
  const results = entries.flatMap(({ result }) => result ?? []);
  const remarks = [...basisOf(results), ...review.notes.map(note => `Note: ${note}`)];
  return {
    headline: headlineOf(review.files),
    shared: rowsOfEdits(edits, changed, titlesOf),
    sections,
    covered,
    rest: [...lots, ...remarks.map(line => [line])],
    remarks,
  };
}

/** One graph's change in a line. */
export function summaryOf({ status, result, error }: Reviewed): string {
  if (status === 'broken') return error!;
  if (!result || status === 'unchanged')
    return `The graph is the same${result && leavesOut(result) ? `, ${APART}` : ''}.`;
  if (status === 'changed') return openingOf(result, storyOf(result));
  const elements = result.operations.filter(
    ({ structure, isLabel, appearance }) => structure !== 'contains' && !isLabel && !appearance,
  );
  const nodes = elements.filter(({ element }) => element === 'node').length;
  const counts = `${plural(nodes, 'node')} and ${plural(elements.length - nodes, 'edge')}`;
  const excluded = result.excluded?.[Number(status === 'added')];
  const leftOut = excluded && counted([excluded.nodes, 'node'], [excluded.edges, 'edge']);
  // A Mermaid sequence diagram is compared as a text, and has no elements to count.
  return `${status === 'added' ? 'Added' : 'Removed'}${elements.length ? `, with ${counts}` : ''}.${leftOut ? ` Left out: ${leftOut}.` : ''}`;
}

/** Whether the cost file hid something of these graphs, in which they may well differ. */
function leavesOut({ excluded = [], ignored = [], unmatched = [] }: Comparison): boolean {
  return (
    excluded.some(({ nodes, edges }) => nodes || edges) ||
    ignored.some(pattern => !unmatched.includes(ignorePattern(pattern)))
  );
}

/** The graph's section, or as a string the reason why it needs none. */
function sectionOf(entry: ReportEntry, remainder?: Remainder): Section | string {
  const { status, result, file } = entry;
  if (status === 'unchanged') {
    const isPartial = [file, ...(file.parts ?? [])].some(each => each.result && leavesOut(each.result));
    const reason =
      file.oldPath === undefined ? 'The text changed, and the graph did not' : 'Renamed, with the same graph';
    return isPartial ? `${reason}, ${APART}` : reason;
  }
  const notes = result ? notesOf(result) : [];
  if (!remainder) return { entry, opening: summaryOf(entry), rows: [], notes };
  const story = storyOf(remainder);
  const events = remainder.told.size
    ? eventsAbout(
        story.events,
        at => !remainder.told.has(at) && remainder.operations[at].structure !== 'contains',
      )
    : story.events;
  if (!events.length && !notes.length)
    return remainder.hasShared ? ONLY_SHARED : `${headingOf(story.minor)} alone`;
  const opening = !remainder.hasShared ? openingOf(result!, story) : `${summaryOf(entry)} Exceptions:`;
  return { entry, opening, rows: rowsOf(story.index, events), notes };
}

function notesOf(result: Comparison): string[] {
  const unmatched = result.unmatched?.map(describeUnmatched) ?? [];
  return [
    ...(result.optimal ? [] : [`The distance is ${describeProof(result)}.`]),
    ...result.notes.filter(note => !unmatched.includes(note)),
  ];
}

function headlineOf(files: ReviewedFile[]): string {
  if (!files.length) return 'No graph file changed.';
  const fateOf = ({ status, oldPath }: ReviewedFile): string => {
    if (status === 'unchanged') return oldPath === undefined ? 'with the same graph' : 'renamed';
    return status === 'changed' && oldPath !== undefined ? 'renamed and changed' : status;
  };
  const byFate = groupedBy(files, fateOf);
  const parts = FATES.flatMap(fate =>
    byFate.has(fate) ? `${formatCount(byFate.get(fate)!.length)} ${fate}` : [],
  );
  return `${plural(files.length, 'graph file')}: ${parts.join(', ')}.`;
}

/** Edits that were each made once in the same files share a row. */
function rowsOfEdits(edits: SharedEdit[], changed: ReportEntry[], titlesOf: TitleLister): ReportRow[] {
  const unit = changed.some(({ part }) => part) ? 'graph' : 'file';
  const lots = groupedBy(edits, edit =>
    edit.noun || edit.example || edit.count > edit.files.length ? edit : edit.files.join(),
  );
  return [...lots.values()].map(lot => {
    const [{ phrase, example, count, noun, files }] = lot;
    const having = new Set(files);
    const others = changed.filter((_, at) => !having.has(at));
    const times = noun
      ? `on ${plural(count, noun)} `
      : count > files.length
        ? `${plural(count, 'time')} `
        : '';
    // Either "in a, b" or "not in c", whichever list is shorter.
    const [words, some] =
      others.length < files.length ? ['not in ', others] : ['in ', files.map(at => changed[at])];
    const title =
      lot.length > 1
        ? [`${lot.length} edits, each in ${plural(files.length, unit)}`]
        : [
            ...phrase,
            `, ${times}in ${plural(files.length, unit)}`,
            ...(example ? [', as in ', ...example] : []),
          ];
    const details = [
      ...(lot.length > 1 ? lot.map(edit => edit.phrase) : []),
      ...(some.length ? [[words, ...titlesOf(some, MAX_TITLES / 2)]] : []),
    ];
    return { status: 'changed', title, details };
  });
}

type TitleLister = (entries: ReportEntry[], max: number) => Phrase;

/** `cases/bank/rules/account/open/success.gpr` is `…/open/success.gpr` if no other path of the review ends so. */
function titleLister(files: ReviewedFile[]): TitleLister {
  const paths = new Set(files.flatMap(({ path, oldPath }) => [path, oldPath ?? path]));
  const endsOf = (path: string): string[] =>
    path.split('/').map((_, at, names) => names.slice(-1 - at).join('/'));
  const bearers = groupedBy([...paths].flatMap(endsOf), end => end);
  const brief = (path: string): string => {
    const end = path.length > MAX_PATH_LENGTH && endsOf(path).find(each => bearers.get(each)!.length === 1);
    return end && end !== path ? `…/${end}` : path;
  };
  return (entries, max) => {
    // A list that is cut short would hide a rename.
    const hasRename = entries.some(({ file }) => file.oldPath !== undefined);
    return listed(
      entries.map(({ title, file }) => [named(titleOf(file, brief) + title.slice(titleOf(file).length))]),
      hasRename ? 4 * max : max,
    );
  };
}

/** What the cost files left out of all the graphs. A pattern has done its work if it matched in any one of them. */
function basisOf(results: Comparison[]): string[] {
  const counted = results.flatMap(({ excluded }) => (excluded ? [excluded] : []));
  const totals = [0, 1].map(side => ({
    nodes: counted.reduce((sum, each) => sum + each[side].nodes, 0),
    edges: counted.reduce((sum, each) => sum + each[side].edges, 0),
  }));
  const ignored = new Set(results.flatMap(({ ignored = [] }) => ignored));
  const unmatched = [...groupedBy(results, ({ costs }) => costs).values()].flatMap(([first, ...others]) =>
    (first.unmatched ?? []).filter(pattern => others.every(other => other.unmatched?.includes(pattern))),
  );
  return [
    ...(ignored.size ? [`Ignored: ${[...ignored].join(', ')}`] : []),
    ...(counted.length ? [`Left out: ${describeExcluded(totals)}`] : []),
    ...[...new Set(unmatched)].map(pattern => `Note: ${describeUnmatched(pattern)}`),
  ];
}
