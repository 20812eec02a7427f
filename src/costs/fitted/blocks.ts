// The first step in pairing two graphs' nodes: those with the same name go in one block.
import { groupedBy } from '../../graph/collections';
import { writtenIdOf, type GraphEdge } from '../../graph/graph';
import { isContainment, structureOf } from '../../graph/structure';
import { isPage } from '../../graph/pages';
import type { Sides } from '../../graph/side';
import { onOneLine } from '../../graph/text';
import { isDigest, looksGenerated } from '../../meaning/ids';
import type { Profile } from '../../meaning/profile';
import { areIdsStable } from '../../meaning/renumbering';
import { nodesWithTrustedIds } from './stable-ids';

export type Pair = [first: number, second: number];

/** Matches that the user has asked for, or ruled out. */
export interface PairConstraints {
  pinned: Pair[];
  forbidden: Pair[];
}

export const NO_BLOCK = -1;

export interface Blocks {
  /** For each node its block, or `NO_BLOCK` if the other graph has none of its name. */
  of: Sides<Int32Array>;
  /** For each block, how many nodes it has in each graph. */
  sizes: Sides<number[]>;
  /** For each block, the stage that made it. */
  stages: StageName[];
  /** The blocks below this number are certain: pinned, or of nodes that agree in a trusted id, a hash or two names. */
  firmCount: number;
  /** Whether most nodes that kept their name kept their second name too. If not, second names are ignored. */
  aliasesAreStable: boolean;
}

/** The text by which a node is looked for in the other graph; empty if it has none. */
type Key = (profile: Profile, node: number, side: number) => string;

/** One way to find a node in the other graph. */
interface Stage {
  name: string;
  key(profiles: Sides<Profile>): Key;
  /** It puts all the nodes with one key in a block. Other stages count only a key that one node of each graph has. */
  takesMany?: true;
  /** Its pairs are certain, so the search for renames leaves them alone. */
  isFirm?: true;
  needsAliases?: true;
}

const title: Key = ({ nameKeys }, node) => onOneLine(nameKeys[node]);

/** From the strongest evidence to the weakest. Each stage sees the nodes that the earlier ones left. */
const STAGES = [
  {
    name: 'same page',
    key:
      () =>
      ({ graph: { nodes } }, node) =>
        isPage(nodes[node]) ? 'page' : '',
    isFirm: true,
  },
  {
    name: 'same id',
    key(profiles) {
      const trusted = nodesWithTrustedIds(profiles);
      return ({ graph: { nodes } }, node, side) => (trusted[side].has(node) ? writtenIdOf(nodes[node]) : '');
    },
    isFirm: true,
  },
  {
    name: 'same hash',
    key: () => ofKind(({ graph: { nodes } }, node) => (isDigest(nodes[node].id) ? nodes[node].id : '')),
    isFirm: true,
  },
  {
    name: 'same two names',
    key: () =>
      ofKind(({ nameKeys, aliases }, node) => aliases[node] && `${nameKeys[node]}\0${aliases[node]}`),
    isFirm: true,
  },
  { name: 'same name', key: () => ofKind(title) },
  {
    name: 'same second name',
    key: () => ofKind(({ nameKeys, aliases }, node) => aliases[node] || nameKeys[node]),
    needsAliases: true,
  },
  { name: 'shared name', key: () => ofKind(title), takesMany: true },
  {
    name: 'same name, other members',
    key: () => (profile, node, side) =>
      areOfOneKind(profile.kinds[node], 'node') ? title(profile, node, side) : '',
  },
  {
    name: 'same name but for spelling',
    key: () => ofKind(({ nameKeys }, node) => normalised(nameKeys[node])),
  },
  { name: 'same name but for a common affix', key: profiles => ofKind(withoutAffixes(profiles)) },
  { name: 'same members', key: () => ofKind(memberIds()) },
  {
    name: 'no name',
    key:
      () =>
      ({ nameKeys, kinds }, node) =>
        nameKeys[node] ? '' : kinds[node],
    takesMany: true,
  },
] as const satisfies Stage[];

/** The stage that allowed a pair of nodes. `resemblance` is that of renames.ts, which follows those here. */
export type StageName = 'pin' | (typeof STAGES)[number]['name'] | 'resemblance';

export function blocksOf(profiles: Sides<Profile>, constraints?: PairConstraints): Blocks {
  const of = profiles.map(({ nameKeys }) =>
    new Int32Array(nameKeys.length).fill(NO_BLOCK),
  ) as Sides<Int32Array>;
  const blocks: Blocks = { of, sizes: [[], []], stages: [], firmCount: 0, aliasesAreStable: true };
  const earlier = of.map(({ length }) => new Int32Array(length).fill(-1));
  const add = (i: number, k: number, stage: StageName): void => {
    for (let side = 0; side < 2; side++) {
      let size = 0;
      for (let node = side ? k : i; node >= 0; node = earlier[side][node], size++)
        of[side][node] = blocks.stages.length;
      blocks.sizes[side].push(size);
    }
    blocks.stages.push(stage);
  };
  for (const [i, k] of constraints?.pinned ?? []) {
    const isFree = of[0][i] === NO_BLOCK && of[1][k] === NO_BLOCK;
    if (isFree && areOfOneKind(profiles[0].kinds[i], profiles[1].kinds[k])) add(i, k, 'pin');
  }

  const forbidden = new Set(constraints?.forbidden.map(String));
  let waiting = of.map(blockOf => [...blockOf.keys()].filter(node => blockOf[node] === NO_BLOCK));
  for (const stage of STAGES as readonly (Stage & { name: StageName })[]) {
    if (stage.needsAliases && !(blocks.aliasesAreStable = aliasesAreStable(profiles[0], blocks))) continue;
    const key = stage.key(profiles);
    // The nodes with one key form a list, from `last` back through `earlier`. Most keys have only one on each side.
    const numbers = new Map<string, number>();
    const last = waiting.map(() => new Int32Array(waiting[0].length).fill(-1));
    waiting.forEach((nodes, side) => {
      for (const node of nodes) {
        const [own, { page }] = [key(profiles[side], node, side), profiles[side].graph.nodes[node]];
        if (!own) continue;
        const text = page === undefined ? own : `${page}\0${own}`;
        let number = numbers.get(text);
        if (number === undefined && !side) numbers.set(text, (number = numbers.size));
        if (number === undefined) continue;
        earlier[side][node] = last[side][number];
        last[side][number] = node;
      }
    });
    for (let number = 0; number < numbers.size; number++) {
      const [i, k] = [last[0][number], last[1][number]];
      const isPair = earlier[0][i] < 0 && earlier[1][k] < 0;
      if (k >= 0 && (isPair ? !forbidden.size || !forbidden.has(`${i},${k}`) : stage.takesMany))
        add(i, k, stage.name);
    }
    waiting = waiting.map((nodes, side) => nodes.filter(node => of[side][node] === NO_BLOCK));
    if (stage.isFirm) blocks.firmCount = blocks.stages.length;
  }
  return blocks;
}

/**
 * A generator may hand the ids out anew while the labels stay. One changed id is an author's edit; two or more that
 * outnumber the kept ones are not.
 */
function aliasesAreStable({ aliases }: Profile, { of, stages }: Blocks): boolean {
  const countOf = (stage: StageName): number =>
    of[0].reduce((sum, block, node) => sum + Number(stages[block] === stage && !!aliases[node]), 0);
  const changed = countOf('same name');
  return changed < 2 || countOf('same two names') >= changed;
}

/** Whether the nodes that are alone in their blocks have kept their ids. */
export function keepIds(
  [{ graph: first }, { graph: second }]: Sides<Profile>,
  { of, sizes }: Blocks,
): boolean {
  const idOfBlock: string[] = [];
  of[0].forEach((block, node) => {
    if (sizes[0][block] === 1 && sizes[1][block] === 1) idOfBlock[block] = first.nodes[node].id;
  });
  const pairs: [string, string][] = [];
  of[1].forEach(
    (block, node) => idOfBlock[block] === undefined || pairs.push([idOfBlock[block], second.nodes[node].id]),
  );
  return areIdsStable(first, second, pairs);
}

/** A node never becomes a group. One that merely gains or loses its members is still itself. */
export function areOfOneKind(p: string, q: string): boolean {
  return p === q || (p === 'holder' && q === 'node') || (p === 'node' && q === 'holder');
}

function ofKind(key: Key): Key {
  return (profile, node, side) => {
    const text = key(profile, node, side);
    const kind = profile.kinds[node];
    return !text || (kind === 'node' && !text.includes('\0')) ? text : `${kind}\0${text}`;
  };
}

/** For a DOT cluster with a new label, or an unnamed `{ rank=same }`: the ids that its author gave to its members. */
function memberIds(): Key {
  const members: Map<number, GraphEdge[]>[] = [];
  return ({ graph, kinds, conventions }, node, side) => {
    if (conventions.ids !== 'names' || (kinds[node] !== 'group' && kinds[node] !== 'layout')) return '';
    members[side] ??= groupedBy(graph.edges.filter(isContainment), edge => edge.source);
    const own = (members[side].get(node) ?? []).map(edge => graph.nodes[edge.target]);
    const ids = own.flatMap(member => (structureOf(member) ? [] : writtenIdOf(member)));
    // A generator gives `n1` and `n2`, or `1` and `2`, to whatever comes first.
    const areCounters = ids.some(id => looksGenerated(id) || !/\p{L}/u.test(id));
    return areCounters && kinds[node] === 'group' ? '' : ids.sort().join('\0');
  };
}

/**
 * For names that all gained or lost one prefix or suffix, as when `app.cart` and `app.tax` become `shop.cart` and
 * `shop.tax`.
 */
function withoutAffixes(profiles: Sides<Profile>): Key {
  const affixes = profiles.map(commonAffixes);
  return ({ nameKeys }, node, side) => {
    const [prefix, suffix] = affixes[side];
    return normalised(nameKeys[node].slice(prefix, nameKeys[node].length - suffix));
  };
}

/** `Take_Until` and `takeUntil` are one name. */
function normalised(text: string): string {
  return text.toLowerCase().replace(/[\s_.:/\\-]+/g, '');
}

/** The lengths of the start and the end that all the plain nodes' names have, up to a separator. */
function commonAffixes({ nameKeys, kinds }: Profile): [prefix: number, suffix: number] {
  const names = nameKeys.filter((title, node) => title && kinds[node] === 'node');
  if (names.length < 3) return [0, 0];
  let [prefix, suffix] = [names[0], names[0]];
  for (const name of names) {
    while (!name.startsWith(prefix)) prefix = prefix.slice(0, -1);
    while (!name.endsWith(suffix)) suffix = suffix.slice(1);
  }
  return [prefix.replace(/[\p{L}\d]+$/u, '').length, suffix.replace(/^[\p{L}\d]+/u, '').length];
}
