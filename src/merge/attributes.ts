import { describeValue } from '../diff/describe';
import { differingNames, withValues } from '../formats/writing/plan';
import { groupedBy } from '../graph/collections';
import type { Attributes } from '../graph/graph';
import { spelled, type Value } from '../graph/value';
import { abridge } from '../graph/wording';
import { differingParts, mergeRows } from './rows';
import { listed, type ConflictLog } from './conflict-log';
import type { AlignedElement } from './alignment';
import type { MergeRoles, Owner } from './roles';

const NOTHING: Attributes = new Map();
const MAX_VALUE_LENGTH = 60;
/** The unit of all nested attributes, where they cannot be merged one by one. */
const WHOLE = 'whole';

/** The parts of a position, of a size or of a route are taken together or not at all. */
function layoutUnit(name: string): string {
  const route = /^(.*?\.(path|points?|line|bends?))(\d*\.|$)/i.exec(name);
  return (
    route?.[1] ??
    name.replace(/(^|[._:])[xyz]$/i, '$1(place)').replace(/(^|[._:])([wh]|width|height)$/i, '$1(size)')
  );
}

export class AttributeMerge {
  /** The elements that each side laid out in its own way. */
  private readonly laidOutTwice: AlignedElement[] = [];
  private readonly numbersLeft = new Set<string>();

  constructor(
    private readonly roles: MergeRoles,
    private readonly log: ConflictLog,
    /** The attributes that number the nodes, and whose new numbers are to be taken from their side. */
    private readonly numbersToTake: Set<string>,
  ) {}

  /**
   * Our attributes, with each change of theirs that does not clash with one of ours. `twoElements` says what **Both**
   * does, if the caller can keep the two sides' elements apart.
   */
  merge(owner: Owner, entry: AlignedElement, twoElements?: string): Attributes {
    const { roles, log } = this;
    const [base, ours, theirs] = [
      entry.base?.attributes ?? NOTHING,
      entry.ours?.attributes,
      entry.theirs?.attributes,
    ];
    if (!ours || !theirs) return ours ?? theirs ?? base;
    const differences = differingNames(base, theirs);
    if (!differences.length) return ours;
    const isNumber = (name: string): boolean => !entry.base && roles.isSerial(owner, name, theirs);
    const theirChanges = roles.changes(owner, base, theirs, roles.graphs[2]).filter(name => !isNumber(name));
    const ourChanges = roles.changes(owner, base, ours, roles.graphs[1]);
    const numbers = differences.filter(name => !theirChanges.includes(name));
    const taken = numbers.filter(name => owner === 'node' && entry.base && this.numbersToTake.has(name));
    const unlike = differingNames(ours, theirs);
    const left = numbers.filter(name => !taken.includes(name) && unlike.includes(name));
    for (const name of left) this.numbersLeft.add(name);
    // Where we only renumbered, their change replaces our number.
    log.cover(
      [entry],
      [...left, ...theirChanges.filter(name => roles.isSerial(owner, name) && !ourChanges.includes(name))],
    );

    const isWhole = dropsWhatChanged(base, ours, theirChanges) || dropsWhatChanged(base, theirs, ourChanges);
    const unitOf = (name: string): string => {
      if (isWhole && name.includes('.') && !name.endsWith('.html')) return WHOLE;
      return roles.isLayout(owner, name)
        ? `layout ${layoutUnit(name)}`
        : `value ${name.replace(/\.html$/, '')}`;
    };
    const ourUnits = new Set(ourChanges.map(unitOf));
    const unlikeUnits = groupedBy(unlike, unitOf);
    const joined = new Map<string, Value>();
    for (const [unit, names] of groupedBy(theirChanges, unitOf)) {
      const differing = unlikeUnits.get(unit) ?? [];
      if (!ourUnits.has(unit)) taken.push(...names);
      if (!ourUnits.has(unit) || !differing.length) continue;
      if (differing.every(name => roles.isLayout(owner, name))) {
        this.laidOutTwice.push(entry);
        log.cover([entry], differing);
        continue;
      }
      const attribute = unit === WHOLE ? outermost(names[0]) : names[0];
      const values = [base, ours, theirs].map(each =>
        differing.length === 1 ? each.get(attribute) : undefined,
      );
      const [rows, allRows] = [mergeRows(values), mergeRows(values, true)];
      const [own, other] =
        unit === WHOLE
          ? [ourChanges, theirChanges].map(
              changes => `changed ${listed(changes.filter(name => unitOf(name) === unit))}`,
            )
          : describeClash(ours.get(attribute), theirs.get(attribute));
      const both = twoElements ?? (allRows === undefined ? undefined : 'keeps the new rows of both');
      const conflict = { kind: 'attribute', attribute, ours: own, theirs: other, both } as const;
      const answer =
        rows === undefined ? log.decide(`${entry.key} ${attribute}`, [entry], conflict, differing) : 'both';
      if (answer === 'both') joined.set(attribute, allRows!);
      if (answer === 'theirs') taken.push(...differing);
    }
    return taken.length + joined.size ? new Map([...withValues(ours, theirs, taken), ...joined]) : ours;
  }

  /** If one side removed an element and the other only renumbered it, the new number is no reason to keep it. */
  leaveNumbers(owner: Owner, entry: AlignedElement): void {
    const side = entry.ours ? 'ours' : 'theirs';
    if (!entry.base || !entry.ours === !entry.theirs) return;
    const [before, after] = [entry.base.attributes, entry[side]!.attributes];
    const changes = this.roles.changes(owner, before, after, this.roles.graphs[side === 'ours' ? 1 : 2]);
    const numbers = differingNames(before, after).filter(name => !changes.includes(name));
    if (side === 'theirs') for (const name of numbers) this.numbersLeft.add(name);
    if (numbers.length) this.log.cover([entry], numbers);
  }

  /** Writes notes on the changes of theirs that were dropped without a conflict. */
  writeNotes(): void {
    const { log, numbersLeft } = this;
    const moved = this.laidOutTwice.map(entry => log.nameOf(entry));
    if (numbersLeft.size)
      log.note(
        `Their file has new numbers as ${listed(numbersLeft)}, as when a tool numbers it afresh. Ours are kept.`,
      );
    if (moved.length) log.note(`Both sides changed the layout of ${listed(moved)}. Ours is kept.`);
  }
}

/** Of two long values, only the part that differs is told. */
function describeClash(ours: Value | undefined, theirs: Value | undefined): string[] {
  const isLong = [ours, theirs].some(value => spelled(value ?? '').length > MAX_VALUE_LENGTH);
  if (isLong && ours !== undefined && theirs !== undefined)
    return differingParts([ours, theirs]).map(part => `has ${abridge(part, 3 * MAX_VALUE_LENGTH)}`);
  return [ours, theirs].map(value =>
    value === undefined ? 'removed it' : `set it to ${describeValue(value, MAX_VALUE_LENGTH)}`,
  );
}

function outermost(name: string): string {
  return name.split('.', 1)[0];
}

/** Whether a side dropped a whole nest of attributes, such as yEd's `ShapeNode`, in which the other changed one. */
function dropsWhatChanged(base: Attributes, side: Attributes, otherChanges: string[]): boolean {
  const nestsIn = (attributes: Attributes): Set<string> =>
    new Set([...attributes.keys()].filter(name => name.includes('.')).map(outermost));
  const nested = otherChanges.filter(name => name.includes('.') && !name.endsWith('.html')).map(outermost);
  if (!nested.length) return false;
  const [before, after] = [nestsIn(base), nestsIn(side)];
  return nested.some(nest => before.has(nest) && !after.has(nest));
}
