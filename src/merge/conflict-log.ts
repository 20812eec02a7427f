import { abridge } from '../graph/wording';
import { edgeName } from '../graph/graph';
import { SIDES, type AlignedEdge, type AlignedElement, type Alignment } from './alignment';
import type { MergeRoles } from './roles';
import type { Answer, Choices, Conflict, ConflictPlace } from './result';

const MAX_NAMES = 5;

/** Some names in a sentence. */
export function listed(names: Iterable<string>): string {
  const all = [...new Set(names)];
  const rest = all.length > MAX_NAMES ? ` and ${all.length - MAX_NAMES} more` : '';
  return (
    all
      .slice(0, MAX_NAMES)
      .map(name => abridge(name, 60))
      .join(', ') + rest
  );
}

type Details = Omit<Conflict, 'id' | 'places' | 'subject'> & { subject?: string };

/** Keeps a merge's conflicts and notes, answers the conflicts from the user's choices, and names what they are about. */
export class ConflictLog {
  readonly conflicts: Conflict[] = [];
  readonly notes: string[] = [];
  private readonly ids = new Set<string>();
  /** What the user has been told about: a whole element, or some of its attributes. */
  private readonly told = new Map<AlignedElement, Set<string> | 'all'>();

  constructor(
    private readonly alignment: Alignment,
    private readonly roles: MergeRoles,
    private readonly choices: Choices,
  ) {}

  /** Without a choice the answer is `ours`, and the conflict is kept. `names` limit it to some attributes. */
  decide(id: string, entries: AlignedElement[], details: Details, names?: string[]): Answer {
    this.cover(entries, names);
    if (Object.hasOwn(this.choices, id))
      return this.choices[id] === 'both' && !details.both ? 'ours' : this.choices[id];
    const elements = entries.filter(entry => entry !== this.alignment.graph);
    const places = elements.flatMap(entry =>
      SIDES.flatMap((side): ConflictPlace[] =>
        entry[side] ? [{ side, element: isEdge(entry) ? 'edge' : 'node', index: entry[side].index }] : [],
      ),
    );
    const { both, ...rest } = details;
    if (!this.ids.has(id))
      this.conflicts.push({ id, subject: this.subjectOf(elements), ...rest, ...(both && { both }), places });
    this.ids.add(id);
    return 'ours';
  }

  takesTheirs(id: string, entries: AlignedElement[], details: Details): boolean {
    return this.decide(id, entries, details) === 'theirs';
  }

  note(text: string, entries: AlignedElement[] = [], names?: string[]): void {
    if (!this.notes.includes(text)) this.notes.push(text);
    this.cover(entries, names);
  }

  cover(entries: AlignedElement[], names?: string[]): void {
    for (const entry of entries) {
      const known = this.told.get(entry) ?? [];
      this.told.set(entry, names && known !== 'all' ? new Set([...known, ...names]) : 'all');
    }
  }

  /** Whether a conflict or a note speaks of an element as a whole, or of this attribute of it. */
  covers(entry: AlignedElement, name?: string): boolean {
    const known = this.told.get(entry);
    return known === 'all' || (name !== undefined && !!known?.has(name));
  }

  subjectOf(entries: AlignedElement[]): string {
    if (!entries.length) return 'the graph';
    const names = entries
      .filter(entry => isEdge(entry) === isEdge(entries[0]))
      .map(entry => this.nameOf(entry));
    return `${isEdge(entries[0]) ? 'edge' : 'node'}${new Set(names).size > 1 ? 's' : ''} ${listed(names)}`;
  }

  /** The base's name if it has one, since both sides know that. */
  nameOf(entry: AlignedElement): string {
    const { nodes, graphs } = this.alignment;
    if (entry === this.alignment.graph) return 'the graph';
    if (isEdge(entry))
      return edgeName(this.nameOf(nodes[entry.source]), this.nameOf(nodes[entry.target]), entry.directed);
    const version = entry.base ? 'base' : entry.ours ? 'ours' : 'theirs';
    return this.roles.nameOf(graphs[version], entry[version]!.index);
  }
}

function isEdge(entry: AlignedElement): entry is AlignedEdge {
  return 'source' in entry;
}
