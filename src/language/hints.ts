// What the text of a compared file says beside each change.
import { describeCost, GLYPHS, isQuiet, statusOf } from '../diff/describe';
import { textOf } from '../diff/story/phrase';
import type { Row } from '../diff/story/row';
import type { Story } from '../diff/story/story';
import { abridge } from '../graph/wording';
import { indexOn } from './marks';

/** VS Code cuts a line's hints off at about this length. */
const LONGEST = 40;

/** Stands for the graph's opening, among the positions of operations. */
export const AT_GRAPH = -1;

/** The glyph, what happened, and the cost. */
export type Hint = [glyph: string, subject: string, cost: string];

/** By operation, for the file of `side`. One change to many elements is said once. */
export function hintsOf({ rows, appearance, cast }: Story, side: number): Map<number, Hint> {
  const { operations } = cast;
  const hints = new Map<number, Hint>();
  const isHere = (at: number): boolean => indexOn(operations[at], side) !== null;
  const say = (at: number | undefined, subject: string, cost: string): void => {
    if (at === undefined || !isHere(at)) return;
    const earlier = hints.get(at);
    const glyph =
      operations[at].structure === 'contains' || isQuiet(operations[at])
        ? GLYPHS.changed
        : GLYPHS[statusOf(operations[at])];
    if (earlier) earlier[1] = abridge(`${earlier[1]}; ${subject}`, 2 * LONGEST);
    else hints.set(at, [`${glyph} `, abridge(subject, LONGEST), cost]);
  };
  const costOf = (at: number): string => ` · ${describeCost(operations[at])}`;

  const visit = (row: Row): void => {
    const { at } = row;
    if (row.isMass) return say(row.operations.find(isHere), textOf(row.title), '');
    if (row.move) return say(row.operations.find(isHere) ?? at, textOf(row.move).trim(), '');
    row.children.forEach(visit);
    if (at === undefined || row.children.some(child => child.at === at)) return;
    const { kind, renamed } = operations[at];
    if (kind !== 'substitute')
      return say(at, `${cast.nounOf(at)} ${kind === 'insert' ? 'added' : 'removed'}`, costOf(at));
    if (!row.operations.includes(at)) {
      for (const loop of row.operations)
        say(
          loop,
          `label ${{ insert: 'added', delete: 'removed', substitute: 'changed' }[operations[loop].kind]}`,
          costOf(loop),
        );
      return;
    }
    const name =
      renamed && !hints.has(at) ? [`${side ? 'was' : 'becomes'} ${cast.nameOf(at, 1 - side)}`] : [];
    say(
      at,
      [...name, ...row.details().map(phrase => textOf(phrase).trim())].join('; ').replace(':; ', ': ') ||
        'changed',
      costOf(at),
    );
  };
  rows.forEach(visit);
  // Appearance is said only where nothing else is, and what concerns many elements at the top.
  for (const row of appearance) {
    if (row.at !== undefined && !hints.has(row.at)) say(row.at, row.details().map(textOf).join('; '), '');
  }
  const [widest, another] = appearance.filter(({ isMass }) => isMass);
  if (widest) hints.set(AT_GRAPH, [`${GLYPHS.changed} `, textOf(widest.title), another ? ', …' : '']);
  return hints;
}
