// What the text of a compared file says beside each change.
import { describeCost, GLYPHS, isQuiet, statusOf } from '../diff/describe';
import type { AttributeChange } from '../diff/edit-path';
import { abridge } from '../graph/wording';
import { isMassChange, type StoryEvent } from '../story/event';
import type { IndexedStory } from '../story/story';
import { textOf } from '../story/wording/phrase';
import { titleOfEvent, wayOf } from '../story/wording/titles';
import { attributeName, differenceOf } from '../story/wording/values';
import { indexOn } from './marks';

/** VS Code cuts a line's hints off at about this length. */
const MAX_HINT_LENGTH = 40;
const VERBS = { insert: 'added', delete: 'removed', substitute: 'changed' };

/** Stands for the graph's opening, among the positions of operations. */
export const AT_GRAPH = -1;

/** The glyph, what happened, and the cost. */
export type Hint = [glyph: string, subject: string, cost: string];

/** By operation, for the file of `side`. One change to many elements is said once. */
export function hintsOf({ events, minor, index }: IndexedStory, side: number): Map<number, Hint> {
  const { operations } = index;
  const hints = new Map<number, Hint>();
  const isHere = (at: number): boolean => indexOn(operations[at], side) !== null;
  const say = (at: number | undefined, subject: string, isPriced = true, sign?: string): void => {
    if (at === undefined || !isHere(at)) return;
    const [operation, earlier] = [operations[at], hints.get(at)];
    const glyph = sign ?? GLYPHS[index.isNesting(at) || isQuiet(operation) ? 'changed' : statusOf(operation)];
    if (earlier) earlier[1] = abridge(`${earlier[1]}; ${subject}`, 2 * MAX_HINT_LENGTH);
    else
      hints.set(at, [
        `${glyph} `,
        abridge(subject, MAX_HINT_LENGTH),
        isPriced ? ` · ${describeCost(operation)}` : '',
      ]);
  };
  const other = (name: string): string => `${side ? 'was' : 'becomes'} ${name}`;

  /** For an event that is told by a removed element and an added one, what to say beside the one that is here. */
  const wordsFor = (event: StoryEvent): string | undefined => {
    if (event.type === 'reversed') return 'reversed';
    if (event.type === 'restated') return 'written from its other end';
    if (event.type === 'direction') return other(event.isDirected === !side ? 'directed' : 'undirected');
    if (event.type === 'edge-direction')
      return `${other(event.isDirected === !side ? 'directed' : 'undirected')}, and changed`;
    if (event.type === 'repointed')
      return `re-pointed, ${other(index.nameOf(side ? event.edge : event.successor))}`;
    if (event.type !== 'split' && event.type !== 'merged') return undefined;
    const [whole, parts] = [[event.whole], event.parts].map(nodes =>
      nodes.map(node => index.nameOf(node, 1 - side)).join(', '),
    );
    return event.type === 'split'
      ? side
        ? `split from ${whole}`
        : `split into ${parts}`
      : side
        ? `merged from ${parts}`
        : `merged into ${whole}`;
  };

  const visit = (event: StoryEvent): void => {
    if (isMassChange(event))
      return say(event.operations.find(isHere), textOf(titleOfEvent(index, event)), false);
    if (event.at === undefined) {
      const words = wordsFor(event);
      if (words === undefined) return event.children.forEach(visit);
      for (const child of event.children) say(child.at, words, true, GLYPHS.changed);
      return event.children.flatMap(child => child.children).forEach(visit);
    }
    const { at } = event;
    switch (event.type) {
      case 'moved':
        return say(event.operations.find(isHere) ?? at, textOf(wayOf(index, event)), false);
      case 'relabelled':
        return event.operations.forEach(loop => say(loop, `label ${VERBS[operations[loop].kind]}`));
      case 'renamed':
        return say(at, [other(side ? event.from : event.to), ...event.changes.map(inOneLine)].join('; '));
      case 'reversed':
        return say(at, ['reversed', ...event.changes.map(inOneLine)].join('; '));
      case 'changed':
        return say(at, event.changes.map(inOneLine).join('; ') || 'changed');
      default:
        event.children.forEach(visit);
        return say(at, `${index.nounOf(at)} ${event.type}`);
    }
  };
  events.forEach(visit);
  // A minor change is said only where nothing else is, and what concerns many elements at the top.
  for (const event of minor) {
    if (event.at === undefined || hints.has(event.at)) continue;
    const { from, to } = operations[event.at];
    say(
      event.at,
      event.type === 'changed' ? event.changes.map(inOneLine).join('; ') : other(String(side ? from : to)),
      false,
    );
  }
  const [widest, another] = minor.filter(event => isMassChange(event) || event.type === 'many');
  if (widest)
    hints.set(AT_GRAPH, [`${GLYPHS.changed} `, textOf(titleOfEvent(index, widest)), another ? ', …' : '']);
  return hints;
}

function inOneLine(change: AttributeChange): string {
  return `${attributeName(change)}: ${differenceOf(change).map(textOf).join('; ')}`;
}
