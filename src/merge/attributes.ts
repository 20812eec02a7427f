import { describeValue } from '../diff/describe';
import { grouped } from '../edit/keys';
import { withValues } from '../edit/plan';
import type { Attributes } from '../graph/graph';
import type { Ledger } from './ledger';
import type { Entry } from './lineup';
import type { Meanings, Owner } from './meanings';

const NOTHING: Attributes = new Map();
const LONGEST_VALUE = 60;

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
    const theirChanges = meanings.changes(owner, base, theirs);
    if (!theirChanges.length) return ours;
    const unitOf = (name: string): string =>
      meanings.isLayout(owner, name) ? `layout ${layoutUnit(name)}` : `value ${name}`;
    const ourUnits = new Set(meanings.changes(owner, base, ours).map(unitOf));
    const unlike = new Set(meanings.changes(owner, ours, theirs).map(unitOf));
    const taken: string[] = [];
    for (const [unit, names] of grouped(theirChanges, unitOf)) {
      const [name] = names;
      const told = (attributes: Attributes): string =>
        attributes.has(name)
          ? `set it to ${describeValue(attributes.get(name)!, LONGEST_VALUE)}`
          : 'removed it';
      if (!ourUnits.has(unit)) taken.push(...names);
      else if (!unlike.has(unit)) continue;
      else if (meanings.isLayout(owner, name)) this.laidOutTwice.push(entry);
      else {
        const conflict = {
          kind: 'attribute',
          attribute: name,
          ours: told(ours),
          theirs: told(theirs),
        } as const;
        if (this.ledger.takesTheirs(`${id} ${name}`, owner === 'graph' ? [] : [entry], conflict))
          taken.push(name);
      }
    }
    return taken.length ? withValues(ours, theirs, taken) : ours;
  }
}
