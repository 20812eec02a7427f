// Many tables have columns called From and To, or source and target, and are no graphs.
import { headerOf, MAX_HEADER_END } from './header';
import { soundRowsIn } from './rows';

/** What pandas, R and databases put before a table's own columns. */
const ROW_NUMBER = /^(|id|index|edge.?id|unnamed: 0)$/i;
/** Outlook's and Thunderbird's exports: `From,To,Subject,Date`. */
const MAIL_COLUMN = /^(subject|cc|bcc|body|message.?id|attachments?)$/i;
/** A timetable or a list of absences: `2024-05-01`, `1.5.2024`, `9:30`. */
const DATE_OR_TIME = /^(\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\2\d{4}\b|\d\d?:\d\d(:\d\d)?( ?[ap]m)?$)/i;
/** A translation memory: `Save the file first.,Erst die Datei speichern.` A name such as `Tucker, Benjamin R.` is none. */
const SENTENCE = /\s\S+\s(.*\s)?\p{Ll}+[.?!]$/u;
/** Tax brackets and price bands, as in `0,999` and then `1000,4999`. A path's ids are closer than this. */
const MIN_BAND_WIDTH = 9;

/** Whether a table with an edge list's header is one by all other signs too. */
export function isPlainlyEdgeList(text: string): boolean {
  const { start, delimiter, source, target } = headerOf(text)!;
  const [names, ...rows] = soundRowsIn(text.slice(start, start + MAX_HEADER_END), delimiter);
  // A log or a ledger starts with something else, as in `Date,From,To,Amount`.
  if (!names.slice(0, Math.min(source, target)).every(name => ROW_NUMBER.test(name))) return false;
  if (names.some(name => MAIL_COLUMN.test(name))) return false;
  const pairs = rows.map(cells => [cells[source] ?? '', cells[target] ?? '']);
  const mostly = (test: (end: string) => boolean): boolean =>
    2 * pairs.filter(([from]) => test(from)).length > pairs.length;
  if (/^from/i.test(names[source]) && mostly(end => /\S@\S+\.[a-z]/i.test(end))) return false;
  return !mostly(end => DATE_OR_TIME.test(end)) && !mostly(end => SENTENCE.test(end)) && !areBands(pairs);
}

function areBands(pairs: string[][]): boolean {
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
