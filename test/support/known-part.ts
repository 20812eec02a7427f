/** `actual` without the fields that `expected` does not know: a later release may add some. */
export function knownPart(actual, expected) {
  if (!actual || !expected || typeof actual !== 'object' || typeof expected !== 'object') return actual;
  if (Array.isArray(actual)) return actual.map((item, at) => knownPart(item, expected[at]));
  return Object.fromEntries(Object.keys(expected).map(key => [key, knownPart(actual[key], expected[key])]));
}
