// A node that became several, or several that became one.
import { foldOf, type StoryEvent } from './event';
import type { PathIndex } from './path-index';

/** With more candidates than this, comparing each two would take long, and the story is folded anyway. */
const MAX_PAIRS = 2500;

/**
 * `wheels` was split into `front_wheel` and `rear_wheel` if it is gone or renamed, each part has its words in its name,
 * and each has some of its neighbours. A merge is the same seen from the second graph. Returns the events that are left too.
 */
export function splitsAmong(
  index: PathIndex,
  given: StoryEvent[],
): { splits: StoryEvent[]; rest: Set<StoryEvent> } {
  const rest = new Set(given);
  const splits: StoryEvent[] = [];
  for (const side of given.length ** 2 > MAX_PAIRS ? [] : [0, 1]) {
    const nodesOn = (each: number): StoryEvent[] =>
      [...rest].filter(({ at }) => index.sideOf(at!, each) === each && !index.operations[at!].isGroup);
    const linksOf = (node: number, each: number): string[] =>
      index
        .edgesAt(node, each)
        .map(edge => index.linkOf(edge, node))
        .sort();
    for (const whole of nodesOn(side)) {
      if (!rest.has(whole)) continue;
      const words = wordsOf(index.baseNameOf(whole.at!, side));
      const namesakes = nodesOn(1 - side).filter(part => {
        if (part !== whole && part.type === 'renamed') return false;
        const own = wordsOf(index.baseNameOf(part.at!, 1 - side));
        return words.length > 0 && own.length > words.length && words.every(word => own.includes(word));
      });
      if (namesakes.length < 2) continue;
      const links = linksOf(whole.at!, side);
      const neighbours = new Set(links.map(link => link.slice(2)));
      const parts = namesakes.filter(({ at }) =>
        linksOf(at!, 1 - side).some(link => neighbours.has(link.slice(2))),
      );
      parts.sort((p, q) => p.at! - q.at!);
      if (parts.length < 2 || (whole.type === 'renamed' && !parts.includes(whole))) continue;
      const children = [...new Set([whole, ...parts])];
      for (const event of children) rest.delete(event);
      const haveItsEdges = parts.every(({ at }) => String(linksOf(at!, 1 - side)) === String(links));
      splits.push(
        foldOf(
          {
            type: side ? 'merged' : 'split',
            whole: whole.at!,
            parts: parts.map(({ at }) => at!),
            haveItsEdges,
          },
          children,
        ),
      );
    }
  }
  return { splits, rest };
}

function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? []).map(word =>
    word.toLowerCase().replace(/(?<=...)s$/, ''),
  );
}
