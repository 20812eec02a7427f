// The three-way merge of one page's records. Each record has a key that is the same in all versions, and refers by keys.
import { differingNames, withValues } from '../../formats/writing/plan';
import {
  ENDS,
  freeId,
  PARENT,
  REFERENCES,
  TYPE,
  type FileRecord,
  type RecordSyntax,
} from '../../formats/writing/records';
import type { Attributes } from '../../graph/graph';
import { abridge } from '../../graph/wording';
import type { Choice, ConflictPlace } from '../result';
import { areOneAddition, counterpartsOf } from './identity';
import type { RecordLog, Subject } from './log';
import { mergedOrder } from './order';

type Version = Map<string, FileRecord>;

const [BASE, OURS, THEIRS] = [0, 1, 2];
const SIDE_NAMES: Choice[] = ['ours', 'ours', 'theirs'];
/** Starts the key of a record that was missing already. */
const DANGLING = '?';

/** Finds a record's node or edge in the graph of one side. */
export type Locator = (side: Choice, id: string) => ConflictPlace | undefined;

export class PageMerge {
  private readonly versions: Version[];

  /** `pages` are the base's, ours and theirs. `key` and `suffix` tell the page from others, in ids and in words. */
  constructor(
    pages: FileRecord[][],
    private readonly syntax: RecordSyntax,
    private readonly page: { key: string; suffix: string; locate: Locator },
  ) {
    const keys = pages.map((records, version) => {
      const earlier = version === BASE ? undefined : counterpartsOf(pages[BASE], records, syntax);
      return new Map(
        records.map(({ id }) => [
          id,
          !earlier ? `b${id}` : earlier.has(id) ? `b${earlier.get(id)}` : `${SIDE_NAMES[version][0]}${id}`,
        ]),
      );
    });
    const keyed = ({ id, fields }: FileRecord, version: number): FileRecord => ({
      id,
      fields: withReferences(fields, target => keys[version].get(target) ?? DANGLING + target),
    });
    const added = new Map(
      pages[OURS].flatMap(record =>
        keys[OURS].get(record.id)![0] === 'o' ? [[record.id, keyed(record, OURS)]] : [],
      ),
    );
    // A member or an edge is one addition only if what it refers to is.
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const record of pages[THEIRS]) {
        const own = keys[THEIRS].get(record.id)![0] === 't' && added.get(record.id);
        if (own && areOneAddition(own, keyed(record, THEIRS), syntax))
          isGrowing = !!keys[THEIRS].set(record.id, `o${record.id}`);
      }
    }
    this.versions = pages.map(
      (records, version) =>
        new Map(records.map(record => [keys[version].get(record.id)!, keyed(record, version)])),
    );
  }

  /** Whether a side changed more than the layout. */
  isEditedBy(side: Choice): boolean {
    const version = side === 'ours' ? OURS : THEIRS;
    const [base, own] = [this.versions[BASE], this.versions[version]];
    return (
      base.size !== own.size ||
      [...own.keys()].some(key => !base.has(key) || this.editsOf(key, version).length)
    );
  }

  records(log: RecordLog): FileRecord[] {
    const [base, ours, theirs] = this.versions;
    const merged = new Map<string, Attributes>();
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
      const [old, own, other] = this.versions.map(version => version.get(key));
      if (own && other) {
        merged.set(
          key,
          log.mergeFields(
            [old?.fields, own.fields, other.fields],
            () => this.about(key),
            each => this.nameOf(each),
          ),
        );
        this.noteNewId(key, log);
      } else if (!old) merged.set(key, (own ?? other)!.fields);
    }
    for (const remover of [OURS, THEIRS]) this.settleRemovals(remover, merged, log);
    this.mendReferences(merged, log);
    this.breakRings(merged, log);
    this.noteStacks(merged, log);
    const order = mergedOrder(
      [base, ours, theirs].map(version => [...version.keys()]),
      key => merged.get(key)?.get(PARENT) ?? key,
      key =>
        log.note(
          'Both sides changed the order of what is in %. Ours is kept.',
          this.nameOf(merged.get(key)!.get(PARENT) as string),
        ),
    ).filter(key => merged.has(key));

    const ids = new Map(order.flatMap(key => (ours.has(key) ? [[key, ours.get(key)!.id]] : [])));
    const [used, taken] = [
      new Set(ids.values()),
      new Set(this.versions.flatMap(version => [...version.values()].map(({ id }) => id))),
    ];
    for (const key of order.filter(each => !ids.has(each))) {
      const { id } = theirs.get(key)!;
      const free = used.has(id) ? freeId(taken, id) : id;
      if (free !== id)
        log.note(
          'Both sides used one id for different things. Theirs has a new id: %.',
          `${this.about(key).subject} (${id}, now ${free})`,
        );
      for (const set of [used, taken]) set.add(free);
      ids.set(key, free);
    }
    return order.map(key => ({
      id: ids.get(key)!,
      fields: withReferences(merged.get(key)!, target => ids.get(target) ?? target.slice(1)),
    }));
  }

  private editsOf(key: string, version: number): string[] {
    const [old, own] = [BASE, version].map(each => this.versions[each].get(key)!.fields);
    return differingNames(old, own).filter(name => !this.syntax.layoutOf(name));
  }

  private noteNewId(key: string, log: RecordLog): void {
    const [old, own, other] = this.versions.map(version => version.get(key));
    if (!old || own!.id === other!.id || !old.fields.has(TYPE)) return;
    log.note(
      'One side has % under a new id, as after pasting. Each is taken for the same as before, and keeps our id.',
      this.about(key).subject,
    );
  }

  /** A removal stands unless the other side changed what went, or put something in it or at it. */
  private settleRemovals(remover: number, merged: Map<string, Attributes>, log: RecordLog): void {
    const keeper = OURS + THEIRS - remover;
    const [base, kept] = [this.versions[BASE], this.versions[keeper]];
    const gone = new Set([...kept.keys()].filter(key => base.has(key) && !this.versions[remover].has(key)));
    // What went along with something else is decided with that.
    const rootsOf = (key: string, seen = new Set<string>()): string[] => {
      const outer = referencesIn(base.get(key)!.fields).filter(
        each => gone.has(each) && !seen.has(each) && seen.add(each),
      );
      return outer.length ? outer.flatMap(each => rootsOf(each, seen)) : [key];
    };
    const reasons = new Map<string, Set<string>>();
    const object = (key: string, reason: string): void =>
      rootsOf(key).forEach(root => reasons.set(root, (reasons.get(root) ?? new Set<string>()).add(reason)));
    for (const [key, { fields }] of kept) {
      const edits = gone.has(key) ? this.editsOf(key, keeper) : [];
      if (edits.length)
        object(
          key,
          `changed ${edits.map(name => name.replace(/[()]/g, '')).join(', ')} of ${this.nameOf(key)}`,
        );
      for (const name of REFERENCES) {
        const target = fields.get(name) as string;
        if (gone.has(target) && target !== base.get(key)?.fields.get(name))
          object(
            target,
            name === PARENT
              ? `put ${this.nameOf(key)} in ${this.nameOf(target)}`
              : `attached ${this.nameOf(key)}`,
          );
      }
    }
    const restored = new Set<string>();
    for (const [root, actions] of reasons) {
      const [removal, objection] = ['removed it', abridge([...actions].join(' and '), 300)];
      const [ours, theirs] = remover === OURS ? [removal, objection] : [objection, removal];
      if (log.decide(this.about(root), { kind: 'removal', ours, theirs }) === SIDE_NAMES[keeper])
        restored.add(root);
    }
    for (const key of gone) {
      const roots = rootsOf(key);
      if (roots.every(root => restored.has(root))) merged.set(key, kept.get(key)!.fields);
      else if (
        !roots.some(root => reasons.has(root)) &&
        differingNames(base.get(key)!.fields, kept.get(key)!.fields).length
      )
        log.note('One side removed %, and the other only moved it. It is removed.', this.about(key).subject);
    }
  }

  /** What refers to a record that is gone goes back to where the other side has it, or goes too. */
  private mendReferences(merged: Map<string, Attributes>, log: RecordLog): void {
    const isSound = (target: unknown): boolean =>
      target === undefined || merged.has(target as string) || (target as string)[0] === DANGLING;
    for (let size = -1; size !== merged.size;) {
      size = merged.size;
      for (const [key, fields] of merged) {
        for (const name of REFERENCES.filter(each => !isSound(fields.get(each)))) {
          const other = [OURS, THEIRS]
            .map(version => this.versions[version].get(key)?.fields)
            .find(each => each && isSound(each.get(name)));
          if (other && merged.has(key)) merged.set(key, this.withReferenceOf(merged.get(key)!, other, name));
          else if (merged.delete(key))
            log.note(
              'With what they were in or attached to, these are left out: %.',
              this.about(key).subject,
            );
        }
      }
    }
  }

  private withReferenceOf(fields: Attributes, model: Attributes, name: string): Attributes {
    const { layoutOf, place } = this.syntax;
    return withValues(fields, model, [
      name,
      ...(name === PARENT ? [...model.keys()].filter(each => layoutOf(each) === place) : []),
    ]);
  }

  /** Each side may have put one group into the other. */
  private breakRings(merged: Map<string, Attributes>, log: RecordLog): void {
    const parentIn = (version: number, key: string): string =>
      this.versions[version].get(key)?.fields.get(PARENT) as string;
    for (const start of merged.keys()) {
      const ring = new Set<string>();
      let at: string | undefined = start;
      for (; at !== undefined && !ring.has(at); at = merged.get(at)?.get(PARENT) as string | undefined)
        ring.add(at);
      if (at !== start) continue;
      const [ours, theirs] = [OURS, THEIRS].map(version => {
        const moved =
          [...ring].find(key => parentIn(version, key) && parentIn(version, key) !== parentIn(BASE, key)) ??
          start;
        return `put ${this.nameOf(moved)} in ${this.nameOf(parentIn(version, moved))}`;
      });
      const winner =
        log.decide(this.about(start), { kind: 'group', attribute: 'nesting', ours, theirs }) === 'theirs'
          ? THEIRS
          : OURS;
      for (const key of ring) {
        const model = this.versions[winner].get(key)?.fields;
        if (model && merged.has(model.get(PARENT) as string))
          merged.set(key, this.withReferenceOf(merged.get(key)!, model, PARENT));
      }
    }
  }

  private noteStacks(merged: Map<string, Attributes>, log: RecordLog): void {
    const [own, other] = [THEIRS, OURS].map(
      lacking =>
        new Set(
          [...merged].flatMap(([key, fields]) =>
            this.versions[lacking].has(key) ? [] : (fields.get(PARENT) as string),
          ),
        ),
    );
    for (const key of own)
      if (
        other.has(key) &&
        merged.has(key) &&
        this.syntax.stacksMembers({ id: key, fields: merged.get(key)! })
      )
        log.note(
          'Both sides added rows to %. They may lie on each other until it is next laid out.',
          this.about(key).subject,
        );
  }

  private recordOf(key: string): FileRecord | undefined {
    return this.versions[OURS].get(key) ?? this.versions[THEIRS].get(key) ?? this.versions[BASE].get(key);
  }

  private nameOf(key: string, isEnd = false): string {
    const record = this.recordOf(key);
    if (!record) return '(loose end)';
    const [text, type] = [abridge(this.syntax.textOf(record), 60), record.fields.get(TYPE)];
    if (type === 'edge')
      return isEnd
        ? 'an edge'
        : ENDS.map(end => this.nameOf(record.fields.get(end) as string, true)).join(' → ');
    return text || (type ? `${this.syntax.kindOf(record)} (${record.id})` : 'the page');
  }

  private about(key: string): Subject {
    const { page } = this;
    const places = [OURS, THEIRS].flatMap(version => {
      // A row is shown as the node that it is in.
      for (
        let record = this.versions[version].get(key);
        record;
        record = this.versions[version].get(record.fields.get(PARENT) as string)
      ) {
        const place = page.locate(SIDE_NAMES[version], record.id);
        if (place) return place;
      }
      return [];
    });
    const noun = { edge: 'edge ', vertex: 'node ' }[this.recordOf(key)!.fields.get(TYPE) as string] ?? '';
    return { key: `${page.key} ${key}`, subject: noun + this.nameOf(key) + page.suffix, places };
  }
}

function referencesIn(fields: Attributes): string[] {
  return REFERENCES.flatMap(name => (fields.get(name) as string | undefined) ?? []);
}

function withReferences(fields: Attributes, translate: (target: string) => string): Attributes {
  const translated = new Map(fields);
  for (const name of REFERENCES)
    if (fields.has(name)) translated.set(name, translate(fields.get(name) as string));
  return translated;
}
