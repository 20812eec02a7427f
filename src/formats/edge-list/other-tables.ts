// Many tables have columns called From and To, or source and target, and are no graphs.
import { headerOf, MAX_HEADER_END } from './header';
import { soundRowsIn } from './rows';

/** A row's source and target. */
type Ends = [string, string];

/** What pandas, R and databases put before a table's own columns. */
const ROW_NUMBER = /^(|id|index|edge.?id|unnamed: 0)$/i;
/** Outlook's and Thunderbird's exports: `From,To,Subject,Date`. */
const MAIL_COLUMN = /^(subject|cc|bcc|body|message.?id|attachments?)$/i;
/** A translator's glossary, as BabelDOC's `source,target,tgt_lng`. */
const LANGUAGE_COLUMN = /^(src|tgt|source|target).?(lng|lang|language|locale)$/i;
/** What Gephi, Cytoscape and networkx put beside the ends: `Source,Target,Weight`. */
const EDGE_COLUMN = /^(weights?|type|relation(ship)?|interaction|directed)$/i;
/** A timetable or a list of absences: `2024-05-01`, `1.5.2024`, `5/1/24`, `9:30`. */
const DATE_OR_TIME =
  /^(\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\2\d{4}\b|\d\d?\/\d\d?\/\d\d$|\d\d?:\d\d(:\d\d)?( ?[ap]m)?$)/i;
/** The same with the month's name, as in a CV: `Mar 2015`, `1-May-24`. */
const NAMED_MONTH =
  /^(\d\d?[ -])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -](\d\d?, )?(\d\d){1,2}$/i;
/** Shipping rates and grading scales: `$100`, `5,50 €`, `20%`. */
const AMOUNT = /^(\p{Sc} ?[\d.,]+|[\d.,]+ ?[\p{Sc}%])$/u;
/** A translation memory: `Save the file first.,Erst die Datei speichern.` A name such as `Tucker, Benjamin R.` is none. */
const SENTENCE = /\s\S+\s(.*\s)?\p{Ll}+[.?!]$/u;
/** Tax brackets and price bands, as in `0,999` and then `1000,4999`. A path's ids are closer than this. */
const MIN_BAND_WIDTH = 9;

/** Fewer rows than this may be a graph whose edges happen not to meet. */
const MIN_LOOKUP_ROWS = 3;
/** A glossary has a few words with two translations, and a few that are words of both languages. */
const MAX_RECURRING_SHARE = 0.1;
/** Synonyms share a translation: `Log in` and `Sign in` are both `Se connecter`. */
const MIN_DISTINCT_TARGET_SHARE = 0.7;
/** The first rows of a large graph may not meet, so this many characters must look like a lookup table. */
const MAX_LOOKUP_SAMPLE = 2_000_000;

/** Whether a table with an edge list's header is one by all other signs too. */
export function isPlainlyEdgeList(text: string): boolean {
  const { start, delimiter, source, target } = headerOf(text)!;
  const rowsWithin = (length: number): string[][] =>
    soundRowsIn(text.slice(start, start + length), delimiter);
  const endsOf = (cells: string[]): Ends => [cells[source] ?? '', cells[target] ?? ''];
  const [names, ...rows] = rowsWithin(MAX_HEADER_END);
  // A log or an account book starts with something else, as in `Date,From,To,Amount`.
  if (!names.slice(0, Math.min(source, target)).every(name => ROW_NUMBER.test(name))) return false;
  if (names.some(name => MAIL_COLUMN.test(name) || LANGUAGE_COLUMN.test(name))) return false;
  const pairs = rows.map(endsOf);
  if (/^from/i.test(names[source]) && mostSourcesMatch(pairs, /\S@\S+\.[a-z]/i)) return false;
  if ([DATE_OR_TIME, NAMED_MONTH, AMOUNT, SENTENCE].some(each => mostSourcesMatch(pairs, each))) return false;
  if (areBands(pairs)) return false;
  if (names.some(name => EDGE_COLUMN.test(name))) return true;
  if (areLabelledSamples(pairs)) return false;
  return !(isLookupTable(pairs) && isLookupTable(rowsWithin(MAX_LOOKUP_SAMPLE).slice(1).map(endsOf)));
}

function mostSourcesMatch(pairs: Ends[], pattern: RegExp): boolean {
  return 2 * pairs.filter(([from]) => pattern.test(from)).length > pairs.length;
}

function areBands(pairs: Ends[]): boolean {
  const bands = pairs.map(pair => pair.map(end => parseFloat(end)));
  return (
    bands.length > 1 &&
    bands.every(
      ([from, to], at) =>
        !(to - from < MIN_BAND_WIDTH) &&
        (at ? from >= bands[at - 1][1] && from <= bands[at - 1][1] + 1 : true),
    )
  );
}

/** Training data calls its class `target`: `news,0` and `reviews,1`. */
function areLabelledSamples(pairs: Ends[]): boolean {
  return (
    pairs.length >= MIN_LOOKUP_ROWS &&
    pairs.every(([from, to]) => /^(0|1|true|false)$/i.test(to) && !/^\d+$/.test(from))
  );
}

/**
 * A glossary, a list of files to copy or a site's redirects gives one value for each key, as in `cat,Katze`, and
 * its rows do not join up. In a graph, a node has several edges, or the target of one edge is the source of another.
 */
function isLookupTable(rows: Ends[]): boolean {
  const pairs = rows.filter(([from, to]) => from && to && from !== to);
  if (pairs.length < MIN_LOOKUP_ROWS || pairs.flat().every(end => /^\d+$/.test(end))) return false;
  const sources = new Set(pairs.map(([from]) => from));
  const recurring = pairs.length - sources.size + pairs.filter(([, to]) => sources.has(to)).length;
  if (recurring > MAX_RECURRING_SHARE * pairs.length) return false;
  // Many old pages are redirected to one new page.
  if (mostSourcesMatch(pairs, /^(\/|https?:)/)) return true;
  return new Set(pairs.map(([, to]) => to)).size >= MIN_DISTINCT_TARGET_SHARE * pairs.length;
}
