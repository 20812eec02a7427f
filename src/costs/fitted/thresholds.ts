/**
 * The numbers by which `fitted` costs decide that two nodes of different names are one node, renamed.
 * test/unit/rename-thresholds.test.ts has a case on each side of each.
 */
export const THRESHOLDS = {
  /**
   * The most that each kind of evidence gives, from 0 to 1. They combine as independent chances, and by default a
   * rename needs 0.5. So a similar name, kept neighbours or kept content can be enough; of the others it takes two.
   */
  strength: {
    /** `parse_file` and `parse_files`. */
    name: 0.95,
    neighbours: 0.75,
    content: 0.7,
    /** The same coordinates, as after a box is relabelled in yEd. */
    place: 0.45,
    /** The same id in a drawing: yEd leaves `n3` with its box. */
    drawnId: 0.45,
    /** The same direction from the same nearest node, as after a drawing is moved. */
    relativePlace: 0.4,
    sameNeighbours: 0.35,
    /** A leaf under the same parent, all of whose children were replaced. */
    siblings: 0.3,
    /** The same id in a generated file, where `n3` may just be whatever came fourth. */
    id: 0.3,
  },
  /** Similar names count this much where the neighbours all differ: `user_api` and `user_db` are then two things. */
  similarNameElsewhere: 0.8,
  /**
   * The doubt that is left after one shared neighbour, or one shared value, that no other node has. A shared
   * `isbn=1234` is seldom chance. A shared neighbour often is: a program drops one import and adds another.
   */
  doubtAfterOne: { neighbours: 0.6, content: 0.3 },
  /**
   * Exactly the same neighbours are evidence of their own, if as many removed nodes as added ones have them: two
   * handlers between the same router and the same database were both renamed. It takes `minCount` neighbours, whose
   * own evidence is `minStrength` or more (so not hubs), and at most `maxOwners` such nodes in each graph.
   */
  sameNeighbours: { minCount: 2, minStrength: 0.4, maxOwners: 3 },
  /** Under a parent with more neighbours than this, such as a folder of generated files, `siblings` counts for nothing. */
  maxSiblings: 12,
  /**
   * A file was rewritten if it keeps less than `maxKeptNames` of its names, and loses and gains `minLostNames` or more.
   * A rename then needs names of `minLikeness`: the syntax tree of another program keeps `Module` and `Return`, and
   * there `Method:boil` did not become `Method:rank`. If `minEdgesKeptById` of the edges still join the same ids, the
   * file was only relabelled, as in a translation.
   */
  rewritten: { maxKeptNames: 0.5, minLostNames: 6, minLikeness: 0.6, minEdgesKeptById: 0.9 },
  /**
   * A node whose name is still in the other graph seldom takes another name. It needs the usual resemblance plus this
   * share of the way from there to 1: by default 0.8 in place of 0.5.
   */
  leavingNamesake: 0.6,
  /** A pair is dropped if one of its nodes resembles a third node by this much more, and is that node's best match. */
  clearLead: 0.15,
  /** Up to this many pairs are all scored, which takes a few milliseconds. Past it, only those that share a rare trait. */
  maxWeighedPairs: 10_000,
  /** Past this many pairs of nodes in all, nodes that kept their name are not looked at, nor are relative places. */
  maxPairsOfSmallGraphs: 250_000,
  /** A trait (a word, a neighbour, a value) is rare if it makes at most this many pairs: five nodes in each graph. */
  maxPairsOfRareTrait: 25,
  /** A renamed node counts as a kept neighbour in the next round, so this is the longest chain of renames that is found. */
  maxRounds: 4,
  /** How rare a word or a value is, is estimated from a sample of about this many nodes. */
  maxTalliedNodes: 5000,
} as const;
