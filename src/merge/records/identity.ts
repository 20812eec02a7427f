// Which record of one version of a page is which of another.
import { differingNames } from '../../formats/writing/plan';
import {
  ENDS,
  PARENT,
  REFERENCES,
  TYPE,
  type FileRecord,
  type RecordSyntax,
} from '../../formats/writing/records';
import { groupedBy } from '../../graph/collections';
import { spelled } from '../../graph/value';
import { isRandomId, MIN_ID_AGREEMENT } from '../../meaning/stable-ids';

/** For the ids of the later page, those of the earlier. */
export type Counterparts = Map<string, string>;

function referenceIn({ fields }: FileRecord, name: string): string | undefined {
  return fields.get(name) as string | undefined;
}

/**
 * A record is known by its id while ids hold. One that was pasted, and so has a new id, is known only where its text,
 * or its place, leaves no doubt. Any other counts as removed and added, so that an edit to it is a conflict.
 */
export function counterpartsOf(base: FileRecord[], side: FileRecord[], syntax: RecordSyntax): Counterparts {
  const found: Counterparts = new Map();
  const earlier = new Map(base.map(record => [record.id, record]));
  const placeOf = ({ fields }: FileRecord): string =>
    [...fields]
      .filter(([name]) => syntax.layoutOf(name))
      .map(([name, value]) => name + spelled(value))
      .sort()
      .join();
  const shared = side.flatMap(record => {
    const old = earlier.get(record.id);
    return old && old.fields.get(TYPE) === record.fields.get(TYPE) ? [[old, record]] : [];
  });
  const agree = ([p, q]: FileRecord[], read: (record: FileRecord) => unknown): boolean =>
    !!read(p) && read(p) === read(q);
  const shapes = shared.filter(([old]) => old.fields.get(TYPE) === 'vertex' && !isRandomId(old.id));
  const areSame = (pair: FileRecord[]): boolean =>
    agree(pair, syntax.textOf) ||
    agree(pair, placeOf) ||
    (!pair.some(syntax.textOf) && agree(pair, syntax.kindOf));
  const countsHold = shapes.filter(areSame).length >= MIN_ID_AGREEMENT * shapes.length;
  // If box `7` said "Ship", and "Ship" is now on another box, then draw.io has given the id `7` to a new shape.
  const settled = new Set(shared.filter(areSame).flat());
  const texts = [base, side].map(
    records =>
      new Set(
        records
          .filter(record => !settled.has(record))
          .map(syntax.textOf)
          .filter(Boolean),
      ),
  );
  const hasPassed = (pair: FileRecord[]): boolean =>
    pair.some((record, at) => texts[1 - at].has(syntax.textOf(record)));
  for (const pair of shared) {
    const type = pair[0].fields.get(TYPE);
    const sharesEnd = ENDS.some(end =>
      ENDS.some(other => referenceIn(pair[0], end) === referenceIn(pair[1], other)),
    );
    const isRelated =
      areSame(pair) || (type === 'edge' ? sharesEnd : agree(pair, syntax.kindOf) && !hasPassed(pair));
    if (!type || isRandomId(pair[0].id) || (countsHold && isRelated)) found.set(pair[1].id, pair[0].id);
  }

  type Key = (record: FileRecord, earlierId: (name: string) => string | undefined) => string | undefined;
  const pairBy = (type: string | undefined, key: Key): void => {
    const taken = new Set(found.values());
    const [before, after] = [base, side].map((records, isLater) =>
      groupedBy(
        records.filter(({ id, fields }) => fields.get(TYPE) === type && !(isLater ? found : taken).has(id)),
        record =>
          key(record, name => {
            const id = referenceIn(record, name);
            return id === undefined || !isLater ? id : (found.get(id) ?? `\0${id}`);
          }),
      ),
    );
    for (const [text, [old, twin]] of before)
      if (text !== undefined && !twin && after.get(text)?.length === 1)
        found.set(after.get(text)![0].id, old.id);
  };
  // The root first, and then its layers.
  for (let depth = 0; depth < 2; depth++)
    pairBy(undefined, (record, idOf) => `${idOf(PARENT)} ${syntax.textOf(record)}`);
  const lookOf = (record: FileRecord): string => `${syntax.kindOf(record)}\0${syntax.textOf(record)}`;
  for (let known = -1; known < found.size;) {
    known = found.size;
    pairBy('vertex', (record, idOf) => `${idOf(PARENT)}\0${lookOf(record)}\0${placeOf(record)}`);
    pairBy('vertex', (record, idOf) =>
      syntax.textOf(record) ? `${idOf(PARENT)}\0${lookOf(record)}` : undefined,
    );
    pairBy('edge', (record, idOf) => `${ENDS.map(idOf)}\0${syntax.textOf(record)}\0${placeOf(record)}`);
    pairBy('edge', (record, idOf) =>
      ENDS.every(idOf) ? `${ENDS.map(idOf)}\0${syntax.textOf(record)}` : undefined,
    );
  }
  return found;
}

/** Whether two records that the two sides added under one id are one. Their references must be in the same terms. */
export function areOneAddition(ours: FileRecord, theirs: FileRecord, syntax: RecordSyntax): boolean {
  const differing = differingNames(ours.fields, theirs.fields);
  if (differing.includes(TYPE)) return false;
  if (!differing.length || !ours.fields.has(TYPE) || isRandomId(ours.id)) return true;
  if (differing.some(name => REFERENCES.includes(name))) return false;
  return ours.fields.has(ENDS[0]) && ours.fields.has(ENDS[1])
    ? true
    : !!syntax.textOf(ours) && syntax.textOf(ours) === syntax.textOf(theirs);
}
