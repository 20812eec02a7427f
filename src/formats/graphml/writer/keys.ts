import type { Document } from '../../writing/document';
import { FreeIds } from '../../writing/ids';
import { TEXT } from '../../writing/tree/dialect';
import type { XmlPart } from '../../xml/writer/part';

/** A `<key>`, which declares an attribute. */
export interface Key {
  part: XmlPart;
  id: string;
  name: string;
  type: string;
  domain: string;
}

export function defaultOf({ part }: Key): XmlPart | undefined {
  return part.elements.find(({ name }) => name === 'default');
}

function keyOf(part: XmlPart): Key {
  const id = part.field('id') ?? '';
  return {
    part,
    id,
    name: part.field('attr.name') ?? part.field('yfiles.type') ?? id,
    type: part.field('attr.type')?.toLowerCase() ?? 'string',
    domain: part.field('for')?.toLowerCase() ?? 'all',
  };
}

export function keysIn({ elements: [top] }: XmlPart): Key[] {
  const places = [top, ...top.elements.filter(({ name }) => name === 'graph')];
  return places.flatMap(place => place.elements.filter(({ name }) => name === 'key')).map(keyOf);
}

export function exceedsInt(data: XmlPart): boolean {
  const value = Number(data.fields().get(TEXT));
  return value >= 2 ** 31 || value < -(2 ** 31);
}

const WHOLE = /^[+-]?\d+$/;
const REAL = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan)$/i;
const SPELLINGS = new Map([
  ['int', WHOLE],
  ['long', WHOLE],
  ['float', REAL],
  ['double', REAL],
  ['boolean', /^(true|false|0|1)$/i],
]);

/** Whether a `<data>` is spelt as its key's type asks. An empty one fits any. */
export function fitsType(data: XmlPart, { type }: Key): boolean {
  const text = data.fields().get(TEXT)?.trim();
  return !text || (SPELLINGS.get(type)?.test(text) ?? true);
}

export function serves({ domain }: Key, tag: string): boolean {
  return domain === tag || domain === 'all';
}

/** The keys of one GraphML file. */
export class Keys {
  readonly all: Key[];
  private readonly ids: FreeIds;
  private readonly added: Key[] = [];

  constructor(private readonly file: Document<XmlPart>) {
    this.all = keysIn(file.root);
    this.ids = new FreeIds(this.all.map(({ id }) => id));
  }

  /** The key of a `<data>` in an element with this tag. */
  of(data: XmlPart, tag: string): Key | undefined {
    const id = data.field('key');
    const keys = this.all.filter(key => key.id === id);
    return keys.find(key => serves(key, tag)) ?? keys.at(-1);
  }

  declare(part: XmlPart, wish: string): Key {
    const isSerial = this.all.length && this.all.every(({ id }) => /^d\d+$/.test(id));
    part.setField('id', this.ids.claim(isSerial ? this.ids.next('d') : wish.replace(/[^\w.-]/g, '_')));
    const [top] = this.file.root.elements;
    const first = top.elements.find(({ name }) => name !== 'desc');
    if (this.all.length) this.all.at(-1)!.part.putAfter(part);
    else if (first) first.putBefore(part);
    else top.append(part, this.file.step);
    const key = keyOf(part);
    this.all.push(key);
    this.added.push(key);
    return key;
  }

  /** Takes back the keys that were declared for a change that was not made, and those that a new one has replaced. */
  dropUnused(): void {
    if (!this.added.length) return;
    const used = new Set<string | undefined>();
    for (const part of this.file.root.descendants()) if (part.name === 'data') used.add(part.field('key'));
    const replaced = this.all.filter(key =>
      this.added.some(
        ({ id, name, domain }) =>
          used.has(id) && name === key.name && domain === key.domain && !defaultOf(key),
      ),
    );
    for (const { id, part } of [...this.added, ...replaced]) if (!used.has(id)) part.remove();
  }
}
