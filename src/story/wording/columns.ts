// The values behind one change to many elements.
import type { AttributeChange } from '../../diff/edit-path';
import { groupedBy } from '../../graph/collections';
import { formatCost, formatCount, plural } from '../../graph/wording';
import type { StoryEvent } from '../event';
import type { PathIndex } from '../path-index';
import { listed, listedNames, named, newText, oldText, type Phrase } from './phrase';
import { briefSides, differenceOf, markupDifference } from './values';

const MAX_VALUES = 4;
const MAX_EXAMPLES = 3;
/** Such numbers have no total: `yearStart`, `parent_id`, Gephi's `Modularity Class`. */
const NO_QUANTITY = /(^|[^a-z])(year|date|id|class)([^a-z]|$)/i;
/** Sums of floating-point numbers differ by less than this share when they are taken in another order. */
const ROUNDING = 1e-12;

interface Cell {
  name: string;
  change: AttributeChange;
}

/** `children` have the changes of one attribute. */
export function columnLines(index: PathIndex, children: StoryEvent[]): Phrase[] {
  const all = children.flatMap(child =>
    child.type === 'changed' ? child.changes.map(change => ({ name: index.nameOf(child.at), change })) : [],
  );
  const byValues = [...groupedBy(all, ({ change }) => JSON.stringify([change.from, change.to])).values()];
  byValues.sort((p, q) => q.length - p.length);
  const hasRepeats = byValues.length < all.length;
  const areNumbers = all.every(({ change }) =>
    [change.from, change.to].every(value => typeof (value ?? 0) === 'number'),
  );
  const isQuantity =
    areNumbers && !NO_QUANTITY.test(all[0].change.name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  if (isQuantity && !(hasRepeats && byValues.length <= MAX_VALUES)) return numberLines(all);
  // Where only the markup changed, the few places with a new style say the most.
  const styled = byValues.filter(([{ change }]) => markupDifference(change)?.length);
  const shown = (styled.length ? styled : byValues).slice(0, hasRepeats ? MAX_VALUES : MAX_EXAMPLES);
  if (all[0].change.from === null && byValues.length > MAX_VALUES)
    return [
      listed(
        byValues.map(own => [...valuesOf(own[0].change), own.length > 1 ? ` ×${own.length}` : '']),
        MAX_EXAMPLES,
      ),
    ];
  const lines = shown.map(own => [
    ...valuesOf(own[0].change),
    ' on ',
    ...listedNames(
      own.map(({ name }) => name),
      MAX_EXAMPLES - 1,
    ),
  ]);
  return styled.length || shown.length === byValues.length
    ? lines
    : [
        ...lines.slice(0, -1),
        [...lines.at(-1)!, `; and ${plural(byValues.length - shown.length, 'other value')}`],
      ];
}

function valuesOf(change: AttributeChange): Phrase {
  const [before, after] = briefSides(change, 40);
  if (change.from === null || change.to === null)
    return [change.from === null ? newText(after) : oldText(before)];
  return differenceOf(change)[0];
}

/** The total and the largest movers, or the range of numbers that came or went. */
function numberLines(cells: Cell[]): Phrase[] {
  const [before, after] = (['from', 'to'] as const).map(side =>
    cells.flatMap(({ change }) => (change[side] ?? []) as number[]),
  );
  if (!before.length || !after.length) {
    const numbers = [...before, ...after].sort((p, q) => p - q);
    return [[`from ${short(numbers[0])} to ${short(numbers.at(-1)!)}`]];
  }
  const [old, fresh] = [before, after].map(numbers => numbers.reduce((sum, number) => sum + number, 0));
  const stepOf = ({ change }: Cell): number => Number(change.to) - Number(change.from);
  const isRounding = (cell: Cell): boolean =>
    !Number.isInteger(stepOf(cell)) && Math.abs(stepOf(cell)) < ROUNDING * Math.abs(Number(cell.change.to));
  if (cells.every(isRounding)) return [['only in rounding: each value keeps about 12 digits']];
  const movers = cells.toSorted((p, q) => Math.abs(stepOf(q)) - Math.abs(stepOf(p))).slice(0, MAX_EXAMPLES);
  return [
    [
      'in all ',
      oldText(short(old)),
      ' → ',
      newText(short(fresh)),
      '; most in ',
      ...listed(
        movers.map(cell => [
          named(cell.name),
          ` (${stepOf(cell) > 0 ? '+' : '−'}${short(Math.abs(stepOf(cell)))})`,
        ]),
        MAX_EXAMPLES,
      ),
    ],
  ];
}

function short(number: number): string {
  return Math.abs(number) >= 1000 ? formatCount(Math.round(number)) : formatCost(number);
}
