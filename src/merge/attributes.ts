import { describeValue } from '../diff/describe';
import { differingNames, withValues } from '../formats/writing/plan';
import { groupedBy } from '../graph/collections';
import type { Attributes } from '../graph/graph';
import { listed, type Ledger } from './ledger';
import type { Entry } from './lineup';
import type { Meanings, Owner } from './meanings';

const NOTHING: Attributes = new Map();
const LONGEST_VALUE = 60;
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
  readonly laidOutTwice: Entry[] = [];

  constructor(
    private readonly meanings: Meanings,
    private readonly ledger: Ledger,
    /** The attributes that number the nodes, and whose new numbers are to be taken from their side. */
    private readonly numbersToTake: Set<string>,
  ) {}

  /** Our attributes, with each change of theirs that does not clash with one of ours. */
  merge(owner: Owner, id: string, entry: Entry): Attributes {
    const { meanings } = this;
    const [base, ours, theirs] = [
      entry.base?.attributes ?? NOTHING,
      entry.ours?.attributes,
      entry.theirs?.attributes,
    ];
    if (!ours || !theirs) return ours ?? theirs ?? base;
    const renumbers = owner === 'node' && entry.base;
    const numbers = renumbers
      ? differingNames(base, theirs).filter(name => this.numbersToTake.has(name))
      : [];
    const theirChanges = meanings.changes(owner, base, theirs);
    if (!theirChanges.length) return numbers.length ? withValues(ours, theirs, numbers) : ours;
    const ourChanges = meanings.changes(owner, base, ours);
    const isWhole = dropsWhatChanged(base, ours, theirChanges) || dropsWhatChanged(base, theirs, ourChanges);
    const unitOf = (name: string): string => {
      if (isWhole && name.includes('.') && !name.endsWith('.html')) return WHOLE;
      return meanings.isLayout(owner, name)
        ? `layout ${layoutUnit(name)}`
        : `value ${name.replace(/\.html$/, '')}`;
    };
    const ourUnits = new Set(ourChanges.map(unitOf));
    const unlike = groupedBy(meanings.changes(owner, ours, theirs), unitOf);
    const taken = [...numbers];
    for (const [unit, names] of groupedBy(theirChanges, unitOf)) {
      const differing = unlike.get(unit) ?? [];
      if (!ourUnits.has(unit)) taken.push(...names);
      else if (differing.length && differing.every(name => meanings.isLayout(owner, name)))
        this.laidOutTwice.push(entry);
      else if (differing.length) {
        const attribute = unit === WHOLE ? outermost(names[0]) : names[0];
        const told = (attributes: Attributes, changes: string[]): string => {
          if (unit === WHOLE) return `changed ${listed(changes.filter(name => unitOf(name) === unit))}`;
          return attributes.has(attribute)
            ? `set it to ${describeValue(attributes.get(attribute)!, LONGEST_VALUE)}`
            : 'removed it';
        };
        const conflict = {
          kind: 'attribute',
          attribute,
          ours: told(ours, ourChanges),
          theirs: told(theirs, theirChanges),
        } as const;
        if (this.ledger.takesTheirs(`${id} ${attribute}`, owner === 'graph' ? [] : [entry], conflict))
          taken.push(...differing);
      }
    }
    return taken.length ? withValues(ours, theirs, taken) : ours;
  }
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
