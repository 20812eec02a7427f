// A link's end is a node's name or its place in the list, and the file does not say which.
// `{"source": 1}` is the second node to networkx 1 and to D3, and the node with the id 1 to networkx 2.
import type { Value } from '../../graph/value';

export interface EndEvidence {
  /** Each link's source and target, in turn. */
  ends: Value[];
  nodeCount: number;
  /** The place of the node with this name: of the same type, or else spelt alike. */
  byName(end: Value): number | undefined;
  bySpelling(end: Value): number | undefined;
  hasIds: boolean;
  /** Version 1 writes the graph's attributes as a list. From 1.11 on they are an object. */
  networkx?: 'early' | 'any';
  /** The file says whether it is directed, which D3's do not. */
  statesDirection: boolean;
}

/** `isDoubtful` if the other reading fits too, gives other edges, and nothing in the file speaks against it. */
export function readingOfEnds(evidence: EndEvidence): { arePlaces: boolean; isDoubtful: boolean } {
  const { ends, nodeCount, byName, bySpelling, hasIds, networkx } = evidence;
  const places = ends as number[];
  const fitPlaces = ends.every(end => Number.isInteger(end) && Number(end) >= 0 && Number(end) < nodeCount);
  const named = ends.map(end => byName(end) ?? bySpelling(end));
  if (!fitPlaces)
    return {
      arePlaces: !hasIds && named.includes(undefined) && ends.every(Number.isInteger),
      isDoubtful: false,
    };
  if (named.includes(undefined)) {
    // One wrong id among numbers is a fault to report, unless networkx may have written places.
    const isMistyped = hasIds && !networkx && ends.some(end => byName(end) !== undefined);
    return { arePlaces: !isMistyped, isDoubtful: false };
  }
  if (named.every((place, at) => place === places[at])) return { arePlaces: false, isDoubtful: false };
  if (!networkx) return { arePlaces: !hasIds, isDoubtful: !evidence.statesDirection };
  // networkx never writes the id "1" as the end 1, and it lists the links in the order of their sources.
  if (ends.some(end => byName(end) === undefined)) return { arePlaces: true, isDoubtful: false };
  const arePlaces = networkx === 'early';
  const [taken, other] = arePlaces ? [places, named as number[]] : [named as number[], places];
  return { arePlaces, isDoubtful: sourcesRise(other) || !sourcesRise(taken) };
}

function sourcesRise(ends: number[]): boolean {
  return ends.every((place, at) => at % 2 || at === 0 || place >= ends[at - 2]);
}
