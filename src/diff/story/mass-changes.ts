// One change that was made to many elements, told once.
import { isLayout } from '../../graph/roles';
import { valueKey, valuesEqual } from '../../graph/value';
import type { AttributeChange } from '../edit-path';
import type { Cast } from './cast';
import { counted, listed, named, type Phrase } from './phrase';
import { foldOf, groupedBy, rowOf, type Row } from './row';
import { briefValue, changeLines, shortAttribute } from './values';

/** The same old and new value on this many elements is one change. */
const ALIKE = 3;
/** So is one attribute's change on this many, whatever the values. */
const MANY = 8;
/** So many attributes that changed in one way on the same elements are told together. */
const SEVERAL = 4;

const MOST_COLUMN_PAIRS = 2500;

/** One attribute's change on one element. */
export interface Item {
  at: number;
  change: AttributeChange;
  /** The attributes behind a change that sums several up. */
  standsFor?: string[];
}

type Verb = 'set' | 'removed' | 'changed';

/** Returns the rows, and the items that none of them tells of. */
export function massRows(cast: Cast, given: Item[]): { rows: Row[]; rest: Item[] } {
  const items = acrossShapes(given);
  const told = new Set<Item>();
  const rows: Row[] = [];
  const tell = (group: Item[], what: Phrase, where = 'on', after = ''): void => {
    const children = elementRows(cast, group);
    for (const item of group) told.add(item);
    const names = (): Phrase[] =>
      children.length > 2 * MANY
        ? []
        : [
            listed(
              children.map(({ at }) => [cast.nameOf(at!)]),
              MANY / 2,
            ),
          ];
    const attributes = [...new Set(children.flatMap(row => row.attributes!))];
    const title = [...what, ` ${where} ${countOf(cast, children)}${after}`];
    rows.push({ ...foldOf('changed', title, children, names), isMass: true, attributes });
  };
  const untold = (): Item[] => items.filter(item => !told.has(item));

  const layout = items.filter(({ change }) => change.appearance && isLayout(change.name));
  if (layout.length) tell(layout, ['layout changed']);

  const columns = (): Item[][] => [
    ...groupedBy(
      untold(),
      ({ at, change }) => `${cast.operations[at].element} ${verbOf(change)} ${shortAttribute(change.name)}`,
    ).values(),
  ];
  for (const [old, fresh, keepsValues] of renamedColumns(columns())) {
    const [from, to] = [old, fresh].map(nameOf);
    tell([...old, ...fresh], [from, ' renamed to ', to], 'on', keepsValues ? '' : ', with new values');
  }

  const broad = columns().filter(
    column => column[0].change.appearance || (column.length >= MANY && !alikeIn(column).length),
  );
  for (const together of groupedBy(
    broad,
    column => `${verbOf(column[0].change)} ${column.map(({ at }) => at)}`,
  ).values()) {
    if (together.length >= SEVERAL)
      tell(together.flat(), [
        ...listed(
          together.map(column => [nameOf(column)]),
          together[0][0].change.appearance ? 2 : MANY,
        ),
        ` ${verbOf(together[0][0].change)}`,
      ]);
  }
  for (const column of columns()) {
    const verb = verbOf(column[0].change);
    const where = verb === 'removed' ? 'from' : 'on';
    for (const alike of alikeIn(column)) {
      const { name, from, to } = alike[0].change;
      const [before, after] = [briefValue(name, from, 40), briefValue(name, to, 40)];
      const values: Phrase =
        verb === 'set'
          ? [' set to ', { kind: 'new', text: after }]
          : verb === 'removed'
            ? [' (', { kind: 'old', text: before }, ') removed']
            : [' changed from ', { kind: 'old', text: before }, ' to ', { kind: 'new', text: after }];
      if (before !== after) tell(alike, [nameOf(column), ...values], where);
    }
    const varied = column.filter(item => !told.has(item));
    // Labels are what people read, so each gets its row until there are very many.
    const enough = column[0].change.appearance
      ? ALIKE
      : /label$/i.test(column[0].change.name)
        ? 4 * MANY
        : MANY;
    if (varied.length >= enough) tell(varied, [nameOf(column), ` ${verb}`], where);
  }
  return { rows: rows.sort((p, q) => q.operations.length - p.operations.length), rest: untold() };
}

/** A row for each element, with its changes below it. */
export function elementRows(cast: Cast, items: Item[]): Row[] {
  return [...groupedBy(items, ({ at }) => at)].map(([at, own]) => {
    const isLabelled =
      cast.operations[at].element === 'edge' && !own.some(({ change }) => change.name === 'label');
    const title = [...cast.subjectOf(at), isLabelled ? cast.tagOf(at) : ''];
    const attributes = own.flatMap(({ change, standsFor }) => standsFor ?? change.name);
    return {
      ...rowOf('changed', title, at, () => own.flatMap(({ change }) => changeLines(change))),
      attributes,
    };
  });
}

export function countOf(cast: Cast, rows: Row[]): string {
  const nouns = groupedBy(rows, ({ at }) => cast.nounOf(at!));
  return counted(
    ...['node', 'group', 'relation', 'edge'].map((noun): [number, string] => [
      nouns.get(noun)?.length ?? 0,
      noun,
    ]),
  );
}

function nameOf([{ change }]: Item[]): Phrase[number] {
  return named(shortAttribute(change.name));
}

function verbOf({ from, to }: AttributeChange): Verb {
  return from === null ? 'set' : to === null ? 'removed' : 'changed';
}

/** The groups of items with the same values, unless the values are so many that they say nothing. */
function alikeIn(column: Item[]): Item[][] {
  const keyOf = ({ change: { from, to } }: Item): string =>
    [from, to].map(value => (value === null ? '' : valueKey(value))).join('\0');
  const groups = [...groupedBy(column, keyOf).values()];
  const large = groups.filter(({ length }) => length >= ALIKE);
  return groups.length <= SEVERAL ? large : large.filter(({ length }) => length > column.length - MANY);
}

/** An attribute that went, and one that came on the same elements with the same values or a like name. */
function renamedColumns(columns: Item[][]): [old: Item[], fresh: Item[], keepsValues: boolean][] {
  const candidates = columns.filter(column => column.length > 1 && !column[0].change.appearance);
  return [...groupedBy(candidates, column => column.map(({ at }) => at).join()).values()].flatMap(
    together => {
      const [gone, come] = ['removed', 'set'].map(verb =>
        together.filter(column => verbOf(column[0].change) === verb),
      );
      if (gone.length * come.length > MOST_COLUMN_PAIRS) return [];
      const pairs = gone.flatMap(old =>
        come.map(fresh => {
          const keepsValues = old.every(({ change }, at) => valuesEqual(change.from!, fresh[at].change.to!));
          const [p, q] = [old, fresh].map(
            ([{ change }]): string[] => change.name.toLowerCase().match(/\p{L}+|\d+/gu) ?? [],
          );
          const likeness = (2 * p.filter(word => q.includes(word)).length) / (p.length + q.length || 1);
          return { old, fresh, keepsValues, score: Number(keepsValues) + likeness };
        }),
      );
      const isBest = (pair: (typeof pairs)[number]): boolean =>
        pairs.every(
          other =>
            other === pair ||
            other.score < pair.score ||
            (other.old !== pair.old && other.fresh !== pair.fresh),
        );
      return pairs
        .filter(pair => pair.score >= 0.5 && isBest(pair))
        .map(({ old, fresh, keepsValues }): [Item[], Item[], boolean] => [old, fresh, keepsValues]);
    },
  );
}

/** When yEd draws an element as another kind of shape, all its attributes get other names. That is one change. */
function acrossShapes(items: Item[]): Item[] {
  return [...groupedBy(items, ({ at }) => at)].flatMap(([at, own]) => {
    const [gone, come] = ['removed', 'set'].map(verb =>
      own.filter(({ change }) => verbOf(change) === verb && shortAttribute(change.name) !== change.name),
    );
    const [from, to] = [gone, come].map(each => each[0]?.change.name.split('.')[0]);
    if (!from || !to || from === to) return own;
    const rest = own.filter(item => !gone.includes(item) && !come.includes(item));
    const standsFor = [...gone, ...come].map(({ change }) => change.name);
    return [
      { at, change: { name: 'kind of shape', from, to, appearance: true as const }, standsFor },
      ...rest,
    ];
  });
}
