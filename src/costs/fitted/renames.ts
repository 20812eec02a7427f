// The second step in pairing: which nodes may become one of another name.
import type { Sides } from '../../graph/side';
import { NO_BLOCK, type Blocks, type Pair } from './blocks';
import { wordsOf } from './likeness';
import type { Profile } from '../../meaning/profile';
import { RenameEvidence, type Traits } from './evidence';
import { THRESHOLDS } from './thresholds';

interface Match {
  pair: Pair;
  resemblance: number;
}

interface Candidate {
  node: number;
  traits: Traits;
  /** The other graph has enough nodes of its name, or one with its name and its id. */
  hasNamesake: boolean;
}

/** The pairs of nodes, of different blocks, whose resemblance is at least `minLikeness`. */
export function renamesOf(profiles: Sides<Profile>, blocks: Blocks, minLikeness: number): Pair[] {
  const lacksPartner = (side: number, node: number): boolean => {
    const block = blocks.of[side][node];
    return block === NO_BLOCK || blocks.sizes[side][block] > blocks.sizes[1 - side][block];
  };
  const isOpen = profiles.some(({ nameKeys }, side) => nameKeys.some((_, node) => lacksPartner(side, node)));
  const blockCount = blocks.sizes[0].length + Number(blocks.of.some(each => each.includes(NO_BLOCK)));
  if (blockCount < 2 && blocks.sizes[0].length) return [];
  if (!isOpen && !profiles[0].isNamedByLoops) return [];

  const evidence = new RenameEvidence(profiles, blocks);
  const isSmall =
    profiles[0].nameKeys.length * profiles[1].nameKeys.length <= THRESHOLDS.maxPairsOfSmallGraphs;
  const nodes = profiles.map(({ nameKeys }, side) =>
    [...nameKeys.keys()]
      .filter(node => isSmall || lacksPartner(side, node))
      .filter(node => blocks.of[side][node] === NO_BLOCK || blocks.of[side][node] >= blocks.firmCount),
  );
  // GROOVE's labels are no fixed names: `flag:current` passes from one node to another, and both stay themselves.
  const minWithNamesake = profiles[0].isNamedByLoops
    ? minLikeness
    : minLikeness + THRESHOLDS.leavingNamesake * (1 - minLikeness);
  const found = new Map<string, Match>();

  // A renamed node is a kept neighbour too, so one rename may bring out the next.
  for (
    let round = 0;
    round < THRESHOLDS.maxRounds && (!round || evidence.accept(unambiguous([...found.values()], profiles)));
    round++
  ) {
    const candidates = nodes.map((each, side) =>
      each.map(node => ({
        node,
        traits: evidence.traitsOf(side, node),
        hasNamesake: !lacksPartner(side, node) || evidence.keepsNameAndId(side, node),
      })),
    ) as Sides<Candidate[]>;
    for (const [p, q] of pairsToWeigh(candidates, profiles[0].isNamedByLoops)) {
      const [blockOfP, blockOfQ] = [blocks.of[0][p.node], blocks.of[1][q.node]];
      if (profiles[0].kinds[p.node] !== profiles[1].kinds[q.node]) continue;
      if (profiles[0].graph.nodes[p.node].page !== profiles[1].graph.nodes[q.node].page) continue;
      // In Mermaid `B[Ship]` may become `B[Test] --> C[Ship]`. The letter and the edge must not outweigh the label.
      if ((p.hasNamesake || q.hasNamesake) && profiles[0].conventions.hasLetteredIds) continue;
      if (blockOfP === blockOfQ && blockOfP !== NO_BLOCK) continue;
      const resemblance = evidence.resemblance(p.traits, q.traits);
      if (resemblance >= (p.hasNamesake || q.hasNamesake ? minWithNamesake : minLikeness))
        found.set(`${p.node} ${q.node}`, { pair: [p.node, q.node], resemblance });
    }
  }
  return withoutDominated([...found.values()]);
}

/** The pairs in which each name has only that one other name to turn into. */
function unambiguous(found: Match[], profiles: Sides<Profile>): Pair[] {
  const pairs = withoutDominated(found);
  const titleOf = (pair: Pair, side: number): string => profiles[side].nameKeys[pair[side]];
  const others = [0, 1].map(side => {
    const names = new Map<string, Set<string>>();
    for (const pair of pairs)
      names.set(
        titleOf(pair, side),
        (names.get(titleOf(pair, side)) ?? new Set<string>()).add(titleOf(pair, 1 - side)),
      );
    return names;
  });
  return pairs.filter(pair => others.every((names, side) => names.get(titleOf(pair, side))!.size === 1));
}

function* pairsToWeigh(
  [first, second]: Sides<Candidate[]>,
  mayBothLeave: boolean,
): Generator<Sides<Candidate>> {
  const [unmatched, others] = [false, true].map(wanted =>
    [first, second].map(candidates => candidates.filter(({ hasNamesake }) => hasNamesake === wanted)),
  );
  const products = [
    unmatched,
    [unmatched[0], others[1]],
    [others[0], unmatched[1]],
    ...(mayBothLeave ? [others] : []),
  ];
  for (const [rows, columns] of products) {
    if (rows.length * columns.length > THRESHOLDS.maxWeighedPairs) yield* pairsWithRareTrait(rows, columns);
    else for (const p of rows) for (const q of columns) yield [p, q];
  }
}

function* pairsWithRareTrait(rows: Candidate[], columns: Candidate[]): Generator<Sides<Candidate>> {
  const listOf = ({ traits: { names, neighbours, content, places, id } }: Candidate): Set<string> =>
    new Set([...names.flatMap(wordsOf), ...neighbours, ...content, ...places, `id ${id}`]);
  const owners = new Map<string, Sides<Candidate[]>>();
  [rows, columns].forEach((candidates, side) => {
    for (const candidate of candidates) {
      for (const trait of listOf(candidate)) {
        if (!side && !owners.has(trait)) owners.set(trait, [[], []]);
        owners.get(trait)?.[side].push(candidate);
      }
    }
  });
  for (const p of rows) {
    const partners = [...listOf(p)].flatMap(trait => {
      const [own, others] = owners.get(trait)!;
      return own.length * others.length <= THRESHOLDS.maxPairsOfRareTrait ? others : [];
    });
    for (const q of new Set(partners)) yield [p, q];
  }
}

/** Drops each pair in which a node has a clearly better partner, whose own best partner it is. */
function withoutDominated(found: Match[]): Pair[] {
  const bestOf = (pairs: Match[]): Map<number, number>[] =>
    [0, 1].map(side => {
      const best = new Map<number, number>();
      for (const { pair, resemblance } of pairs)
        best.set(pair[side], Math.max(resemblance, best.get(pair[side]) ?? 0));
      return best;
    });
  const best = bestOf(found);
  const mutual = bestOf(
    found.filter(({ pair, resemblance }) => pair.every((node, side) => best[side].get(node) === resemblance)),
  );
  return found
    .filter(({ pair, resemblance }) =>
      pair.every((node, side) => (mutual[side].get(node) ?? 0) < resemblance + THRESHOLDS.clearLead),
    )
    .map(({ pair }) => pair);
}
