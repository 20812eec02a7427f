// Tells generated ids and numbers from the words that people choose, by their spelling alone.

/** A counter with a prefix that says nothing: `n12`, `n0::n3`, `_7`, `Node4`, `cluster_2`, `N_1`. */
const COUNTER =
  /^[_#$%]*((n|e|g|node|edge|vertex|id|nid|obj|cluster|subgraph|group|struct)[_\s:.-]*)+\d+([_:.-]+[a-z]?\d+)*$|^[_#$%]+\d+$/i;
/** As in LLVM's `Node0x55d3c0`. After a digit it is a size: `1920x1080`. */
const ADDRESS = /(?<!\d)0x[\da-f]{2,}/i;
/** A UUID or a hash. */
const DIGEST = /(?=[a-f-]*\d)(?=[\d-]*[a-f])[\da-f]{8}(?:-?[\da-f]{4}){1,}/i;

export function addressIn(id: string): string | undefined {
  return ADDRESS.exec(id)?.[0];
}

/**
 * A hash or a UUID, as in a graph of git commits. It tells a reader nothing, but two files share one only for the same
 * thing.
 */
export function isDigest(id: string): boolean {
  return id.length >= 12 && DIGEST.test(id) && !ADDRESS.test(id);
}

export function looksGenerated(id: string): boolean {
  return COUNTER.test(id) || ADDRESS.test(id) || isDigest(id);
}

/** A number, with at most two letters around it: `12`, `q3`, `s_10`. */
export function isShortSerial(text: string): boolean {
  return /^[a-z]{0,2}[_\s-]?\d+([_.-]\d+)*$/i.test(text);
}

export function hasWord(text: string): boolean {
  return /\p{L}{3}|[^\p{ASCII}]/u.test(text);
}

/** Whether the texts are a few stems with numbers: `task1`, `task2`, `task3`. */
export function areNumbered(texts: string[]): boolean {
  const numbered = texts.filter(text => /\d/.test(text));
  if (numbered.length < 0.8 * texts.length) return false;
  const stems = new Set(numbered.map(text => text.replace(/\d+/g, '#')));
  return stems.size <= Math.max(1, numbered.length / 4) || numbered.every(isShortSerial);
}

/** Whether the texts count from 0 or 1 without a gap, as a tool numbers a file afresh. */
export function countWithoutGap(texts: string[]): boolean {
  const numbers = new Set(texts.map(text => Number(/(\d+)\D*$/.exec(text)?.[1] ?? 1)));
  let [min, max] = [Infinity, -Infinity];
  for (const number of numbers) [min, max] = [Math.min(min, number), Math.max(max, number)];
  return min <= 1 && max - min < numbers.size;
}

/** Whether most of these ids are words that someone chose. */
export function areWords(ids: string[]): boolean {
  const chosen = ids.filter(id => !looksGenerated(id) && !isShortSerial(id));
  return chosen.length >= ids.length / 2 && !areNumbered(ids);
}

/** Slither and Terraform put a running number before a name, as in `7_heat` and `cluster_7_Oven`. */
export function withoutCounters(id: string): string {
  return /\d_/.test(id) ? id.replace(/(?<=^|_)\d+(?=_\p{L})/gu, '#') : id;
}
