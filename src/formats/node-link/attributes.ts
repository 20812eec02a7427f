import type { Value } from '../../graph/value';
import type { AttributeMap } from '../builder';
import { addAttribute, pathTo } from '../values';
import type { Json } from './scanner';

/** Keeps a member as an attribute, and an object's members under dotted names. */
export function keepMember(name: string, json: Json, into: AttributeMap, prefix = ''): void {
  const path = pathTo(prefix, name, json.span);
  if (!json.members?.length) addAttribute(into, path, valueOf(json));
  else for (const [each, member] of json.members) keepMember(each, member, into, `${path}.`);
}

export function valueOf({ value, items, members }: Json): Value {
  if (items) return { kind: 'seq', items: items.map(valueOf) };
  if (members)
    return {
      kind: 'set',
      items: members.map(([name, member]) => ({ kind: 'tup', items: [name, valueOf(member)] })),
    };
  return typeof value === 'string' ? value.trim() : (value ?? '(null)');
}
