/** The items by their keys, each list in the order given. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The function, with each of its results worked out only once. */
export function memoised<Key, Result>(resultOf: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return key => {
    let result = known.get(key) as Result;
    if (result === undefined && !known.has(key)) known.set(key, (result = resultOf(key)));
    return result;
  };
}

/** The items that stand more than once. */
export function repeatedAmong<Item>(items: Item[]): Set<Item> {
  const isNew = firstTimeTest<Item>();
  return new Set(items.filter(item => !isNew(item)));
}

/** A test that each item passes only the first time. */
export function firstTimeTest<Item>(): (item: Item) => boolean {
  const seen = new Set<Item>();
  return item => seen.size < seen.add(item).size;
}

/** At most `count` items, evenly spaced from the first. */
export function sampleOf<Item>(items: Item[], count: number): Item[] {
  const stride = Math.ceil(items.length / count) || 1;
  return Array.from({ length: Math.ceil(items.length / stride) }, (_, at) => items[at * stride]);
}
