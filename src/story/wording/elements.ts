// Words for single elements, and for counts of them.
import { groupedBy } from '../../graph/collections';
import { abridge } from '../../graph/wording';
import { NOUNS, type PathIndex } from '../path-index';
import { counted, listed, listedNames, MAX_NAMES, named, type Phrase } from './phrase';

const MAX_LABEL_LENGTH = 40;

/** `node cart`, `edge cart → ship`. */
export function subjectOf(index: PathIndex, at: number, side = 1): Phrase {
  return [`${index.nounOf(at)} `, named(index.nameOf(at, side))];
}

/** What tells an edge from its parallels: its label or its kind. Empty if it has neither. */
export function labelOf({ operations }: PathIndex, edge: number): string {
  const { label = '', changes } = operations[edge];
  // A kind that nearly every edge has, such as a single bond's, tells none apart.
  return changes.some(({ inName, isUsual, name }) => inName && isUsual && name !== 'label')
    ? ''
    : abridge(label, MAX_LABEL_LENGTH);
}

/** The same in quotes, to follow a name. */
export function tagOf(index: PathIndex, edge: number): string {
  const label = labelOf(index, edge);
  return label && ` "${label}"`;
}

/** The nodes at one end of some edges, each with its edge's label. A label that all have is said once, at the end. */
export function endsOf(index: PathIndex, edges: number[], end: number | ((edge: number) => number)): Phrase {
  const nameOf = (edge: number): string => index.endNameOf(edge, typeof end === 'number' ? end : end(edge));
  const tags = new Set(edges.map(edge => tagOf(index, edge)));
  if (tags.size > 1)
    return listed(
      edges.map(edge => [named(nameOf(edge)), tagOf(index, edge)]),
      MAX_NAMES,
    );
  const [tag] = tags;
  return [
    ...listedNames(withGroupOnce(edges.map(nameOf)), MAX_NAMES),
    tag && edges.length > 1 ? `, each${tag}` : tag,
  ];
}

/** `a (in g), b (in g)` becomes `a, b (in g)`, where the list is short enough to show its last name. */
function withGroupOnce(names: string[]): string[] {
  const group = / \(in .*\)$/s.exec(names[0] ?? '')?.[0];
  if (!group || names.length > MAX_NAMES || new Set(names).size < names.length) return names;
  if (!names.every(name => name.endsWith(group))) return names;
  return names.map((name, at) => (at < names.length - 1 ? name.slice(0, -group.length) : name));
}

/** `2 nodes and 1 edge`. */
export function countOf(index: PathIndex, elements: number[]): string {
  const byNoun = groupedBy(elements, at => index.nounOf(at));
  return counted(...NOUNS.map((noun): [number, string] => [byNoun.get(noun)?.length ?? 0, noun]));
}
