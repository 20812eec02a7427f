import { abridge } from '../graph/wording';
import { edgeName } from '../graph/graph';
import { SIDES, type EdgeEntry, type Entry, type Lineup } from './lineup';
import type { Meanings } from './meanings';
import type { Choices, Conflict, ConflictPlace } from './result';

const MOST_NAMES = 5;

/** Some names in a sentence. */
export function listed(names: Iterable<string>): string {
  const all = [...new Set(names)];
  const rest = all.length > MOST_NAMES ? ` and ${all.length - MOST_NAMES} more` : '';
  return (
    all
      .slice(0, MOST_NAMES)
      .map(name => abridge(name, 60))
      .join(', ') + rest
  );
}

/** Keeps a merge's conflicts, answers them from the user's choices, and names what they are about. */
export class Ledger {
  readonly conflicts: Conflict[] = [];
  readonly notes: string[] = [];

  constructor(
    private readonly lineup: Lineup,
    private readonly meanings: Meanings,
    private readonly choices: Choices,
  ) {}

  /** Whether their side is taken in a conflict. Without a choice it is not, and the conflict is kept. */
  takesTheirs(id: string, entries: Entry[], conflict: Omit<Conflict, 'id' | 'places' | 'subject'>): boolean {
    if (Object.hasOwn(this.choices, id)) return this.choices[id] === 'theirs';
    const places = entries.flatMap(entry =>
      SIDES.flatMap((side): ConflictPlace[] =>
        entry[side] ? [{ side, element: isEdge(entry) ? 'edge' : 'node', index: entry[side].index }] : [],
      ),
    );
    this.conflicts.push({ id, subject: this.subjectOf(entries), ...conflict, places });
    return false;
  }

  subjectOf(entries: Entry[]): string {
    if (!entries.length) return 'the graph';
    const names = entries.map(entry => this.nameOf(entry));
    return `${isEdge(entries[0]) ? 'edge' : 'node'}${new Set(names).size > 1 ? 's' : ''} ${listed(names)}`;
  }

  /** The base's name if it has one, since both sides know that. */
  nameOf(entry: Entry): string {
    const { nodes, graphs } = this.lineup;
    if (isEdge(entry))
      return edgeName(this.nameOf(nodes[entry.source]), this.nameOf(nodes[entry.target]), entry.directed);
    const version = entry.base ? 'base' : entry.ours ? 'ours' : 'theirs';
    return this.meanings.nameOf(graphs[version], entry[version]!.index);
  }
}

function isEdge(entry: Entry): entry is EdgeEntry {
  return 'source' in entry;
}
