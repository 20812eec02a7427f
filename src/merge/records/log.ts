// The conflicts and notes of a merge of records, and the merge of one record's fields.
import { describeValue } from '../../diff/describe';
import { differingNames, withValues } from '../../formats/writing/plan';
import { ENDS, PARENT, type RecordSyntax } from '../../formats/writing/records';
import { groupedBy } from '../../graph/collections';
import type { Attributes } from '../../graph/graph';
import type { Value } from '../../graph/value';
import type { Answer, Choices, Conflict } from '../result';
import { mergeRows } from '../rows';

/** What a conflict is about. */
export interface Subject extends Pick<Conflict, 'subject' | 'places'> {
  key: string;
}

const NOTHING: Attributes = new Map();
const MAX_VALUE_LENGTH = 120;

export class RecordLog {
  readonly conflicts: Conflict[] = [];
  private readonly subjectsByNote = new Map<string, Set<string>>();

  constructor(
    private readonly syntax: RecordSyntax,
    private readonly choices: Choices,
  ) {}

  /** The user's choice. Without one the conflict stands, and our side is kept. */
  decide({ key, ...about }: Subject, conflict: Omit<Conflict, 'id' | 'subject' | 'places'>): Answer {
    const id = `${conflict.kind} ${key} ${conflict.attribute ?? ''}`.trim();
    if (!Object.hasOwn(this.choices, id)) this.conflicts.push({ id, ...about, ...conflict });
    const answer = Object.hasOwn(this.choices, id) ? this.choices[id] : 'ours';
    return answer === 'both' && !conflict.both ? 'ours' : answer;
  }

  /** All the subjects of one sentence take the place of its `%`. */
  note(sentence: string, subject: string): void {
    this.subjectsByNote.set(sentence, (this.subjectsByNote.get(sentence) ?? new Set<string>()).add(subject));
  }

  notes(): string[] {
    return [...this.subjectsByNote].map(([sentence, subjects]) =>
      sentence.replace('%', () => [...subjects].join(', ')),
    );
  }

  /** Our fields, with each change of theirs that does not clash. `nameOf` says what a reference points at. */
  mergeFields(
    [base = NOTHING, ours, theirs]: [Attributes | undefined, Attributes, Attributes],
    about: () => Subject,
    nameOf: (key: string) => string = String,
  ): Attributes {
    const { layoutOf, place } = this.syntax;
    const unitOf = (name: string): string => (layoutOf(name) ? `\0${layoutOf(name)}` : name);
    const [ourUnits, theirUnits] = [ours, theirs].map(
      side => new Set(differingNames(base, side).map(unitOf)),
    );
    const units = groupedBy(differingNames(ours, theirs), unitOf);
    let merged = ours;
    const take = (names: string[]): void => void (merged = withValues(merged, theirs, names));
    for (const [unit, names] of units) {
      if (!theirUnits.has(unit) || (unit === `\0${place}` && units.has(PARENT))) continue;
      if (!ourUnits.has(unit)) take(names);
      else if (layoutOf(names[0]))
        this.note('Both sides changed the layout of %. Ours is kept.', about().subject);
      else {
        const values = [base, ours, theirs].map(fields => fields.get(unit));
        const kind = unit === PARENT ? 'group' : ENDS.includes(unit) ? 'ends' : 'attribute';
        const [rows, allRows] = kind === 'attribute' ? [mergeRows(values), mergeRows(values, true)] : [];
        const [own, other] = values.slice(1).map(value => describeEdit(kind, value, nameOf));
        const both = allRows === undefined ? undefined : 'keeps the new rows of both';
        const attribute = unit.replace(/^\((.*)\)$/, '$1');
        const answer =
          rows === undefined
            ? this.decide(about(), { kind, attribute, ours: own, theirs: other, both })
            : 'both';
        if (answer === 'theirs') take(names);
        if (answer === 'both') merged = new Map(merged).set(unit, allRows!);
      }
    }
    // A place counts from the parent, and so goes with it.
    const places = units.get(`\0${place}`);
    if (!places || !units.has(PARENT)) return merged;
    const isTheirs = merged.get(PARENT) !== ours.get(PARENT);
    if (isTheirs) take(places);
    if ((isTheirs ? ourUnits : theirUnits).has(`\0${place}`))
      this.note(
        'One side put % into another group, and the other moved it. It lies where the first put it.',
        about().subject,
      );
    return merged;
  }
}

function describeEdit(
  kind: Conflict['kind'],
  value: Value | undefined,
  nameOf: (key: string) => string,
): string {
  if (kind === 'attribute')
    return value === undefined ? 'removed it' : `set it to ${describeValue(value, MAX_VALUE_LENGTH)}`;
  if (value === undefined) return 'left it loose';
  return `${kind === 'group' ? 'put it in' : 'attached it to'} ${nameOf(value as string)}`;
}
