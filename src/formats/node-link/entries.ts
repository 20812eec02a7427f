// The nodes and links of a JSON file, before they are joined.
import type { Span } from '../../graph/graph';
import type { Value } from '../../graph/value';
import type { AttributeMap } from '../builder';
import { keepMember, valueOf } from './attributes';
import type { Json } from './scanner';

/** A node or a link: the members that give the structure, and the others. */
export interface JsonElement {
  id?: Json;
  source?: Json;
  target?: Json;
  attributes: AttributeMap;
  span: Span;
}

type Part = 'id' | 'source' | 'target';

const NODE_PARTS = new Map<string, Part>([['id', 'id']]);
const LINK_PARTS = new Map<string, Part>([...NODE_PARTS, ['source', 'source'], ['target', 'target']]);
/** As vis.js and GoJS write them. */
const FROM_AND_TO = new Map<string, Part>([...NODE_PARTS, ['from', 'source'], ['to', 'target']]);

export function memberOf({ members }: Json, name: string): Json | undefined {
  return members?.find(([each]) => each === name)?.[1];
}

export function nodeOf(json: Json): JsonElement {
  return json.members ? entryOf(json, NODE_PARTS) : { id: json, attributes: new Map(), span: json.span };
}

export function linkOf(json: Json): JsonElement {
  if (json.items?.length === 2)
    return { source: json.items[0], target: json.items[1], attributes: new Map(), span: json.span };
  return entryOf(json, !memberOf(json, 'source') && memberOf(json, 'from') ? FROM_AND_TO : LINK_PARTS);
}

function entryOf({ members = [], span }: Json, parts: Map<string, Part>): JsonElement {
  const entry: JsonElement = { attributes: new Map(), span };
  for (const [name, member] of members) {
    const part = parts.get(name);
    if (part && !entry[part]) entry[part] = member;
    else keepMember(name, member, entry.attributes);
  }
  return entry;
}

/** Takes the attribute `key` as the entry's id, unless it has one. */
export function takeKey(entry: JsonElement): void {
  const value = entry.attributes.get('key');
  if (value === undefined) return;
  entry.attributes.delete('key');
  entry.id ??= { value, span: entry.span };
}

export function idOf(json: Json): Value {
  return json.value ?? valueOf(json);
}

/** D3's force simulation replaces the id at a link's end by the whole node. */
export function endOf(end: Json): Value {
  return idOf(memberOf(end, 'id') ?? memberOf(end, 'index') ?? memberOf(end, 'name') ?? end);
}
