// Words for single elements, and for counts of them.
import { groupedBy } from '../../graph/collections';
import { abridge } from '../../graph/wording';
import { NOUNS, type PathIndex } from '../path-index';
import { counted, named, type Phrase } from './phrase';

const LONGEST_LABEL = 40;

/** `node cart`, `edge cart → ship`. */
export function subjectOf(index: PathIndex, at: number, side = 1): Phrase {
  return [`${index.nounOf(at)} `, named(index.nameOf(at, side))];
}

/** What tells an edge from its parallels: its label or its kind. Empty if it has neither. */
export function labelOf({ operations }: PathIndex, edge: number): string {
  return abridge(operations[edge].label ?? '', LONGEST_LABEL);
}

/** The same in quotes, to follow a name. */
export function tagOf(index: PathIndex, edge: number): string {
  const label = labelOf(index, edge);
  return label && ` "${label}"`;
}

/** The node at one end of an edge, and the edge's label. */
export function endOf(index: PathIndex, edge: number, end: number): Phrase {
  const side = index.operations[edge].to === null ? 0 : 1;
  return [named(index.nameOf(index.endsOf(edge)[end], side)), tagOf(index, edge)];
}

/** `2 nodes and 1 edge`. */
export function countOf(index: PathIndex, elements: number[]): string {
  const byNoun = groupedBy(elements, at => index.nounOf(at));
  return counted(...NOUNS.map((noun): [number, string] => [byNoun.get(noun)?.length ?? 0, noun]));
}
