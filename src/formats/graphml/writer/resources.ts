// yEd keeps icons in one table and numbers them as it meets them, so one number is another icon in another version.
import type { SharedTable } from '../../writing/settings';
import { parseXmlParts, type XmlPart } from '../../xml/writer/part';

const REFERENCE = /(\s(?:refid|iconData|ResourceKey)\s*=\s*["']|\{y:GraphMLReference )(\d+)/g;

function renumbered(text: string, numberOf: (id: string) => string): string {
  return text.replace(REFERENCE, (_, before: string, id: string) => before + numberOf(id));
}

/** One file's table: yEd's `Resources`, or yEd Live's `SharedData`. */
class Table {
  readonly root: XmlPart;
  readonly holder?: XmlPart;
  readonly entries = new Map<string, XmlPart>();

  constructor(text: string) {
    this.root = parseXmlParts(text);
    this.holder = this.root.elements[0]?.elements
      .flatMap(({ name, elements }) => (name === 'data' ? elements : []))
      .find(({ name }) => name === 'resources' || name === 'shareddata');
    for (const entry of this.holder?.elements ?? []) this.entries.set(entry.field('id', 'key') ?? '', entry);
  }

  /** An entry's text, with the contents of the entries that it refers to in place of their numbers. */
  contentOf(id: string, around: string[] = []): string {
    const text = around.includes(id) ? undefined : this.entries.get(id)?.text();
    if (text === undefined) return `missing ${id}`;
    const bare = text.replace(/\s(id|\w+:Key)\s*=\s*["']\d+["']/, '').replace(/\s+/g, ' ');
    return renumbered(bare, inner => this.contentOf(inner, [...around, id]));
  }
}

function hasTable(text: string): boolean {
  return /<\w+:(Resource\s|SharedData>)/.test(text);
}

export const yedResources: SharedTable = {
  unify(texts) {
    if (!texts.some(hasTable)) return texts;
    const tables = texts.map(text => new Table(text));
    const numbers = new Map<string, string>();
    const union: XmlPart[] = [];
    let highest = Math.max(0, ...[...tables[0].entries.keys()].map(id => Number(id) || 0));
    for (const table of tables) {
      const own = new Map<string, string>();
      const fresh = [...table.entries].filter(([id]) => {
        const content = table.contentOf(id);
        const isFresh = table === tables[0] || !numbers.has(content);
        if (!numbers.has(content)) numbers.set(content, table === tables[0] ? id : String(++highest));
        own.set(id, table === tables[0] ? id : numbers.get(content)!);
        return isFresh;
      });
      // A reference to nothing must not come to mean another file's entry.
      for (const part of table === tables[0] ? [] : table.root.descendants())
        if (part.kind === 'element') part.head = renumbered(part.head, id => own.get(id) ?? '0');
      for (const [id, entry] of fresh) {
        entry.setField(entry.writtenName('id', 'key') ?? 'id', own.get(id));
        union.push(entry.clone());
      }
    }
    return tables.map(({ root, holder, entries }, at) => {
      if (at) for (const entry of entries.values()) entry.remove();
      for (const entry of union.slice(at ? 0 : entries.size)) holder?.append(entry.clone(), '  ');
      return root.text();
    });
  },

  prune(text, original) {
    if (!hasTable(text)) return text;
    const usedIn = ({ root, holder, entries }: Table): Set<string> => {
      const references = (each: string): string[] => [...each.matchAll(REFERENCE)].map(match => match[2]);
      const used = new Set(references(root.text(part => part === holder)));
      for (const id of used) for (const inner of references(entries.get(id)?.text() ?? '')) used.add(inner);
      return used;
    };
    const [table, before] = [new Table(text), new Table(original)];
    const [used, usedBefore] = [usedIn(table), usedIn(before)];
    for (const [id, entry] of table.entries)
      if (!used.has(id) && (usedBefore.has(id) || !before.entries.has(id))) entry.remove();
    return table.root.text();
  },
};
