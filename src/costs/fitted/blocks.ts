// The first step in pairing two graphs' nodes: those with the same name go in one block.
import type { Sides } from '../../graph/side';
import { isDigest } from './ids';
import type { Profile } from './profile';

export type Pair = [first: number, second: number];

/** Matches that the user has asked for, or ruled out. */
export interface Ties {
  pinned: Pair[];
  forbidden: Pair[];
}

export const NO_BLOCK = -1;

export interface Blocks {
  /** For each node its block, or `NO_BLOCK` if the other graph has none of its name. */
  of: Sides<Int32Array>;
  /** For each block, how many nodes it has in each graph. */
  sizes: Sides<number[]>;
  /** The first so many blocks are beyond doubt: pinned, or of nodes that agree in two names or a digest. */
  firmCount: number;
  /** Whether most nodes that kept their name kept their second name too. If not, that says nothing. */
  aliasesHold: boolean;
}

/** The text by which a node is looked for in the other graph; empty if it has none. */
type Key = (profile: Profile, node: number, side: number) => string;

export function blocksOf(profiles: Sides<Profile>, ties?: Ties): Blocks {
  const of = profiles.map(({ titles }) => new Int32Array(titles.length).fill(NO_BLOCK)) as Sides<Int32Array>;
  const blocks: Blocks = { of, sizes: [[], []], firmCount: 0, aliasesHold: true };
  const add = (members: number[][]): void =>
    members.forEach((nodes, side) => {
      for (const node of nodes) of[side][node] = blocks.sizes[side].length;
      blocks.sizes[side].push(nodes.length);
    });
  for (const [i, k] of ties?.pinned ?? []) {
    const isFree = of[0][i] === NO_BLOCK && of[1][k] === NO_BLOCK;
    if (isFree && areOfOneKind(profiles[0].kinds[i], profiles[1].kinds[k])) add([[i], [k]]);
  }

  const forbidden = new Set(ties?.forbidden.map(String));
  let waiting = of.map(blockOf => [...blockOf.keys()].filter(node => blockOf[node] === NO_BLOCK));
  /** Returns the first graph's nodes that it has placed. */
  const group = (key: Key, mustBeUnique: boolean): number[] => {
    const byKey = new Map<string, Sides<number[]>>();
    waiting.forEach((nodes, side) => {
      for (const node of nodes) {
        const text = key(profiles[side], node, side);
        const members = text ? byKey.get(text) : undefined;
        if (members) members[side].push(node);
        else if (text && !side) byKey.set(text, [[node], []]);
      }
    });
    for (const members of byKey.values()) {
      const isPair = members[0].length === 1 && members[1].length === 1;
      if (!members[1].length || (mustBeUnique && !isPair)) continue;
      if (!isPair || !forbidden.size || !forbidden.has(String(members))) add(members);
    }
    const placed = waiting[0].filter(node => of[0][node] !== NO_BLOCK);
    waiting = waiting.map((nodes, side) => nodes.filter(node => of[side][node] === NO_BLOCK));
    return placed;
  };

  // From the surest sign to the weakest. Most count only where they pick out one node in each graph.
  group(ofKind(digest), true);
  const agreeing = group(ofKind(bothNames), true).length;
  blocks.firmCount = blocks.sizes[0].length;
  const dissenting = group(ofKind(title), true).filter(node => profiles[0].aliases[node]).length;
  blocks.aliasesHold = dissenting < 2 || agreeing >= dissenting;
  if (blocks.aliasesHold)
    group(
      ofKind(({ titles, aliases }, node) => aliases[node] || titles[node]),
      true,
    );
  group(ofKind(title), false);
  group(
    (profile, node, side) => (areOfOneKind(profile.kinds[node], 'node') ? title(profile, node, side) : ''),
    true,
  );
  group(
    ofKind(({ titles }, node) => bare(titles[node])),
    true,
  );
  group(ofKind(withoutAffixes(profiles)), true);
  group(({ titles, kinds }, node) => (titles[node] ? '' : kinds[node]), false);
  return blocks;
}

/** A node never becomes a group. One that merely gains or loses its members is still itself. */
export function areOfOneKind(p: string, q: string): boolean {
  return p === q || (p === 'holder' && q === 'node') || (p === 'node' && q === 'holder');
}

const title: Key = ({ titles }, node) => titles[node].replaceAll('\n', ' ');
const digest: Key = ({ graph: { nodes } }, node) => (isDigest(nodes[node].id) ? nodes[node].id : '');
const bothNames: Key = ({ titles, aliases }, node) => aliases[node] && `${titles[node]}\0${aliases[node]}`;

function ofKind(key: Key): Key {
  return (profile, node, side) => {
    const text = key(profile, node, side);
    return text && `${profile.kinds[node]}\0${text}`;
  };
}

/** For names that all gained or lost one prefix or suffix. */
function withoutAffixes(profiles: Sides<Profile>): Key {
  const affixes = profiles.map(commonAffixes);
  return ({ titles }, node, side) => {
    const [prefix, suffix] = affixes[side];
    return bare(titles[node].slice(prefix, titles[node].length - suffix));
  };
}

/** `Take_Until` and `takeUntil` are one name. */
function bare(text: string): string {
  return text.toLowerCase().replace(/[\s_.:/\\-]+/g, '');
}

/** The lengths of the start and the end that all the plain nodes' names have, up to a separator. */
function commonAffixes({ titles, kinds }: Profile): [prefix: number, suffix: number] {
  const names = titles.filter((title, node) => title && kinds[node] === 'node');
  if (names.length < 3) return [0, 0];
  let [prefix, suffix] = [names[0], names[0]];
  for (const name of names) {
    while (!name.startsWith(prefix)) prefix = prefix.slice(0, -1);
    while (!name.endsWith(suffix)) suffix = suffix.slice(1);
  }
  return [prefix.replace(/[\p{L}\d]+$/u, '').length, suffix.replace(/^[\p{L}\d]+/u, '').length];
}
