import type { Attributes } from '../../graph/graph';
import { valueKey } from '../../graph/value';

/** Equal for two sets of attributes exactly when they are equal. */
export function attributesKey(attributes: Attributes): string {
  return [...attributes]
    .map(([name, value]) => JSON.stringify(name) + valueKey(value))
    .sort()
    .join();
}

/** Equal for two edges exactly when they join the same nodes in the same way. */
export function endsKey(source: unknown, target: unknown, directed: boolean): string {
  const ends = [source, target].map(String);
  return directed ? ends.join('>') : ends.sort().join('-');
}
