import type { Attributes } from '../graph/graph';
import { valuesEqual } from '../graph/value';
import type { AttributeChange } from './edit-path';

export function attributeChanges(
  from: Attributes | undefined,
  to: Attributes | undefined,
): AttributeChange[] {
  const changes: AttributeChange[] = [];
  if (from === to) return changes;
  from?.forEach((value, name) => {
    const other = to?.get(name);
    if (other === undefined || !valuesEqual(value, other))
      changes.push({ name, from: value, to: other ?? null });
  });
  if (from && from.size === to?.size && !changes.length) return changes;
  to?.forEach((value, name) => {
    if (!from?.has(name)) changes.push({ name, from: null, to: value });
  });
  return changes;
}
