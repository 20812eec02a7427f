/** The numbers by which `fitted` costs decide that two nodes of different names may be one. */
export const THRESHOLDS = {
  /** The most that each sign can say alone, from 0 to 1. Only a like name or kept neighbours reach 0.5 unaided. */
  strength: {
    name: 0.95,
    neighbours: 0.75,
    content: 0.7,
    place: 0.45,
    drawnId: 0.45,
    relativePlace: 0.4,
    sameNeighbours: 0.35,
    siblings: 0.3,
    id: 0.3,
  },
  /**
   * Like names count this much where the neighbours all differ: `user_api` and `user_db` are then two things. So they
   * do where only one is drawn as a diamond: a flowchart's `Review needed?` is not its step `Review`.
   */
  likeNameElsewhere: 0.8,
  /** What is left in doubt after one neighbour, or one value, that no other node has. A value is the rarer chance. */
  doubtAfterOne: { neighbours: 0.6, content: 0.3 },
  /** The very same neighbours, on as many lost nodes as new ones, are a sign of their own. One is chance, and so are a few hubs. */
  sameNeighbours: { minCount: 2, minStrength: 0.4, maxOwners: 3 },
  /** Among more siblings than this, it says nothing that all were replaced. */
  maxSiblings: 12,
  /**
   * A file was rewritten if it keeps less than this share of its names, and loses and gains at least so many. A syntax
   * tree of another program keeps `Module` and `Return`, and there `Method:boil` did not become `Method:rank`.
   */
  rewritten: { maxKeptNames: 0.5, minLostNames: 6, minLikeness: 0.6, minEdgesKeptById: 0.9 },
  /** A node whose name is still there seldom becomes another. It needs this share of what is left to 1 as well. */
  leavingNamesake: 0.6,
  /** A pair is dropped if one of its nodes resembles a third by this much more, and that one resembles it best. */
  clearLead: 0.15,
  /** Up to this many pairs all are weighed, which takes a few milliseconds. Beyond it, only those with a rare trait. */
  maxWeighedPairs: 10_000,
  /** A trait is rare if it makes no more pairs than this: five nodes in each graph. */
  maxPairsOfRareTrait: 25,
  /** One rename makes its neighbours' likelier, so the search is repeated. Chains of more than this are rare. */
  maxRounds: 4,
  /** How rare a word or a value is, is judged by a sample of about this many nodes. */
  maxTalliedNodes: 5000,
} as const;
