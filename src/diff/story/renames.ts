import { plural } from '../../graph/wording';
import type { AttributeChange, NodeOperation } from '../edit-path';
import { MOST_ROWS } from './arrivals';
import type { Cast } from './cast';
import { listed, named, type Phrase } from './phrase';
import { foldOf, groupedBy, rowOf, type Row } from './row';
import { changeLines, oneLine, squeezed } from './values';

/** The same edit to this many names is one change. */
const ALIKE = 4;

/** Whether a rename's title already says all that this change does. */
export function isPartOfRename(cast: Cast, at: number, { name, from, to }: AttributeChange): boolean {
  const names = namesOf(cast, at);
  return (
    !!cast.operations[at].renamed &&
    [from, to].every((value, side) => {
      const text = /label$/i.test(name) ? oneLine(String(value)) : String(value);
      return (
        value === null ||
        [names[side], names[side].replace(/ \([^()]*\)$/, '')].map(squeezed).includes(squeezed(text))
      );
    })
  );
}

/** `changesOf` has each node's other changes. */
export function renameRows(
  cast: Cast,
  nodes: number[],
  changesOf: (node: number) => AttributeChange[],
): Row[] {
  const rowFor = (at: number): Row => {
    const [before, after] = namesOf(cast, at);
    const title: Phrase =
      before === cast.nameOf(at, 0)
        ? [...cast.subjectOf(at, 0), ' renamed to ', named(after)]
        : [
            ...cast.subjectOf(at),
            ': id ',
            { kind: 'old', text: before },
            ' renamed to ',
            { kind: 'new', text: after },
          ];
    return rowOf('changed', title, at, () => changesOf(at).flatMap(changeLines));
  };
  const examples = (rows: Row[]) => (): Phrase[] => [
    listed(
      rows.map(({ at }) => [namesOf(cast, at!).join(' → ')]),
      3,
    ),
  ];
  const rows = [
    ...groupedBy(nodes, at =>
      changesOf(at).length ? at : JSON.stringify(editOf(namesOf(cast, at))),
    ).values(),
  ].flatMap(alike => {
    const children = alike.map(rowFor);
    if (alike.length < ALIKE) return children;
    const [before, after] = editOf(namesOf(cast, alike[0]));
    const [old, fresh] = [
      { kind: 'old', text: `"${before}"` },
      { kind: 'new', text: `"${after}"` },
    ] as const;
    const edit = before && after ? [old, ' became ', fresh] : before ? [old, ' dropped'] : [fresh, ' added'];
    return foldOf(
      'changed',
      [`${plural(alike.length, 'node')} renamed: `, ...edit],
      children,
      examples(children),
    );
  });
  if (rows.length <= MOST_ROWS) return rows;
  return [foldOf('changed', [`${plural(nodes.length, 'node')} renamed`], rows, examples(nodes.map(rowFor)))];
}

/** The names before and after, or the ids where those are all that changed. */
function namesOf(cast: Cast, at: number): string[] {
  const names = [cast.nameOf(at, 0), cast.nameOf(at, 1)];
  const { from, to, isGroup } = cast.operations[at] as NodeOperation;
  return names[0] !== names[1]
    ? names
    : [from!, to!].map(id => (isGroup ? id.replace(/^\((.*)\)$/s, '$1') : id));
}

/** What is left of two names without their common start and end. */
function editOf([before, after]: string[]): string[] {
  const [p, q] = [before, after].map(name => name.match(/\p{Lu}?\p{Ll}+|\d+|[^]/gu) ?? ([] as string[]));
  while (p.length && p.at(-1) === q.at(-1)) [p, q].forEach(words => words.pop());
  while (p.length && p[0] === q[0]) [p, q].forEach(words => words.shift());
  return [p.join(''), q.join('')];
}
