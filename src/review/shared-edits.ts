// One edit that was made in many files, such as a prefix given to every label, and what is left of a file without it.
import { isQuiet } from '../diff/describe';
import type { AttributeChange, EditPath, Operation } from '../diff/edit-path';
import { addTo, groupedBy } from '../graph/collections';
import { valueKey } from '../graph/value';
import { PathIndex, type Noun } from '../story/path-index';
import { editOf } from '../story/text-edits';
import { subjectOf, tagOf } from '../story/wording/elements';
import { named, newText, oldText, textOf, type Phrase } from '../story/wording/phrase';
import { attributeName, briefSides } from '../story/wording/values';

const MIN_FILES = 3;
const MAX_EDITS = 16;
const MAX_VALUE_LENGTH = 60;

type Path = Pick<EditPath, 'operations' | 'graphChanges' | 'hierarchy'>;

/** An edit in one place: a change of an attribute, a rename, or an element that comes or goes. */
interface Occurrence {
  key: string;
  /** The edit with its values, and with `X` for the part of them that stayed. */
  exact: Phrase;
  pattern?: Phrase;
  /** Absent for the graph's own attributes. */
  at?: number;
  change?: AttributeChange;
  noun?: Noun;
}

export interface SharedEdit {
  phrase: Phrase;
  /** One place's values, where the phrase has an `X`. */
  example?: Phrase;
  count: number;
  /** What it was made on, where that is one sort of element and the phrase does not say. */
  noun?: Noun;
  /** Positions among the paths. */
  files: number[];
}

/** A path without the shared edits. Nodes that come or go cannot be taken out of a path, so `told` has those. */
export interface Remainder extends Path {
  told: Set<number>;
  hasShared: boolean;
}

/** The edits come by how often they were made, and those to the graphs' own attributes last. */
export function sharedEditsOf(paths: Path[]): { edits: SharedEdit[]; remainders: Remainder[] } {
  const found = paths.map(path => (paths.length < MIN_FILES ? [] : occurrencesIn(path)));
  const byKey = new Map<string, { file: number; occurrence: Occurrence }[]>();
  found.forEach((all, file) => all.forEach(occurrence => addTo(byKey, occurrence.key, { file, occurrence })));
  const shared = [...byKey]
    .map(([key, places]) => ({ key, places, files: [...new Set(places.map(({ file }) => file))] }))
    .filter(({ files }) => files.length >= MIN_FILES)
    .sort((p, q) => rankOf(q.places) - rankOf(p.places))
    .slice(0, MAX_EDITS);
  const keys = new Set(shared.map(({ key }) => key));
  return {
    edits: shared.map(({ places, files }) => {
      const { exact, pattern } = places[0].occurrence;
      const varies = places.some(({ occurrence }) => textOf(occurrence.exact) !== textOf(exact));
      const words = pattern && varies ? { phrase: pattern, example: exact.slice(1) } : { phrase: exact };
      const nouns = new Set(places.map(({ occurrence }) => occurrence.noun));
      return { ...words, count: places.length, noun: nouns.size === 1 ? [...nouns][0] : undefined, files };
    }),
    remainders: paths.map((path, file) =>
      without(
        path,
        found[file].filter(({ key }) => keys.has(key)),
      ),
    ),
  };
}

function rankOf(places: { occurrence: Occurrence }[]): number {
  return places[0].occurrence.at === undefined ? -1 / places.length : places.length;
}

function occurrencesIn({ operations, graphChanges }: Path): Occurrence[] {
  const index = new PathIndex(operations);
  const labels = groupedBy(operations.keys(), at => ownerOf(index, at));
  const ofElements = operations.flatMap(
    ({ kind, appearance, structure, isLabel, renamed, changes }, at): Occurrence[] => {
      if (appearance || structure === 'contains' || ownerOf(index, at) !== undefined) return [];
      if (kind !== 'substitute') {
        const subject = isLabel
          ? [...subjectOf(index, index.endsOf(at)[0]), ': label']
          : subjectOf(index, at);
        const exact = [...subject, tagOf(index, at), kind === 'insert' ? ' added' : ' removed'];
        const values = changes.flatMap(change => (change.appearance ? [] : keyOf(change)));
        const groups = index.groupsOf(at, Number(kind === 'insert')).map(group => index.nameOf(group));
        const lines = labels.get(at)?.map(loop => operations[loop].label) ?? [];
        return [{ key: JSON.stringify([textOf(exact), values.sort(), groups, lines.sort()]), exact, at }];
      }
      const noun = isLabel ? undefined : index.nounOf(at);
      const [from, to] = renamed ? [index.nameOf(at, 0), index.nameOf(at, 1)] : ['', ''];
      return [
        ...(from === to ? [] : [{ ...occurrenceOf({ name: 'name', from, to }, 'renamed: '), at, noun }]),
        ...changes.flatMap(change =>
          change.appearance || (from !== to && change.inName)
            ? []
            : { ...occurrenceOf(change, `${attributeName(change)}: `), at, change, noun },
        ),
      ];
    },
  );
  const ofGraph = graphChanges.flatMap(change =>
    change.appearance ? [] : { ...occurrenceOf(change, `the graph's ${attributeName(change)}: `), change },
  );
  return [...ofElements, ...ofGraph];
}

/** The node that comes or goes, for a loop that is a line of its text. */
function ownerOf(index: PathIndex, at: number): number | undefined {
  const [node] = index.operations[at].isLabel ? index.endsOf(at) : [];
  return node === undefined || index.operations[node].kind === 'substitute' ? undefined : node;
}

function keyOf({ name, from, to }: AttributeChange): string {
  return JSON.stringify([name, ...[from, to].map(value => (value === null ? null : valueKey(value)))]);
}

function occurrenceOf(change: AttributeChange, heading: string): Occurrence {
  const [from, to] = briefSides(change, MAX_VALUE_LENGTH);
  const exact = [named(heading), oldText(from), ' → ', newText(to)];
  const pattern = patternOf(change);
  if (!pattern) return { key: heading + keyOf(change), exact };
  return { key: heading + JSON.stringify(pattern), exact, pattern: [named(heading), ...pattern] };
}

/** `X → type:X` for `Class` and `type:Class`. Nothing where no text stayed, or only digits or a long text changed. */
function patternOf({ from, to }: AttributeChange): Phrase | undefined {
  if (typeof from !== 'string' || typeof to !== 'string' || !from || !to) return undefined;
  const { from: old, to: fresh } = editOf(from, to);
  if (old === from && fresh === to) return undefined;
  if (!/\D/.test(old + fresh) || Math.max(old.length, fresh.length) > MAX_VALUE_LENGTH) return undefined;
  if (to === fresh + from.slice(old.length)) return [oldText(`${old}X`), ' → ', newText(`${fresh}X`)];
  if (to === from.slice(0, from.length - old.length) + fresh)
    return [oldText(`X${old}`), ' → ', newText(`X${fresh}`)];
  // From GROOVE's `new:a` to `new:flag:a`, the inserted text could be `:flag` or `flag:`. People say `flag:`.
  const turned = (part: string, whole: string): string =>
    !(old && fresh) && /^\W/.test(part) && whole.includes(part + part[0]) ? part.slice(1) + part[0] : part;
  const [before, after] = [oldText(`"${turned(old, from)}"`), newText(`"${turned(fresh, to)}"`)];
  return old && fresh ? [before, ' became ', after] : old ? [before, ' dropped'] : [after, ' put in'];
}

function without({ operations, graphChanges, hierarchy }: Path, shared: Occurrence[]): Remainder {
  const changes = new Set(shared.map(({ change }) => change));
  // In a report on many files, an element that changed in content does not list its changes of appearance too.
  const rest = operations.map(operation =>
    operation.isLabel && !isQuiet(operation) && operation.kind === 'substitute'
      ? { ...operation, changes: operation.changes.filter(({ appearance }) => !appearance) }
      : operation,
  );
  const told = new Set<number>();
  for (const [at, own] of groupedBy(shared, ({ at }) => at)) {
    if (at === undefined) continue;
    const operation = rest[at];
    if (operation.kind !== 'substitute') told.add(at);
    else {
      const isRename = own.some(({ change }) => !change);
      rest[at] = {
        ...operation,
        cost: 0,
        changes: operation.changes.filter(change => !changes.has(change) && !(isRename && change.inName)),
        ...(isRename && { renamed: undefined, newId: undefined }),
      } as Operation;
    }
  }
  const index = new PathIndex(operations);
  const isGone = (at: number): boolean =>
    operations[at].element === 'edge' && told.has(ownerOf(index, at) ?? at);
  return {
    // The nodes come first, and so keep their positions.
    operations: rest.filter((_, at) => !isGone(at)),
    graphChanges: graphChanges.filter(change => !changes.has(change)),
    hierarchy,
    told: new Set([...told].filter(at => !isGone(at))),
    hasShared: shared.length > 0,
  };
}
