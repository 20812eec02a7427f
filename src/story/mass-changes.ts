// One change that was made to many elements, told once.
import type { AttributeChange } from '../diff/edit-path';
import { groupedBy } from '../graph/collections';
import { valueKey, valuesEqual } from '../graph/value';
import { eventOf, foldOf, type EventDetail, type StoryEvent, type Verb } from './event';
import type { PathIndex } from './path-index';
import type { Item } from './sort-changes';
import { differInReadings, patternOf, soleEditOf } from './text-edits';

/** The same old and new value on this many elements is one change. */
const ALIKE = 3;
/** One attribute's change on this many elements is one change, whatever the values. */
const MANY = 8;
/** So many attributes that changed in one way on the same elements are told together. */
const SEVERAL = 4;

const MAX_COLUMN_PAIRS = 2500;

/** Returns the events, and the items that none of them tells of. */
export function massEvents(index: PathIndex, given: Item[]): { events: StoryEvent[]; rest: Item[] } {
  const items = acrossShapes(asWholes(given));
  const told = new Set<Item>();
  const events: StoryEvent[] = [];
  const tell = (group: Item[], happening: EventDetail): void => {
    const children = elementEvents(group);
    for (const item of group) told.add(item);
    events.push({
      ...foldOf(happening, children),
      attributes: [...new Set(children.flatMap(each => each.attributes!))],
    });
  };
  const tellColumns = (some: Item[][], alike?: AttributeChange): void =>
    tell(some.flat(), {
      type: 'attributes',
      names: some.map(nameOf),
      verb: verbOf(some[0][0].change),
      alike,
    });
  const untold = (): Item[] => items.filter(item => !told.has(item));

  const housekeeping = items.filter(({ change }) => change.cause === 'housekeeping');
  if (housekeeping.length) tell(housekeeping, { type: 'housekeeping', changes: [] });
  const layout = items.filter(({ change }) => change.cause === 'layout');
  if (layout.length) tell(layout, { type: 'layout' });

  const columns = (): Item[][] => [
    ...groupedBy(
      untold(),
      item => `${index.operations[item.at].element} ${verbOf(item.change)} ${nameOf([item])}`,
    ).values(),
  ];
  for (const [old, fresh, keepsValues] of renamedColumns(columns()))
    tell([...old, ...fresh], {
      type: 'attribute-renamed',
      from: nameOf(old),
      to: nameOf(fresh),
      keepsValues,
    });

  const broad = columns().filter(
    column => column[0].change.appearance || (column.length >= MANY && !alikeIn(column).length),
  );
  for (const together of groupedBy(
    broad,
    column => `${verbOf(column[0].change)} ${column.map(({ at }) => at)}`,
  ).values())
    if (together.length >= SEVERAL) tellColumns(together);
  for (const column of columns()) {
    for (const alike of alikeIn(column)) tellColumns([alike], alike[0].change);
    const texts = column.flatMap(item =>
      told.has(item) || !textsOf(item) ? [] : { item, texts: textsOf(item)! },
    );
    const measured = texts.filter(({ texts }) => differInReadings(...texts)).map(({ item }) => item);
    if (measured.length >= SEVERAL) tell(measured, { type: 'measurements', name: nameOf(measured) });
    const edited = texts.flatMap(({ item, texts }) =>
      told.has(item) ? [] : { item, edit: soleEditOf(...texts) },
    );
    // A year put before each title is one edit, though the years differ.
    for (const alike of groupedBy(edited, ({ edit }) => JSON.stringify(edit && patternOf(edit))).values()) {
      const pattern = alike[0].edit && patternOf(alike[0].edit);
      if (!pattern || pattern.from === pattern.to || alike.length < MANY) continue;
      const variants = [
        ...groupedBy(alike, ({ edit }) => [edit!.from, edit!.to].filter(Boolean).join('" → "')),
      ]
        .map(([text, { length }]) => ({ text, count: length }))
        .sort((p, q) => q.count - p.count);
      if (variants.length > SEVERAL)
        tell(
          alike.map(({ item }) => item),
          { type: 'replaced', ...pattern, name: nameOf(column), variants },
        );
    }
    const exact = edited.filter(({ item }) => !told.has(item));
    for (const [key, alike] of groupedBy(exact, ({ edit }) => JSON.stringify(edit)))
      if (key && alike.length >= ALIKE)
        tell(
          alike.map(({ item }) => item),
          { type: 'replaced', ...alike[0].edit!, name: nameOf(column) },
        );
    const varied = column.filter(item => !told.has(item));
    // Labels are what people read, so 10 changed labels get a row each where 10 changed weights share one.
    const enough = column[0].change.appearance
      ? ALIKE
      : /label$/i.test(column[0].change.name)
        ? 4 * MANY
        : MANY;
    if (varied.length >= enough) tellColumns([varied]);
  }
  const weightOf = (event: StoryEvent): number =>
    ['housekeeping', 'layout'].includes(event.type) ? 0 : event.operations.length;
  return { events: events.sort((p, q) => weightOf(q) - weightOf(p)), rest: untold() };
}

/** An event for each element, with its changes. */
export function elementEvents(items: Item[]): StoryEvent[] {
  return [...groupedBy(items, ({ at }) => at)].map(([at, own]) => ({
    ...eventOf({ type: 'changed', at, changes: own.map(({ change }) => change) }),
    attributes: own.flatMap(({ change, standsFor }) => standsFor ?? change.name),
  }));
}

/** Nothing for a value that is not edited word by word, such as a colour. */
function textsOf({ change: { from, to, fromText, toText, appearance } }: Item): [string, string] | undefined {
  const isText = !appearance && typeof from === 'string' && typeof to === 'string' && !/^#\w+$/.test(from);
  return isText ? [fromText ?? from, toText ?? to] : undefined;
}

function nameOf([{ change }]: Item[]): string {
  return change.shortName ?? change.name;
}

function verbOf({ from, to }: AttributeChange): Verb {
  return from === null ? 'set' : to === null ? 'removed' : 'changed';
}

/**
 * The groups of items that have the same old and new value. Among many groups, as with weights that all changed, a few
 * equal ones are chance: only a group that has nearly all the items then counts.
 */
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
      if (gone.length * come.length > MAX_COLUMN_PAIRS) return [];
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

/** The changes to a colour's red, green and blue are one. */
function asWholes(items: Item[]): Item[] {
  const isPart = ({ change }: Item): boolean => !!change.whole && !!change.appearance;
  const parts = groupedBy(items.filter(isPart), ({ at, change }) => `${at} ${change.whole!.name}`);
  if (!parts.size) return items;
  const wholes = [...parts.values()].map((own): Item => ({
    at: own[0].at,
    change: { ...own[0].change.whole!, appearance: true },
    standsFor: own.map(({ change }) => change.name),
  }));
  return [...items.filter(item => !isPart(item)), ...wholes];
}

/**
 * In yEd a new kind of shape renames all of an element's appearance attributes, as from `ShapeNode.Fill` to
 * `GenericNode.Fill`. That is one change.
 */
function acrossShapes(items: Item[]): Item[] {
  return [...groupedBy(items, ({ at }) => at)].flatMap(([at, own]) => {
    const [gone, come] = ['removed', 'set'].map(verb =>
      own.filter(({ change }) => change.appearance && change.shortName && verbOf(change) === verb),
    );
    const [from, to] = [gone, come].map(each => each[0]?.change.name.split('.')[0]);
    const sharesLook = gone.some(old => come.some(({ change }) => change.shortName === old.change.shortName));
    if (!from || !to || from === to || !sharesLook) return own;
    const rest = own.filter(item => !gone.includes(item) && !come.includes(item));
    const standsFor = [...gone, ...come].map(({ change }) => change.name);
    return [
      { at, change: { name: 'kind of shape', from, to, appearance: true as const }, standsFor },
      ...rest,
    ];
  });
}
