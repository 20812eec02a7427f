// The evidence that two nodes of different names are one node, renamed.
import { structureOf } from '../../graph/structure';
import { valueKey } from '../../graph/value';
import type { Sides } from '../../graph/side';
import { shareKeptById } from '../../meaning/renumbering';
import { keepIds, NO_BLOCK, type Blocks, type Pair } from './blocks';
import { likeness, wordsOf } from './likeness';
import { Adjacency } from './adjacency';
import type { Profile } from '../../meaning/profile';
import { Positions } from './positions';
import { THRESHOLDS } from './thresholds';

const WITH_CONTENT = '\0';

/** What a node may keep when it is renamed. */
export interface Traits {
  names: string[];
  /** Its neighbours that have a counterpart, each with the direction, and again with the edge's content. */
  neighbours: Set<string>;
  /** How many other neighbours it has. */
  unmatchedNeighbours: number;
  content: Set<string>;
  /** Its corner and its middle: an editor keeps one of them when a label grows. */
  places: string[];
  id: string;
  isDecision: boolean;
  /** Its neighbours as one text, if all of them have counterparts. */
  neighbourhood: string;
  siblings: string;
  relativePlace: string;
}

export class RenameEvidence {
  private readonly adjacency: Adjacency[];
  private readonly positions: Positions[];
  private readonly idsAreStable: boolean;
  private readonly isRewritten: boolean;
  /** By graph and neighbourhood, the nodes without a namesake that have it. */
  private readonly owners = [new Map<string, Set<number>>(), new Map<string, Set<number>>()];
  /** By graph, kind and name, for the renames that have been accepted. */
  private readonly renamed = [new Map<string, string>(), new Map<string, string>()];
  /** By block, the ids that both graphs have in it. */
  private keptIds?: Map<number, Set<string>>;
  private wordCounts?: Map<string, number>;
  private valueCounts?: Map<string, number>;
  /** For each neighbour seen so far, how many nodes have such an arc to a node of its name. */
  private readonly stemCounts = new Map<string, number>();

  constructor(
    private readonly profiles: Sides<Profile>,
    private readonly blocks: Blocks,
  ) {
    // If only one graph is directed, as when DOT's `graph` becomes `digraph`, directions are ignored.
    const [before, after] = profiles.map(({ graph }) =>
      graph.edges.some(edge => edge.directed && !structureOf(edge)),
    );
    this.adjacency = profiles.map(profile => new Adjacency(profile, before !== after));
    this.positions = profiles.map(
      (profile, side) => new Positions(profile, blocks.of[side], this.adjacency[side]),
    );
    this.idsAreStable = keepIds(profiles, blocks);
    this.isRewritten = wasRewritten(profiles, blocks);
  }

  /** Takes these pairs as renamed, so that they count as kept neighbours from now on. Says whether any was new. */
  accept(pairs: Pair[]): boolean {
    let isNew = false;
    for (const pair of pairs) {
      const [before, after] = pair.map(
        (node, side) => `${this.profiles[side].kinds[node]} ${this.profiles[side].nameKeys[node]}`,
      );
      const areUnmatched = pair.every((node, side) => this.blocks.of[side][node] === NO_BLOCK);
      if (!areUnmatched || this.renamed[0].has(before) || this.renamed[1].has(after)) continue;
      this.renamed[0].set(before, `was ${before}`);
      this.renamed[1].set(after, `was ${before}`);
      isNew = true;
    }
    return isNew;
  }

  /** Whether ids hold, and the other graph has a node with both this one's name and its id. */
  keepsNameAndId(side: number, node: number): boolean {
    return !!this.keptIdsIn(this.blocks.of[side][node])?.has(this.profiles[side].graph.nodes[node].id);
  }

  traitsOf(side: number, node: number): Traits {
    const profile = this.profiles[side];
    const { id } = profile.graph.nodes[node];
    const neighbours = new Set<string>();
    const repeats = new Map<string, number>();
    let unmatchedNeighbours = 0;
    for (const arc of this.adjacency[side].of(node)) {
      const identity = this.identityOf(side, arc.other);
      if (identity === undefined) {
        unmatchedNeighbours++;
        continue;
      }
      const alike = this.adjacency[side].countAlike(arc);
      const namesakes = this.blocks.sizes[side][this.blocks.of[side][arc.other]] ?? 1;
      [arc.direction + identity, arc.direction + identity + WITH_CONTENT + arc.content].forEach(
        (stem, at) => {
          // Neighbours of one name give one trait each, and the later ones are the rarer.
          const repeat = (repeats.get(stem) ?? 0) + 1;
          const trait = `${stem} ${repeat}`;
          repeats.set(stem, repeat);
          neighbours.add(trait);
          this.stemCounts.set(stem, Math.max(alike[at] * namesakes, this.stemCounts.get(stem) ?? 0));
        },
      );
    }
    const neighbourhood = unmatchedNeighbours
      ? ''
      : [...neighbours]
          .filter(trait => !trait.includes(WITH_CONTENT))
          .sort()
          .join('\n');
    const isUnmatched = this.blocks.of[side][node] === NO_BLOCK;
    if (isUnmatched)
      this.owners[side].set(
        neighbourhood,
        (this.owners[side].get(neighbourhood) ?? new Set<number>()).add(node),
      );
    const positions = this.positions[side];
    return {
      neighbourhood: isUnmatched ? neighbourhood : '',
      siblings: isUnmatched ? positions.amongSiblings(node) : '',
      relativePlace: positions.inDrawing(node),
      names: [profile.nameKeys[node], this.blocks.aliasesAreStable ? profile.aliases[node] : ''].filter(
        Boolean,
      ),
      neighbours,
      unmatchedNeighbours,
      content: new Set(this.contentOf(profile, node)),
      places: profile.placesOf(node),
      id: this.idsAreStable ? id : '',
      isDecision: profile.conventions.shapeOf(profile.graph.nodes[node]) === 'diamond',
    };
  }

  /** From 0 to 1. Ask for the traits of all the nodes in question first. */
  resemblance(p: Traits, q: Traits): number {
    const weightOf = (word: string): number => this.weightOfWord(word);
    const byName = Math.max(
      0,
      ...p.names.flatMap(one => q.names.map(other => likeness(one, other, weightOf))),
    );
    const byNeighbours = this.byNeighbours(p, q);
    const liesElsewhere = !byNeighbours && p.neighbours.size > 0 && q.neighbours.size > 0;
    const { strength } = THRESHOLDS;
    const isDrawn = p.places.length > 0 && q.places.length > 0;
    const byPlace = p.places.some(place => q.places.includes(place)) ? strength.place : 0;
    // A generator gives `n3` to whatever comes fourth. A drawing program such as yEd leaves it with its box.
    const byId = !p.id || p.id !== q.id ? 0 : isDrawn ? strength.drawnId : strength.id;
    const byRelativePlace =
      p.relativePlace && p.relativePlace === q.relativePlace ? strength.relativePlace : 0;
    // Boxes with sizes, as in yEd, were edited by hand even if most labels changed. Points without sizes, which Gephi
    // lays out afresh, show that only where they stayed.
    const isEdited = (p.places.length > 1 && q.places.length > 1) || byPlace > 0;
    if (this.isRewritten && !isEdited && byName < THRESHOLDS.rewritten.minLikeness) return 0;
    const areAlike = p.neighbourhood !== '' && p.neighbourhood === q.neighbourhood;
    const owners = this.owners.map(each => each.get(p.neighbourhood)?.size);
    const areAsMany =
      areAlike &&
      p.neighbours.size >= 2 * THRESHOLDS.sameNeighbours.minCount &&
      byNeighbours >= THRESHOLDS.sameNeighbours.minStrength &&
      owners[0] === owners[1] &&
      owners[0]! <= THRESHOLDS.sameNeighbours.maxOwners;
    const chances = [
      strength.name *
        byName *
        (liesElsewhere || p.isDecision !== q.isDecision ? THRESHOLDS.similarNameElsewhere : 1),
      byNeighbours,
      this.byContent(p, q),
      byPlace || byRelativePlace,
      areAsMany ? strength.sameNeighbours : 0,
      Math.max(byId, areAlike && p.siblings && p.siblings === q.siblings ? strength.siblings : 0),
    ];
    return Number((1 - chances.reduce((doubt, chance) => doubt * (1 - chance), 1)).toFixed(9));
  }

  /** A key that a node shares with its counterpart; nothing if it has no known one. */
  private identityOf(side: number, node: number): string | undefined {
    const { kinds, nameKeys, graph } = this.profiles[side];
    const block = this.blocks.of[side][node];
    if (block !== NO_BLOCK) return this.isSurplus(side, node) ? undefined : String(block);
    return (
      this.renamed[side].get(`${kinds[node]} ${nameKeys[node]}`) ??
      (this.idsAreStable ? `id ${graph.nodes[node].id}` : undefined)
    );
  }

  /**
   * Whether a node's namesakes in the other graph are all spoken for by their ids. When one of two `Daemon`s is
   * removed with its neighbours, those must not pass for the new neighbours of the one that stays.
   */
  private isSurplus(side: number, node: number): boolean {
    const { of, sizes } = this.blocks;
    const block = of[side][node];
    if (sizes[side][block] <= sizes[1 - side][block]) return false;
    return this.keptIdsIn(block)?.size === sizes[1 - side][block] && !this.keepsNameAndId(side, node);
  }

  private keptIdsIn(block: number): Set<string> | undefined {
    if (!this.idsAreStable || block === NO_BLOCK) return undefined;
    if (!this.keptIds) {
      const { of } = this.blocks;
      const later = new Map(this.profiles[1].graph.nodes.map(({ id }, at) => [id, of[1][at]]));
      const kept = (this.keptIds = new Map<number, Set<string>>());
      this.profiles[0].graph.nodes.forEach(({ id }, at) => {
        if (later.get(id) === of[0][at])
          kept.set(of[0][at], (kept.get(of[0][at]) ?? new Set<string>()).add(id));
      });
    }
    return this.keptIds.get(block);
  }

  private byNeighbours(p: Traits, q: Traits): number {
    // Two isolated nodes have a little in common.
    if (!(p.neighbours.size + q.neighbours.size + p.unmatchedNeighbours + q.unmatchedNeighbours)) return 0.15;
    const shared = [...p.neighbours].filter(trait => q.neighbours.has(trait));
    const plain = shared.filter(trait => !trait.includes(WITH_CONTENT));
    const edgeCount =
      (p.neighbours.size + q.neighbours.size) / 2 + Math.abs(p.unmatchedNeighbours - q.unmatchedNeighbours);
    // An edge that is there in both, but with other content, counts nearly as much as one that is the same.
    const share = (1.8 * plain.length + 0.2 * (shared.length - plain.length)) / edgeCount;
    const weigh = (traits: string[]): number => traits.reduce((sum, trait) => sum + this.rarityOf(trait), 0);
    const weight = Math.max(weigh(plain), weigh(shared) - weigh(plain));
    return (
      shared.length &&
      Math.min(THRESHOLDS.strength.neighbours, share * (1 - THRESHOLDS.doubtAfterOne.neighbours ** weight))
    );
  }

  /** 1 for a neighbour that no other node has. */
  private rarityOf(trait: string): number {
    const cut = trait.lastIndexOf(' ');
    return Math.min(1, Math.sqrt(Number(trait.slice(cut)) / this.stemCounts.get(trait.slice(0, cut))!));
  }

  private byContent(p: Traits, q: Traits): number {
    const counts = (this.valueCounts ??= this.tally((profile, node) => this.contentOf(profile, node)));
    let [shared, total] = [0, 0];
    for (const value of [...p.content, ...q.content]) {
      total += 1 / (counts.get(value) ?? 1);
      if (p.content.has(value) && q.content.has(value)) shared += 1 / (counts.get(value) ?? 1);
    }
    return (
      shared &&
      THRESHOLDS.strength.content * (shared / total) * (1 - THRESHOLDS.doubtAfterOne.content ** (shared / 2))
    );
  }

  /** A word that many names have says little. */
  private weightOfWord(word: string): number {
    this.wordCounts ??= this.tally(({ nameKeys, aliases }, node) =>
      wordsOf(`${nameKeys[node]} ${aliases[node]}`),
    );
    const size = Math.max(...this.profiles.map(({ nameKeys }) => nameKeys.length));
    return Math.log(1 + size / (this.wordCounts.get(word) ?? 1)) / Math.log(1 + size);
  }

  private contentOf(profile: Profile, node: number): string[] {
    return profile
      .valuesOf(profile.graph.nodes[node], 'content')
      .map(([name, value]) => `${name}\0${valueKey(value)}`);
  }

  /** For each item, the most nodes of one graph that have it. A large graph is judged by a sample. */
  private tally(itemsOf: (profile: Profile, node: number) => string[]): Map<string, number> {
    const [first, second] = this.profiles.map(profile => {
      const counts = new Map<string, number>();
      const stride = Math.ceil(profile.nameKeys.length / THRESHOLDS.maxTalliedNodes);
      profile.nameKeys.forEach((title, node) => {
        // By the name, so that the sample does not depend on the order in the file.
        if (stride > 1 && hashOf(title) % stride) return;
        for (const item of new Set(itemsOf(profile, node)))
          counts.set(item, counts.has(item) ? counts.get(item)! + stride : 1);
      });
      return counts;
    });
    for (const [item, count] of second) first.set(item, Math.max(count, first.get(item) ?? 0));
    return first;
  }
}

/** Whether few names are left, unless the ids and edges all are, as when the labels were translated. */
function wasRewritten(profiles: Sides<Profile>, blocks: Blocks): boolean {
  const { maxKeptNames, minLostNames, minEdgesKeptById } = THRESHOLDS.rewritten;
  const hasFewLeft = profiles.every(({ nameKeys }, side) => {
    const lost = new Set(nameKeys.filter((_, node) => blocks.of[side][node] === NO_BLOCK));
    return lost.size >= minLostNames && lost.size > (1 - maxKeptNames) * new Set(nameKeys).size;
  });
  return hasFewLeft && shareKeptById(profiles[0].graph, profiles[1].graph) < minEdgesKeptById;
}

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 8;
}
